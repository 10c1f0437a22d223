import { OpenAPIHono, type RouteConfig } from '@hono/zod-openapi'
import * as z from 'zod'
import { nodeName } from './fields.ts'
import type { Operation } from './operation.ts'
import { OPERATIONS } from './routing.ts'

const failure = z.object({
  message: z.string().describe('What failed. For a bad field, it starts with the name of that'),
  code: z.string().optional().describe('A stable name for the cause. A Rust backend leaves it out'),
})

const FAILURES: Readonly<Record<number, string>> = {
  400: 'A field, the path or the JSON is not valid',
  401: 'The token is missing or wrong',
  403: 'The node does not admit this frontend, or the authority refuses the caller',
  404: 'There is no such resource',
  409: 'The name or the address is taken',
  413: 'The body is larger than 256 KiB',
  500: 'The node failed',
  501: 'The node does not support this kind',
  502: 'The node or its authority cannot be reached, or the node fails the backend policy',
  503: 'There are too many requests, or the node is stopping',
  504: 'The node gave no answer in time',
}
const OF_EVERY_OPERATION = [400, 401, 403, 404, 413, 500, 502, 503, 504]

const asJson = (schema: z.ZodType) => ({ 'application/json': { schema } })

function routeOf(operation: Operation): RouteConfig {
  const { name, summary, method, path, id, body, reply, successes, failures = [] } = operation
  return {
    operationId: name,
    summary,
    tags: [operation.shipped ? 'as proposed' : String(path.split('/')[0])],
    method: method.toLowerCase() as RouteConfig['method'],
    path: `/{node}/${path}`,
    request: {
      params: z.object({ node: nodeName, ...(id && { id }) }),
      body: body && { required: !operation.isBodyOptional, content: asJson(body) },
    },
    responses: Object.fromEntries([
      ...Object.entries(successes).map(([status, description]) => [
        status,
        { description, content: reply && asJson(reply) },
      ]),
      ...[...OF_EVERY_OPERATION, ...failures].map((status) => [
        status,
        { $ref: `#/components/responses/${status}` },
      ]),
    ]),
  }
}

let document: object | undefined

/** The API in OpenAPI 3.1, made from the schemas that check its requests. */
export function openApiDocument(): object {
  if (document) return document
  const app = new OpenAPIHono()
  const registry = app.openAPIRegistry
  registry.registerComponent('securitySchemes', 'bearer', { type: 'http', scheme: 'bearer' })
  const { $schema: _, ...failureSchema } = z.toJSONSchema(failure, { io: 'input' })
  registry.registerComponent('schemas', 'ErrorResponse', failureSchema as object)
  for (const [status, description] of Object.entries(FAILURES)) {
    const content = { 'application/json': { schema: { $ref: '#/components/schemas/ErrorResponse' } } }
    registry.registerComponent('responses', status, { description, content })
  }
  for (const operation of OPERATIONS) registry.registerPath(routeOf(operation))
  document = app.getOpenAPI31Document({
    openapi: '3.1.0',
    info: {
      title: 'ockam-ts control API',
      version: '0.1.0',
      description: 'Manages the nodes behind one frontend. Fields that a body does not define are ignored.',
      license: { name: 'Apache-2.0' },
    },
    security: [{ bearer: [] }],
  })
  return document
}

import { parsePolicy } from '@ockam-ts/abac'
import { formatHostPort, Multiaddr, parseHostPort } from '@ockam-ts/core'
import { parseIdentifier } from '@ockam-ts/identity'
import { formatSocketAddress, parseSocketAddress } from '@ockam-ts/transport-tcp/sockets'
import * as z from 'zod'

/** Gives a value its one spelling, and reports what the parser throws as the field's fault. */
function normalizedBy<Input>(parse: (input: Input) => string) {
  return (input: Input, context: z.RefinementCtx): string => {
    try {
      return parse(input)
    } catch (error) {
      context.addIssue({ code: 'custom', message: (error as Error).message })
      return z.NEVER
    }
  }
}

function parseRoute(text: string): string {
  const route = String(Multiaddr.parse(text))
  if (route === '') throw new Error('the route is empty')
  return route
}

const textOrPort = z.union([z.string(), z.number()], 'expected host:port or a port')

export const name = z
  .string()
  .regex(
    /^[^#/\p{C}\p{Z}]{1,200}$/u,
    'a name is 1 to 200 characters, without "#", "/", spaces or control characters',
  )
const identifier = z.string().transform(normalizedBy(parseIdentifier))
export const identifiers = z.array(identifier).min(1)
export const policy = z.string().transform(normalizedBy((text: string) => String(parsePolicy(text))))
export const route = z.string().transform(normalizedBy(parseRoute))
export const routes = z
  .union([z.string(), z.array(z.string())], 'expected a route or a list of routes')
  .transform((given) => [given].flat())
  .pipe(z.array(route).min(1).max(16))
export const hostPort = textOrPort.transform(normalizedBy((given) => formatHostPort(parseHostPort(given))))
export const socketAddress = textOrPort.transform(
  normalizedBy((given) => formatSocketAddress(parseSocketAddress(given))),
)
export const milliseconds = z.number().int().nonnegative()
export const count = z.number().int().positive()

/** Without a channel nobody's identity is known, and `authorized` would only seem to protect. */
export function canAuthorize(destinations: readonly string[], authorized: unknown): boolean {
  return authorized === undefined || destinations.every((one) => /\/(secure|project)\//.test(one))
}

export const NEEDS_CHANNEL = {
  path: ['authorized'],
  message: 'an identity can be checked only through a secure channel; add /secure/api to the route',
}

import { OckamError } from '@ockam-ts/core'
import { SpecError } from '@ockam-ts/ockam/schemas'
import type { Reply } from './wire.ts'

/** A refusal that knows its HTTP status. */
export class HttpError extends OckamError {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>

  constructor(status: number, code: string, message: string, headers: Record<string, string> = {}) {
    super(code, message)
    this.status = status
    this.headers = headers
  }
}

const STATUS_OF_CODE = new Map([
  ['invalid_spec', 400],
  ['invalid_argument', 400],
  ['not_found', 404],
  ['already_exists', 409],
  ['address_in_use', 409],
  ['closed', 503],
])

export function jsonReply(status: number, value?: unknown): Reply {
  return { status, body: new TextEncoder().encode(value === undefined ? '' : JSON.stringify(value)) }
}

export function errorReply(thrown: unknown): Reply {
  const error = OckamError.from(thrown, 'internal', 'the request failed')
  const status = error instanceof HttpError ? error.status : (STATUS_OF_CODE.get(error.code) ?? 500)
  return jsonReply(status, { message: error.message, code: error.code })
}

export function tooLarge(limit: number): HttpError {
  return new HttpError(413, 'body_too_large', `a request's body is at most ${limit} bytes`)
}

/** Runs `work`, and reports what it throws as the fault of one field of the body. */
export function blaming<Value>(field: string, work: () => Value): Value {
  try {
    return work()
  } catch (error) {
    throw new SpecError([field], (error as Error).message)
  }
}

/** Reports a failure in the API's terms. `fields` is by the name in the node's spec, or by an error's code. */
export function inFields(fields: Readonly<Record<string, string>>): (error: OckamError) => never {
  return (error) => {
    const isOfSpec = error instanceof SpecError
    const field = fields[isOfSpec ? (error.path[0] ?? '') : error.code]
    throw field ? new SpecError([field], isOfSpec ? error.problem : error.message) : error
  }
}

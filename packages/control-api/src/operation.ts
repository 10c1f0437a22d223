import type { Ockam } from '@ockam-ts/ockam'
import type * as z from 'zod'

/** One thing that can be asked of a node. The same entry routes, validates, runs and documents it. */
export interface Operation<Body = unknown> {
  /** Its `operationId`. */
  readonly name: string
  readonly summary: string
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  /** What follows `/{node}/`. */
  readonly path: string
  /** Checks `{id}`. */
  readonly id?: z.ZodString
  readonly body?: z.ZodType<Body>
  readonly isBodyOptional?: boolean
  /** What each status of success means. */
  readonly successes: Readonly<Record<number, string>>
  readonly reply?: z.ZodType
  /** The statuses of failure beside those that every operation has. */
  readonly failures?: readonly number[]
  /** The operation of release 0.150.0 for which this one is the proposal's spelling. */
  readonly shipped?: Operation
  /** The body as every backend reads it, if it has other spellings too. */
  canonical?(body: Body): Body
  run(ockam: Ockam, call: { readonly id: string; readonly body: Body }): Outcome | Promise<Outcome>
}

type Outcome = readonly [status: number, value?: unknown]

/** Infers the type of the body. */
export function operation<Body>(entry: Operation<Body>): Operation {
  return entry as Operation
}

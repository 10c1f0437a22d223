import { OckamError } from '@ockam-ts/core'
import { decodeCbor, encodeCbor } from '@ockam-ts/core/wire'

export const BACKEND_ADDRESS = 'control_api'
export const MAX_BODY_BYTES = 256 * 1024

/** An HTTP request without its headers. */
export interface Request {
  readonly method: string
  readonly uri: string
  readonly body?: Uint8Array | undefined
}

export interface Reply {
  readonly status: number
  readonly body: Uint8Array
}

// Rust takes a body only as an array of integers, one for each byte.
export function encodeRequest({ method, uri, body }: Request): Uint8Array {
  return encodeCbor(body ? [method, uri, Array.from(body)] : [method, uri])
}

export function encodeReply({ status, body }: Reply): Uint8Array {
  return encodeCbor([status, Array.from(body)])
}

export function decodeRequest(payload: Uint8Array): Request {
  const [method, uri, body] = listOf(decodeCbor(payload))
  if (typeof method !== 'string' || typeof uri !== 'string') throw malformed()
  return { method, uri, body: body === undefined || body === null ? undefined : bytesOf(body) }
}

export function decodeReply(payload: Uint8Array): Reply {
  const [status, body] = listOf(decodeCbor(payload))
  if (!isBetween(status, 200, 599)) throw malformed()
  return { status, body: bytesOf(body) }
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value
  throw malformed()
}

function bytesOf(value: unknown): Uint8Array {
  const list = listOf(value)
  if (list.every((byte) => isBetween(byte, 0, 255))) return Uint8Array.from(list)
  throw malformed()
}

function isBetween(value: unknown, least: number, most: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
}

function malformed(): OckamError {
  return new OckamError('malformed', 'the message is not one of the control API')
}

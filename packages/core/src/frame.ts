import { equalBytes, lengthOf, type Pieces } from './bytes.ts'
import { CborReader } from './cbor-reader.ts'
import { CborWriter } from './cbor-writer.ts'
import type { Route } from './route.ts'

/** The version of the wire protocol. */
export const PROTOCOL_VERSION = 1

/** A message as it crosses one link. */
export interface Frame {
  /** The rest of the way, from the receiving node on. */
  readonly onwardRoute: Route
  /** The way back, from the sending node on. */
  readonly returnRoute: Route
  /** Borrowed from the bytes that were decoded. */
  readonly payload: Pieces
  /** OpenTelemetry headers as JSON. */
  readonly tracing?: string | undefined
  /** The sender understands notices of lost routes. It is a fifth element, which Rust ignores. */
  readonly wantsNotices?: boolean | undefined
}

const NOTICES_MARK = 'ockam-ts/1'

/** Encodes a frame around its payload, which is not copied. */
export function encodeFrame({ onwardRoute, returnRoute, payload, tracing, wantsNotices }: Frame): Pieces {
  const elements = wantsNotices ? 5 : tracing === undefined ? 3 : 4
  const header = new CborWriter().array(elements).route(onwardRoute).route(returnRoute)
  const pieces = [header.bytesHead(lengthOf(payload)).finish(), ...payload]
  if (elements > 3) {
    const trailer = new CborWriter().optionalText(tracing)
    pieces.push((wantsNotices ? trailer.optionalText(NOTICES_MARK) : trailer).finish())
  }
  return pieces
}

const ENCODED_MARK = new CborWriter().optionalText(NOTICES_MARK).finish()

/** Decodes a frame in place. Throws a coded error for anything that is not one. */
export function decodeFrame(bytes: Uint8Array): Frame {
  const reader = new CborReader(bytes)
  const length = reader.array(3)
  const onwardRoute = reader.route()
  const returnRoute = reader.route()
  const payload = [reader.bytes()]
  const tracing = reader.has(length, 3) ? reader.optionalText() : undefined
  const wantsNotices = reader.has(length, 4) && equalBytes(reader.item(), ENCODED_MARK)
  reader.endArray(length, 5)
  return { onwardRoute, returnRoute, payload, tracing: tracing === '{}' ? undefined : tracing, wantsNotices }
}

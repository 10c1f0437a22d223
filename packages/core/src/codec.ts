import { ByteReader } from './byte-reader.ts'
import { ByteWriter } from './byte-writer.ts'
import { concat, toUtf8 } from './bytes.ts'
import { decodeCbor, encodeCbor } from './cbor.ts'
import { OckamError } from './error.ts'

/** Turns message bodies into bytes and back. A payload has no type marker, so both ends must agree. */
export interface Codec<Body> {
  /** The payload for a body. */
  encode(body: Body): Uint8Array
  /** The body of a payload, which the codec may keep. Throws if it is not one. */
  decode(payload: Uint8Array): Body
}

/** Bodies are the payload itself. This is the default everywhere. */
export const bytesCodec: Codec<Uint8Array> = {
  encode(body) {
    if (body instanceof Uint8Array) return body
    throw new OckamError(
      'invalid_argument',
      `a body is a Uint8Array unless a codec is given, not ${typeof body}`,
    )
  },
  decode: (payload) => payload,
}

/** Bodies are strings, in the form of Rust's `String` messages. */
export const stringCodec: Codec<string> = {
  encode(body) {
    const bytes = toUtf8(body)
    return concat([new ByteWriter().varint(bytes.length).finish(), bytes])
  },
  decode: (payload) => new ByteReader(payload).string(),
}

/**
 * Bodies are CBOR. A map whose keys are all text decodes as a plain object, any other as a `Map`.
 * `parse` checks what a peer sent; without it, `Body` is taken on trust.
 */
export function cborCodec<Body = unknown>(parse?: (value: unknown) => Body): Codec<Body> {
  return {
    encode: encodeCbor,
    decode(payload) {
      const value = withObjects(decodeCbor(payload))
      return parse ? parse(value) : (value as Body)
    },
  }
}

function withObjects(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withObjects)
  if (!(value instanceof Map)) return value
  const entries = Array.from(value, ([key, item]): [unknown, unknown] => [key, withObjects(item)])
  return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : new Map(entries)
}

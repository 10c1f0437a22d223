import { Decoder } from 'cbor-x/decode'
import { CborReader } from './cbor-reader.ts'
import { CborWriter } from './cbor-writer.ts'
import { OckamError } from './error.ts'

const decoder = new Decoder({ useRecords: false, mapsAsObjects: false })

/**
 * Encodes the way Rust does: no tags, shortest integers, and `null` for undefined. It takes numbers,
 * bigints, strings, booleans, `Uint8Array`s, arrays, `Map`s and plain objects.
 */
export function encodeCbor(value: unknown): Uint8Array {
  return new CborWriter().value(value).finish().slice()
}

/**
 * Decodes the first item and ignores what follows, as Rust does. Maps come back as `Map`s, integers
 * as numbers where that is exact, and byte strings as copies. Throws `malformed`, or
 * `message_too_large` past 500,000 strings, arrays, maps and map entries.
 */
export function decodeCbor(bytes: Uint8Array): unknown {
  // The check keeps hostile lengths, nesting and tags away from cbor-x and its extensions.
  const item = new CborReader(bytes).item()
  try {
    return fromWire(decoder.decode(item))
  } catch (error) {
    throw OckamError.from(error, 'malformed', 'decoding CBOR')
  }
}

function fromWire(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (Array.isArray(value)) return value.map(fromWire)
  if (value instanceof Map)
    return new Map(Array.from(value, ([key, item]) => [fromWire(key), fromWire(item)]))
  return value
}

import { Decoder, Encoder } from 'cbor-x'
import { CborReader } from './cbor-reader.ts'
import { OckamError } from './error.ts'

const encoder = new Encoder({
  useRecords: false,
  mapsAsObjects: false,
  tagUint8Array: false,
  variableMapSize: true,
})
const decoder = new Decoder({ useRecords: false, mapsAsObjects: false })

/**
 * Encodes the way Rust does: no tags, shortest integers, and `null` for undefined. It takes numbers,
 * bigints, strings, booleans, `Uint8Array`s, arrays, `Map`s and plain objects.
 */
export function encodeCbor(value: unknown): Uint8Array {
  // cbor-x returns a view of a buffer that it shares between calls.
  return new Uint8Array(encoder.encode(forWire(value)))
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

function forWire(value: unknown): unknown {
  if (value === undefined || value === null) return null
  // cbor-x would write a large number as a float, and a small bigint in nine bytes.
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) {
    const integer = value as number | bigint
    return integer >= -(2 ** 32) && integer < 2 ** 32 ? Number(integer) : BigInt(integer)
  }
  if (typeof value !== 'object' || value instanceof Uint8Array) return rejectUnlessData(value)
  if (Array.isArray(value)) return Array.from(value, forWire)
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [forWire(key), forWire(item)]))
  if (Object.prototype.toString.call(value) !== '[object Object]') return rejectUnlessData(value)
  return forWire(new Map(Object.entries(value).filter(([, item]) => item !== undefined)))
}

function rejectUnlessData(value: unknown): unknown {
  if (['string', 'number', 'boolean'].includes(typeof value) || value instanceof Uint8Array) return value
  const kind = Object.prototype.toString.call(value).slice(8, -1)
  throw new OckamError('invalid_argument', `a ${kind} has no form in CBOR without tags`)
}

function fromWire(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (Array.isArray(value)) return value.map(fromWire)
  if (value instanceof Map)
    return new Map(Array.from(value, ([key, item]) => [fromWire(key), fromWire(item)]))
  return value
}

import { OckamError } from './error.ts'

// Each check narrows a decoded value, and throws `malformed` with `what` in the message.

function wrongShape(what: string, expected: string): OckamError {
  return new OckamError('malformed', `${what} must be ${expected}`)
}

/** An array of at least `required` elements; extra ones are a later version's and pass. */
export function asArray(value: unknown, what: string, required = 0): unknown[] {
  if (Array.isArray(value) && value.length >= required) return value
  throw wrongShape(what, required ? `an array of at least ${required} elements` : 'an array')
}

/** A map. */
export function asMap(value: unknown, what: string): Map<unknown, unknown> {
  if (value instanceof Map) return value
  throw wrongShape(what, 'a map')
}

/** A byte string, of exactly `length` bytes if that is given. */
export function asBytes(value: unknown, what: string, length?: number): Uint8Array {
  if (value instanceof Uint8Array && (length === undefined || value.length === length)) return value
  throw wrongShape(what, length === undefined ? 'a byte string' : `a string of ${length} bytes`)
}

/** A text string. */
export function asText(value: unknown, what: string): string {
  if (typeof value === 'string') return value
  throw wrongShape(what, 'text')
}

/** A boolean. */
export function asBoolean(value: unknown, what: string): boolean {
  if (typeof value === 'boolean') return value
  throw wrongShape(what, 'true or false')
}

/** An unsigned integer. One past 2^53 is clamped, which suits times and counts. */
export function asUint(value: unknown, what: string): number {
  if (typeof value === 'bigint' && value >= 0n) return Math.min(Number(value), Number.MAX_SAFE_INTEGER)
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return value
  throw wrongShape(what, 'an unsigned integer')
}

/** A Rust enum, `[index, [fields]]`. */
export function asVariant(value: unknown, what: string): [index: number, fields: unknown[]] {
  if (!Array.isArray(value) || value.length !== 2) throw wrongShape(what, 'a variant index and its fields')
  return [asUint(value[0], `the variant of ${what}`), asArray(value[1], `the fields of ${what}`)]
}

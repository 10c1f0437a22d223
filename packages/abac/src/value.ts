import type { PolicyValue } from './environment.ts'

/** A float written in a policy. It is boxed because a bare `1` from an environment may be either type. */
export class Float {
  readonly value: number

  constructor(value: number) {
    this.value = value
  }
}

/** What `()` yields. */
export const UNIT: unique symbol = Symbol('()')

/** What an expression yields. A bigint is an integer. */
export type Value = PolicyValue | Float | typeof UNIT | readonly Value[]

/** The most that `maxDepth` may be. It keeps every recursion far from the end of the stack. */
export const DEPTH_CEILING = 256

/** Names the type of a value, for a message. */
export function typeOf(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'boolean') return `a ${typeof value}`
  if (typeof value === 'bigint') return 'an integer'
  if (typeof value === 'number' && Number.isSafeInteger(value)) return 'a whole number'
  if (typeof value === 'number' || value instanceof Float) return 'a float'
  if (Array.isArray(value)) return 'a sequence'
  return value === UNIT ? '()' : 'an unsupported value'
}

/** Negative, zero or positive; NaN if unordered; undefined if the types differ. */
export function compare(a: unknown, b: unknown, depth = 0): number | undefined {
  if (typeof a === 'string') return typeof b === 'string' ? compareStrings(a, b) : undefined
  if (typeof a === 'boolean') return typeof b === 'boolean' ? Number(a) - Number(b) : undefined
  if (a === UNIT) return b === UNIT ? 0 : undefined
  if (Array.isArray(a)) return Array.isArray(b) ? compareSequences(a, b, depth) : undefined
  if (isInteger(a) && isInteger(b)) return compareNumbers(a, b)
  const x = a instanceof Float ? a.value : a
  const y = b instanceof Float ? b.value : b
  return typeof x === 'number' && typeof y === 'number' ? compareNumbers(x, y) : undefined
}

function isInteger(value: unknown): value is bigint | number {
  return typeof value === 'bigint' || Number.isSafeInteger(value)
}

function compareNumbers(a: bigint | number, b: bigint | number): number {
  if (a < b) return -1
  if (a > b) return 1
  return a <= b ? 0 : Number.NaN
}

/** Rust orders UTF-8 bytes, which is code point order; JavaScript's `<` orders UTF-16 units. */
function compareStrings(a: string, b: string): number {
  if (a === b) return 0
  let at = 0
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1)
}

function compareSequences(a: unknown[], b: unknown[], depth: number): number | undefined {
  // An array from an environment may contain itself.
  if (depth > DEPTH_CEILING) return undefined
  if (a.length !== b.length) return a.length - b.length
  for (let index = 0; index < a.length; index++) {
    const order = compare(a[index], b[index], depth + 1)
    if (order !== 0) return order
  }
  return 0
}

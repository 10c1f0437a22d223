import { isBareName } from './atom.ts'
import type { Call, Expression } from './expression.ts'
import { quote } from './string-literal.ts'
import { Float, typeOf } from './value.ts'

/** Writes an expression in the full syntax, as Rust stores it. */
export function print(expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return printValue(expression.value)
    case 'name':
      return printName(expression.name)
    case 'sequence':
      return `[${expression.items.map(print).join(' ')}]`
    case 'call':
      return printCall(expression)
  }
}

/** Writes a name so that it reads back as one. */
export function printName(name: string): string {
  return isBareName(name) ? name : `$${quote(name)}`
}

/** Writes a literal, or a value from an environment. */
export function printValue(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  if (value instanceof Float) return printFloat(value.value)
  if (typeof value === 'boolean' || typeof value === 'bigint' || typeof value === 'number')
    return String(value)
  if (!Array.isArray(value)) return typeOf(value)
  // One level only: an array from an environment may contain itself.
  return `[${value.map((item) => (Array.isArray(item) ? '[…]' : printValue(item))).join(' ')}]`
}

function printCall({ head, items, closes }: Call): string {
  if (!head) return '()'
  const opening = `(${print(head)}`
  let text = opening + ` ${opening}`.repeat(closes.length)
  let from = 0
  for (const to of [...closes, items.length]) {
    for (const item of items.slice(from, to)) text += ` ${print(item)}`
    text += ')'
    from = to
  }
  return text
}

function printFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan'
  if (!Number.isFinite(value)) return value > 0 ? '+inf' : '-inf'
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0'
  // Rust turns to an exponent at other sizes than JavaScript does.
  if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e16) return value.toExponential().replace('e+', 'e')
  return Number.isInteger(value) ? `${value}.0` : String(value)
}

import type { Literal, Name } from './expression.ts'
import { matchAt, quote, readString } from './string-literal.ts'
import { SyntaxFault } from './syntax-error.ts'
import { Float } from './value.ts'

// Rust takes its tokens from the WebAssembly text format.
const WORD = /[\w!#$%&'*+\-./:<=>?@\\^`|~]+/y
const NAME = /^[a-zA-Z!$%&*/<=>?~_^][\w!$%&*/<=>?~^.+\-:@]*$/
const INTEGER = /^[+-]?(?:\d[\d_]*|0x[\da-fA-F][\da-fA-F_]*)$/
const FLOAT = /^[+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?$/
const NOT_FINITE = /^[+-]?(?:inf|nan|nan:0x[\da-fA-F][\da-fA-F_]*)$/
const STRAY_UNDERSCORE = /__|_$/

/** Reads the literal or name at `at`, and returns it with the offset after it. */
export function readAtom(text: string, at: number): [atom: Literal | Name, end: number] {
  const word = matchAt(WORD, text, at)?.[0] ?? ''
  const afterWord = at + word.length
  if (text[afterWord] !== '"') {
    if (word) return [classify(word, at), afterWord]
    throw new SyntaxFault(at, `unexpected ${quote(String.fromCodePoint(text.codePointAt(at) ?? 0))}`)
  }
  if (word && word !== '$' && word !== '@') throw new SyntaxFault(afterWord, 'put a space before the string')
  const [value, end] = readString(text, afterWord)
  if (text[end] === '"' || matchAt(WORD, text, end))
    throw new SyntaxFault(end, 'put a space after the string')
  return [word ? toName(word + value, at) : { kind: 'literal', value }, end]
}

/** Whether a name reads back as itself when written bare. */
export function isBareName(name: string): boolean {
  return NAME.test(name) && !/^(?:\$|true$|false$)/.test(name) && !NOT_FINITE.test(name)
}

function classify(word: string, at: number): Literal | Name {
  if (word === 'true' || word === 'false') return { kind: 'literal', value: word === 'true' }
  if (STRAY_UNDERSCORE.test(word)) return toName(word, at)
  if (INTEGER.test(word)) return { kind: 'literal', value: toInteger(word, at) }
  if (!FLOAT.test(word) && !NOT_FINITE.test(word)) return toName(word, at)
  return { kind: 'literal', value: new Float(Number(word.replace('inf', 'Infinity'))) }
}

function toInteger(word: string, at: number): bigint {
  const digits = word.replace(/[_+-]/g, '').replace(/^(0x)?0+(?=[^x])/, '$1')
  // The length comes first because BigInt takes more than linear time.
  if (digits.length <= 19) {
    const value = word.startsWith('-') ? -BigInt(digits) : BigInt(digits)
    if (BigInt.asIntN(64, value) === value) return value
  }
  throw new SyntaxFault(at, 'this integer does not fit in 64 bits')
}

function toName(word: string, at: number): Name {
  const name = /^[$@]/.test(word) ? word.slice(1) : word
  if (word.startsWith('$') ? name !== '' : NAME.test(name)) return { kind: 'name', name }
  throw new SyntaxFault(
    at,
    `${quote(word.slice(0, 40))} is neither a number nor a name; quote it if it is a string`,
  )
}

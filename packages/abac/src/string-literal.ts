import { SyntaxFault } from './syntax-error.ts'

/** Characters that reorder the text around them, so that a policy could read as something it is not. */
export const BIDI_CONTROL: RegExp = /[\u202a\u202b\u202d\u202e\u2066-\u2069\u206c]/

const PLAIN = /[ !#-[\]-~\u0080-\uffff]+/y
const BYTES = /\\[\da-fA-F]{2}/y
const CODE_POINT = /\\u\{([\da-fA-F][\da-fA-F_]*)\}/y
const UNESCAPED: Record<string, string> = { '"': '"', "'": "'", '\\': '\\', t: '\t', n: '\n', r: '\r' }
const ESCAPED: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' }
const NEEDS_ESCAPE = /(?! )["\\\p{C}\p{Z}\p{Grapheme_Extend}]/gu

type Piece = [value: string, end: number]

/** Matches a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/** Writes a string literal on one line, with nothing invisible in it. */
export function quote(text: string): string {
  return `"${text.replace(NEEDS_ESCAPE, (char) => ESCAPED[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`)}"`
}

/** Reads the string literal whose opening quote is at `start`. */
export function readString(text: string, start: number): Piece {
  let value = ''
  let at = start + 1
  while (text[at] !== '"') {
    if (at >= text.length) throw new SyntaxFault(start, 'this string has no closing quote')
    const [piece, end] = text[at] === '\\' ? readEscape(text, at) : readPlain(text, at)
    value += piece
    at = end
  }
  return [value, at + 1]
}

function readPlain(text: string, at: number): Piece {
  const plain = matchAt(PLAIN, text, at)?.[0]
  if (!plain)
    throw new SyntaxFault(at, 'a string holds a line break or control character; escape it, as in \\n')
  const bidi = plain.search(BIDI_CONTROL)
  if (bidi >= 0) throw new SyntaxFault(at + bidi, 'a string holds a direction control; write it as \\u{…}')
  return [plain, at + plain.length]
}

function readEscape(text: string, at: number): Piece {
  const simple = UNESCAPED[text.charAt(at + 1)]
  if (simple) return [simple, at + 2]
  if (matchAt(BYTES, text, at)) return readBytes(text, at)
  const [whole, digits] = matchAt(CODE_POINT, text, at) ?? []
  if (!whole || !digits || /__|_$/.test(digits)) {
    throw new SyntaxFault(at, 'unknown escape; use \\" \\\\ \\t \\n \\r, \\u{hex} or two hex digits')
  }
  const code = Number.parseInt(digits.replaceAll('_', ''), 16)
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    throw new SyntaxFault(at, 'this escape is not a Unicode character')
  }
  return [String.fromCodePoint(code), at + whole.length]
}

function readBytes(text: string, start: number): Piece {
  let end = start
  while (matchAt(BYTES, text, end)) end += 3
  try {
    return [decodeURIComponent(text.slice(start, end).replaceAll('\\', '%')), end]
  } catch {
    throw new SyntaxFault(start, 'these escaped bytes are not UTF-8')
  }
}

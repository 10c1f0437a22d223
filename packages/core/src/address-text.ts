import { fromUtf8, toByteString, toUtf8 } from './bytes.ts'
import { OckamError } from './error.ts'

// The separators, the escape itself, and whatever a terminal would hide or act on.
const UNREADABLE = /[%#;>\p{C}\p{Z}]/gu
const UNREADABLE_BYTE = /[%#;>]|[^!-~]/g
const PLAIN = /^[\w.:-]+$/

/** The text form of an address value: readable UTF-8 as it is, every other byte as `%XX`. */
export function printValue(bytes: Uint8Array): string {
  let text: string
  try {
    text = fromUtf8(bytes)
  } catch {
    return toByteString(bytes).replace(UNREADABLE_BYTE, (char) => escapeByte(char.charCodeAt(0)))
  }
  return text.replace(UNREADABLE, (char) => Array.from(toUtf8(char), escapeByte).join(''))
}

function escapeByte(byte: number): string {
  return `%${byte.toString(16).toUpperCase().padStart(2, '0')}`
}

/** Parses `text[start, end)` as one address. The value has one character per byte. */
export function parseAddress(text: string, start: number, end: number): [type: number, value: string] {
  const raw = text.slice(start, end)
  if (PLAIN.test(raw)) return [0, raw]

  const item = raw.trim()
  const at = start + raw.length - raw.trimStart().length
  if (item === '') throw syntaxError(text, start, 'an address is missing')
  const hash = item.indexOf('#')
  const type = hash < 0 ? '0' : item.slice(0, hash)
  if (!/^\d{1,3}$/.test(type) || Number(type) > 255) {
    throw syntaxError(text, at, 'the type before "#" must be a number from 0 to 255')
  }

  const value = item.slice(hash + 1)
  const fault = /#|;|=>|%(?![0-9a-f]{2})|\p{Surrogate}/iu.exec(value)
  if (fault) throw syntaxError(text, at + hash + 1 + fault.index, explain(fault[0]))
  const unescaped = toByteString(toUtf8(value)).replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
  return [Number(type), unescaped]
}

function explain(found: string): string {
  if (found === '%') return '"%" must be followed by two hex digits; write a literal one as %25'
  if (!/^[#;=]/.test(found)) return 'half of a surrogate pair is not a character'
  return `"${found}" cannot be part of an address; write it as ${printValue(toUtf8(found))}`
}

function syntaxError(text: string, index: number, problem: string): OckamError {
  const around = JSON.stringify(text.slice(Math.max(0, index - 30), index + 30))
  return new OckamError('invalid_route', `${problem}, at position ${index + 1} of ${around}`)
}

import { readFileSync } from 'node:fs'
import { OckamError } from '@ockam-ts/core'

/** Reads a PEM file as editors and shells save it: with a byte-order mark, as UTF-16, or with CRLF. */
export function readPemFile(path: string): string {
  let bytes: Uint8Array
  try {
    bytes = readFileSync(path)
  } catch (error) {
    throw OckamError.from(error, 'invalid_certificate', `cannot read ${path}`)
  }
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0
      ? 'utf-16le'
      : bytes[0] === 0xfe || bytes[0] === 0
        ? 'utf-16be'
        : 'utf-8'
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n')
  if (!text.includes('-----BEGIN ')) throw new OckamError('invalid_certificate', `${path} is not a PEM file`)
  return text
}

import { OckamError } from '@ockam-ts/core'
import { fromHex, toHex } from '@ockam-ts/core/wire'

/** Checks an identifier, `I` and 64 hex digits, and returns it trimmed and in lower case. */
export function parseIdentifier(text: string): string {
  const trimmed = text.trim()
  if (!/^I[0-9a-fA-F]{64}$/.test(trimmed)) {
    const found = JSON.stringify(trimmed.slice(0, 80))
    throw new OckamError(
      'invalid_identifier',
      `${found} is not an identifier, which is "I" and 64 hex digits`,
    )
  }
  return `I${trimmed.slice(1).toLowerCase()}`
}

export function identifierOf(hash: Uint8Array): string {
  return `I${toHex(hash)}`
}

export function hashOf(identifier: string): Uint8Array {
  return fromHex(parseIdentifier(identifier).slice(1))
}

import { Address, OckamError } from '@ockam-ts/core'
import { ByteReader, ByteWriter, toUtf8 } from '@ockam-ts/core/wire'

export const SERVICE_ADDRESSES: readonly [Address, Address] = [
  Address.parse('static_forwarding_service'),
  Address.parse('forwarding_service'),
]

/** Asking for this name gets a random one. */
export const ANY_NAME = 'register'

const MAX_NAME_BYTES = 255

/** A "#" would crash a Rust relay, and a "/" could not be written in a multiaddr. */
export function checkName(name: string): void {
  if (!/^[^#/\p{C}\p{Z}]+$/u.test(name) || toUtf8(name).length > MAX_NAME_BYTES) {
    const rule = `1 to ${MAX_NAME_BYTES} bytes without "#", "/", spaces or control characters`
    throw new OckamError(
      'invalid_relay_name',
      `a relay name is ${rule}, not ${JSON.stringify(name.slice(0, 60))}`,
    )
  }
}

const REFUSALS: Record<string, string> = {
  invalid_relay_name: 'the relay does not accept such a name',
  relay_name_denied: 'this identity may not register it',
  relay_name_taken: 'another node holds it',
  too_many_relay_names: 'the relay holds too many names',
}

/** An empty alias and then a code. Only clients that are ockam-ts are sent one. */
export function encodeRefusal(code: string): Uint8Array {
  return new ByteWriter().string('').string(code).finish()
}

/** The alias that the service granted for `name`. Throws the refusal, if that is what it sent. */
export function decodeGrant(reply: Uint8Array, name: string): string {
  const reader = new ByteReader(reply)
  const alias = reader.string()
  if (alias !== '' && (name === ANY_NAME || alias.endsWith(name))) return alias
  const code = alias === '' && reader.remaining > 0 ? reader.string() : ''
  if (Object.hasOwn(REFUSALS, code))
    throw new OckamError(code, `cannot register "${name}": ${REFUSALS[code]}`)
  throw new OckamError('malformed', `cannot register "${name}": the relay answered with another name`)
}

import { OckamError } from '@ockam-ts/core'
import { CborReader, CborWriter, type Frame } from '@ockam-ts/core/wire'

export type PunctureMessage =
  { readonly kind: 'ping' | 'pong' } | { readonly kind: 'payload'; readonly frame: Frame }

const [PING, PONG, PAYLOAD] = [0, 1, 2]

export function encodeKeepAlive(kind: 'ping' | 'pong'): Uint8Array {
  return new CborWriter()
    .array(2)
    .uint(kind === 'ping' ? PING : PONG)
    .array(0)
    .finish()
}

/** Rust carries each byte as a CBOR integer, which nearly doubles ciphertext. */
export function encodePayload({ onwardRoute, returnRoute, payload }: Frame): Uint8Array {
  const writer = new CborWriter().array(2).uint(PAYLOAD).array(3).route(onwardRoute).route(returnRoute)
  writer.array(payload.reduce((length, piece) => length + piece.length, 0))
  for (const piece of payload) for (const byte of piece) writer.uint(byte)
  return writer.finish()
}

/** Throws a coded error for anything that is not a puncture message. */
export function decodePunctureMessage(bytes: Uint8Array): PunctureMessage {
  const reader = new CborReader(bytes)
  reader.array(2)
  const kind = reader.uint()
  if (kind === PING || kind === PONG) return { kind: kind === PING ? 'ping' : 'pong' }
  if (kind !== PAYLOAD) throw new OckamError('malformed', `a puncture message has the unknown kind ${kind}`)
  reader.array(3)
  const [onwardRoute, returnRoute] = [reader.route(), reader.route()]
  return { kind: 'payload', frame: { onwardRoute, returnRoute, payload: [readIntegerBytes(reader)] } }
}

export function readIntegerBytes(reader: CborReader): Uint8Array {
  const length = reader.array(0)
  if (length > reader.remaining) throw new OckamError('malformed', 'an array of bytes is cut short')
  const bytes = new Uint8Array(length)
  for (let index = 0; index < length; index++) {
    const byte = reader.uint()
    if (byte > 0xff) throw new OckamError('malformed', `an array of bytes holds ${byte}`)
    bytes[index] = byte
  }
  return bytes
}

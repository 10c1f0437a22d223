import { OckamError } from '@ockam-ts/core'
import { CborReader, CborWriter, concat, PROTOCOL_VERSION } from '@ockam-ts/core/wire'

/** One part of a message. */
export interface Datagram {
  /** Tells the messages of one sending socket apart. */
  readonly number: number
  readonly index: number
  readonly total: number
  readonly part: Uint8Array
}

/** With the longest header this makes 508 bytes, which is all that Rust's receive buffer holds. */
export const PART_BYTES = 493
export const NUMBERS = 0x1_0000

export function encodeDatagram({ number, index, total, part }: Datagram): Uint8Array {
  const header = new CborWriter().array(5).uint(PROTOCOL_VERSION).uint(number).uint(index).uint(total)
  return concat([header.bytesHead(part.length).finish(), part])
}

/** Decodes in place. Throws a coded error for anything that is not a datagram. */
export function decodeDatagram(bytes: Uint8Array): Datagram {
  const reader = new CborReader(bytes)
  reader.array(5)
  const [version, number, index, total] = [reader.uint(), reader.uint(), reader.uint(), reader.uint()]
  const part = reader.bytes()
  if (version !== PROTOCOL_VERSION) {
    throw new OckamError('unsupported_version', `a datagram has version ${version}, not ${PROTOCOL_VERSION}`)
  }
  // Rust ends a message that exactly fills its parts with one more, which is empty.
  const mayBeEmpty = index > 0 && index === total - 1
  if (number >= NUMBERS || total >= NUMBERS || index >= total || (part.length === 0 && !mayBeEmpty)) {
    throw new OckamError('malformed', `a datagram cannot be part ${index} of ${total} of message ${number}`)
  }
  return { number, index, total, part }
}

/** The datagrams of one message, made as they are asked for. */
export function* fragment(message: Uint8Array, number: number): Generator<Uint8Array, undefined> {
  const total = Math.ceil(message.length / PART_BYTES)
  for (let index = 0; index < total; index++) {
    const part = message.subarray(index * PART_BYTES, (index + 1) * PART_BYTES)
    yield encodeDatagram({ number, index, total, part })
  }
}

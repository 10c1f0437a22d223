import { Address, OckamError } from '@ockam-ts/core'
import { CborReader, CborWriter, equalBytes, MAX_ADDRESS_BYTES } from '@ockam-ts/core/wire'
import { readIntegerBytes } from './puncture-message.ts'

/** Where Rust's nodes and ours take requests for a puncture. */
export const NEGOTIATION_ADDRESS: Address = Address.parse('udp')

/** One side's half of a puncture: Rust's Initiate and Acknowledge, which have the same form. */
export interface Offer {
  /** Its `ip:port`, as the rendezvous service saw it. */
  readonly publicAddress: string
  /** What its datagrams must be addressed to. */
  readonly worker: Address
  /** Its reliable stream. Rust has none. */
  readonly streamId?: number | undefined
  /** A responder's secure channel listener. Rust names none, and has it at `api`. */
  readonly listener?: Address | undefined
  /** An error code, from a responder of ours that offers nothing. Rust stays silent instead. */
  readonly refusal?: string | undefined
}

// Our fields follow Rust's two, behind this mark. Rust skips them.
const MARK = new CborWriter().optionalText('ockam-ts/udx1').finish()
const MAX_OFFER_BYTES = 4 * MAX_ADDRESS_BYTES

export function encodeOffer({ publicAddress, worker, streamId, listener, refusal }: Offer): Uint8Array {
  const isExtended = streamId !== undefined || refusal !== undefined
  const writer = new CborWriter().array(isExtended ? 6 : 2).optionalText(publicAddress)
  writer.array(worker.bytes.length)
  for (const byte of worker.bytes) writer.uint(byte)
  if (!isExtended) return writer.finish()
  writer.bytes(MARK)
  return writer
    .uint(streamId ?? 0)
    .optionalText(listener?.toString())
    .optionalText(refusal)
    .finish()
}

export function encodeRefusal(refusal: string): Uint8Array {
  return encodeOffer({ publicAddress: '', worker: NEGOTIATION_ADDRESS, refusal })
}

/** Throws a coded error for anything that is not an offer. */
export function decodeOffer(bytes: Uint8Array): Offer {
  if (bytes.length > MAX_OFFER_BYTES) throw new OckamError('malformed', 'a puncture offer is too long')
  const reader = new CborReader(bytes)
  const length = reader.array(2)
  const publicAddress = reader.optionalText() ?? ''
  const worker = Address.of(0, readIntegerBytes(reader))
  // Each ping repeats it, so a long one would buy the peer larger datagrams at a third party.
  if (worker.bytes.length > 64) throw new OckamError('malformed', "a puncture's worker address is too long")
  if (!reader.has(length, 5) || !equalBytes(reader.item(), MARK)) return { publicAddress, worker }
  const [streamId, listener, refusal] = [reader.uint(), reader.optionalText(), reader.optionalText()]
  if (streamId >= 2 ** 32) throw new OckamError('malformed', 'a stream id has more than 32 bits')
  return {
    publicAddress,
    worker,
    streamId,
    listener: listener ? Address.parse(listener) : undefined,
    refusal,
  }
}

import { OckamError, type Pieces } from '@ockam-ts/core'
import { ByteReader, ByteWriter, equalBytes, toUtf8 } from '@ockam-ts/core/wire'

/** Where one end of a stream stands as a receiver. */
export interface Position {
  /** How much it has received. The end of the stream counts as one. */
  readonly ack: number
  /** The offset up to which the other end may send. */
  readonly limit: number
}

/** The one message of an open extended stream. Without data it only reports a position. */
export interface Segment extends Position {
  readonly offset: number
  readonly data: Uint8Array
  /** The stream ends after this data. */
  readonly fin: boolean
  /** Asks for a position. */
  readonly probe: boolean
  /** Asks for everything from `ack` on to be sent again. */
  readonly resend: boolean
}

/** The two ends of the TCP connection that an inlet accepted, as `host:port`. */
export interface ClientAddresses {
  /** The client's. */
  readonly source: string
  /** The inlet's. */
  readonly destination: string
}

/** What follows a Ping, to open an extended stream or to move one to a new route. */
export interface Offer extends Position {
  readonly id: string
  /** Rises with each route tried, so that a late offer or acceptance is known to be stale. */
  readonly epoch: number
  /** The stream has been open before, so an outlet that does not know it must not start it anew. */
  readonly resumes: boolean
  readonly client: ClientAddresses | undefined
}

/** What follows a Pong, to accept an offer. */
export interface Acceptance extends Position {
  readonly epoch: number
}

export type PortalMessage =
  | { readonly kind: 'ping'; readonly offer: Offer | undefined }
  | { readonly kind: 'pong'; readonly acceptance: Acceptance | undefined }
  | { readonly kind: 'disconnect' }
  | { readonly kind: 'payload'; readonly data: Uint8Array; readonly counter: number | undefined }
  | { readonly kind: 'segment'; readonly segment: Segment }
  | { readonly kind: 'reset'; readonly code: string }

export const PING = 0x00
export const PONG = 0x01
const DISCONNECT = 0x02
const PAYLOAD = 0x03
const SEGMENT = 0x10
const RESET = 0x11

const MAGIC = toUtf8('OTS1')
const [FIN, PROBE, RESEND] = [1, 2, 4]
const HAS_COUNTER = 1
const MAX_TEXT = 128

export function encodePing(offer?: Offer): Pieces {
  const writer = new ByteWriter().byte(PING)
  if (offer) {
    const { id, epoch, resumes, ack, limit, client } = offer
    writer.bytes(MAGIC).varint(epoch).varint(ack).varint(limit).byte(Number(resumes)).string(id)
    writer.string(client?.source ?? '').string(client?.destination ?? '')
  }
  return [writer.finish()]
}

export function encodePong(acceptance?: Acceptance): Pieces {
  const writer = new ByteWriter().byte(PONG)
  if (acceptance) writer.bytes(MAGIC).varint(acceptance.epoch).varint(acceptance.ack).varint(acceptance.limit)
  return [writer.finish()]
}

export function encodeDisconnect(): Pieces {
  return [Uint8Array.of(DISCONNECT)]
}

/** Rust sends no counter but checks one, and so closes on a gap instead of passing on damaged data. */
export function encodePayload(data: Uint8Array, counter: number): Pieces {
  const trailer = new ByteWriter().byte(HAS_COUNTER).byte(counter & 0xff)
  const ending = trailer.byte((counter >> 8) & 0xff).finish()
  return [new ByteWriter().byte(PAYLOAD).varint(data.length).finish(), data, ending]
}

export function encodeSegment({ offset, ack, limit, fin, probe, resend, data }: Segment): Pieces {
  const flags = (fin ? FIN : 0) | (probe ? PROBE : 0) | (resend ? RESEND : 0)
  const header = new ByteWriter().byte(SEGMENT).byte(flags).varint(offset).varint(ack).varint(limit).finish()
  return data.length > 0 ? [header, data] : [header]
}

export function encodeReset(code: string): Pieces {
  return [new ByteWriter().byte(RESET).string(code).finish()]
}

/** Decodes in place: data is borrowed from `bytes`. Throws `malformed`. */
export function decodePortalMessage(bytes: Uint8Array): PortalMessage {
  const reader = new ByteReader(bytes)
  const type = reader.byte()
  switch (type) {
    case SEGMENT:
      return { kind: 'segment', segment: readSegment(reader) }
    case PAYLOAD: {
      const data = reader.take(reader.varint())
      const hasCounter = reader.remaining >= 3 && reader.byte() === HAS_COUNTER
      return { kind: 'payload', data, counter: hasCounter ? reader.byte() + 256 * reader.byte() : undefined }
    }
    case PING:
      return { kind: 'ping', offer: hasMagic(reader) ? readOffer(reader) : undefined }
    case PONG:
      return { kind: 'pong', acceptance: hasMagic(reader) ? readAcceptance(reader) : undefined }
    case DISCONNECT:
      return { kind: 'disconnect' }
    case RESET:
      return { kind: 'reset', code: readShortText(reader) }
    default:
      throw new OckamError('malformed', `a portal message has the unknown type ${type}`)
  }
}

function hasMagic(reader: ByteReader): boolean {
  return reader.remaining >= MAGIC.length && equalBytes(reader.take(MAGIC.length), MAGIC)
}

function readSegment(reader: ByteReader): Segment {
  const flags = reader.byte()
  return {
    offset: reader.varint(),
    ack: reader.varint(),
    limit: reader.varint(),
    data: reader.take(reader.remaining),
    fin: (flags & FIN) !== 0,
    probe: (flags & PROBE) !== 0,
    resend: (flags & RESEND) !== 0,
  }
}

function readAcceptance(reader: ByteReader): Acceptance {
  return { epoch: reader.varint(), ack: reader.varint(), limit: reader.varint() }
}

function readOffer(reader: ByteReader): Offer {
  const position = readAcceptance(reader)
  if (position.epoch === 0) throw new OckamError('malformed', 'epochs count from 1')
  const resumes = reader.byte() !== 0
  const [id, source, destination] = [readShortText(reader), readShortText(reader), readShortText(reader)]
  return { ...position, resumes, id, client: source ? { source, destination } : undefined }
}

function readShortText(reader: ByteReader): string {
  const text = reader.string()
  if (text.length > MAX_TEXT)
    throw new OckamError('malformed', `a portal message holds text over ${MAX_TEXT} characters`)
  return text
}

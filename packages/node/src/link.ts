import { Address, type Backpressure, type Message, OckamError, type Pieces } from '@ockam-ts/core'
import {
  decodeFrame,
  encodeFrame,
  type Frame,
  FrameSplitter,
  lengthOf,
  MAX_MESSAGE_BYTES,
  PROTOCOL_VERSION,
  withLengthPrefix,
} from '@ockam-ts/core/wire'
import { SystemCluster } from './clusters.ts'
import type { Context } from './context.ts'
import { atMost } from './deadline.ts'
import type { Refusal } from './inbox.ts'
import type { Carrier } from './mailbox.ts'
import type { Node } from './node.ts'
import { type BacklogLimits, Outbox } from './outbox.ts'
import { type Closable, Resource } from './resource.ts'
import type { InlineHandler } from './worker.ts'

/** What a transport supplies for each connection. */
export interface Wire {
  /** `stream` for a byte stream such as TCP; `message` if the wire keeps each write whole and apart. */
  readonly framing: 'stream' | 'message'
  /** The wire may lose and reorder whole messages. */
  readonly isLossy?: boolean | undefined
  /** Sends the pieces, which are valid only during the call. A promise says that the wire is full until then. */
  write(pieces: Pieces): Backpressure
  /** Sends what is buffered, for at most `timeout` milliseconds, and releases the connection. */
  close(timeout: number): unknown
}

/** The limits of one link. */
export interface LinkLimits extends BacklogLimits {
  /** The largest frame, sent or received. Default 16 MiB, which is also Rust's limit. */
  readonly maxMessageBytes?: number | undefined
}

/** How a link is made. */
export interface LinkOptions extends LinkLimits {
  /** Names the far end in errors and logs. */
  readonly remote: string
  /** The listener that accepted the connection. Leave it out for one that this node dialled. */
  readonly listener?: { readonly flowId: string } | undefined
}

/** A connection to another node. Put it first in a route to send through it. */
export interface Link extends Closable {
  /** The worker that sends to the other node. */
  readonly address: Address
  /** Opens a worker to this connection, as its `from`. */
  readonly flowId: string
  /** The far end, as the transport named it. */
  readonly remote: string
}

/** A link as its transport sees it. */
export interface WiredLink extends Link {
  /** Takes what the wire has read, and keeps no reference. Stop reading until a returned promise resolves. */
  receive(bytes: Uint8Array): Backpressure
  /** Says that the wire has ended, with the error that ended it if there was one. */
  disconnected(error?: unknown): void
}

/** Joins a transport's connection to a node: framing, routing, flow control, limits and backpressure. */
export function createLink(node: Node, wire: Wire, options: LinkOptions): WiredLink {
  if (!node.isClosed) return node.own(new NodeLink(node, wire, options), SystemCluster.links)
  void wire.close(0)
  throw new OckamError('closed', `cannot connect with ${options.remote}: the node is closed`)
}

const SLOW_FRAME = 100

class NodeLink extends Resource implements WiredLink, Carrier {
  readonly address = Address.random()
  readonly flowId: string
  readonly remote: string
  readonly peer = undefined
  wantsNotices = false
  readonly #node: Node
  readonly #wire: Wire
  readonly #context: Context
  readonly #outbox: Outbox
  readonly #splitter: FrameSplitter | undefined
  readonly #maxMessageBytes: number
  readonly #wasDialled: boolean
  #owesNoticeMark: boolean
  #heardAt: number
  #frameEndedAt: number
  #busyAt = Number.NEGATIVE_INFINITY
  #pauses = 0
  #pressure: Set<Promise<void>> | undefined

  constructor(node: Node, wire: Wire, options: LinkOptions) {
    super()
    this.#node = node
    this.#wire = wire
    this.remote = options.remote
    this.flowId = node.flowControls.generateId()
    this.#heardAt = this.#frameEndedAt = node.clock.monotonic()
    this.#maxMessageBytes = options.maxMessageBytes ?? MAX_MESSAGE_BYTES
    this.#splitter = wire.framing === 'stream' ? new FrameSplitter(this.#maxMessageBytes) : undefined
    // The dialler marks its first frame, and a listener answers in kind only if it saw the mark.
    this.#wasDialled = this.#owesNoticeMark = !options.listener
    const fail = (reason: OckamError): void => this.#fail(reason)
    this.#outbox = new Outbox((frame) => wire.write(frame), fail, node.clock, options)
    // The router understands a refusal, which the public type of a handler leaves out.
    const send: InlineHandler = (_, message) => this.#send(message) as Backpressure
    this.#context = node.startInlineWorker(this.address, send, {
      carrier: this,
      cluster: SystemCluster.links,
    })
    this.#context.onClose((reason) => void this.close({ reason }))
    node.flowControls.addProducer(this.address, { id: this.flowId, spawnerId: options.listener?.flowId })
    if (this.#splitter) void this.#outbox.send([Uint8Array.of(PROTOCOL_VERSION)])
  }

  get isLossy(): boolean | undefined {
    return this.#wire.isLossy
  }

  get busyAt(): number {
    return this.#pauses > 0 ? this.#node.clock.monotonic() : this.#busyAt
  }

  get heardAt(): number {
    return Math.max(this.#heardAt, this.busyAt)
  }

  share(holdsUpOthers: () => boolean): void {
    this.#outbox.holdsUpOthers = holdsUpOthers
  }

  receive(bytes: Uint8Array): Backpressure {
    if (this.isClosed) return undefined
    this.#heardAt = this.#node.clock.monotonic()
    if (this.#splitter?.isMidFrame && this.#heardAt - this.#frameEndedAt > SLOW_FRAME)
      this.#busyAt = this.#heardAt
    try {
      if (this.#splitter) this.#splitter.push(bytes, this.#deliver)
      else if (bytes.length > this.#maxMessageBytes) throw this.#tooLarge(bytes.length)
      else this.#deliver(bytes)
    } catch (error) {
      this.#node.countDrop('bad_frame', { remote: this.remote, err: error })
      this.#fail(OckamError.from(error, 'malformed', `reading from ${this.remote}`))
    }
    return this.#takePressure()
  }

  disconnected(error?: unknown): void {
    if (this.isClosed) return
    const isCutOff = this.#splitter?.isMidFrame
    if (isCutOff) this.#node.countDrop('bad_frame', { remote: this.remote })
    const ending = `${this.remote} closed the connection${isCutOff ? ' in the middle of a frame' : ''}`
    this.#fail(
      error
        ? OckamError.from(error, 'connection_lost', `the connection with ${this.remote} failed`)
        : new OckamError('connection_lost', ending),
    )
  }

  protected async teardown(timeout: number, reason: OckamError | undefined): Promise<void> {
    const { clock, logger } = this.#node
    const deadline = clock.monotonic() + timeout
    logger.debug({ remote: this.remote, cause: reason?.message }, 'a connection closed')
    void this.#context.close({ timeout: 0, reason })
    const flushed = timeout > 0 ? this.#outbox.flushed() : undefined
    if (flushed) await atMost(clock, timeout, flushed)
    this.#outbox.discard()
    await this.#wire.close(Math.max(0, deadline - clock.monotonic()))
  }

  #send({ onwardRoute, returnRoute, payload, tracing }: Message): Backpressure | Refusal {
    const wantsNotices = this.#owesNoticeMark
    const frame = encodeFrame({
      onwardRoute: onwardRoute.slice(1),
      returnRoute,
      payload,
      tracing,
      wantsNotices,
    })
    // Closing would let one client of a relay cut off another with a frame just under the limit.
    if (lengthOf(frame) > this.#maxMessageBytes) return 'message_too_large'
    this.#owesNoticeMark = false
    return this.#outbox.send(this.#splitter ? withLengthPrefix(frame) : frame)
  }

  readonly #deliver = (bytes: Uint8Array): void => {
    if (this.isClosed) return
    this.#frameEndedAt = this.#heardAt
    const frame = this.#decode(bytes)
    if (!frame) return
    const { onwardRoute, returnRoute, payload, tracing, wantsNotices } = frame
    if (wantsNotices && !this.wantsNotices) {
      this.wantsNotices = true
      this.#owesNoticeMark = !this.#wasDialled
    }
    // A frame to nobody is a heartbeat.
    if (onwardRoute.length === 0) return
    const pressure = this.#context.forward({
      onwardRoute,
      returnRoute: returnRoute.prepend(this.address),
      payload,
      peer: undefined,
      localInfo: undefined,
      tracing,
      protocolVersion: PROTOCOL_VERSION,
      hops: 0,
    })
    if (pressure) this.#pressure = (this.#pressure ?? new Set<Promise<void>>()).add(pressure)
  }

  #decode(bytes: Uint8Array): Frame | undefined {
    try {
      return decodeFrame(bytes)
    } catch (error) {
      // Rust has no limit on routes, so closing would let any client of a Rust relay cut off another.
      if ((error as OckamError).code !== 'route_too_long') throw error
      return void this.#node.countDrop('route_too_long', { remote: this.remote })
    }
  }

  #takePressure(): Backpressure {
    const pressure = this.#pressure
    if (!pressure) return undefined
    this.#pressure = undefined
    this.#pauses++
    return Promise.allSettled(pressure).then(() => {
      this.#pauses--
      this.#busyAt = this.#node.clock.monotonic()
    })
  }

  #tooLarge(length: number): OckamError {
    return new OckamError(
      'message_too_large',
      `a frame has ${length} bytes; the limit is ${this.#maxMessageBytes}`,
    )
  }

  #fail(reason: OckamError): void {
    void this.close({ timeout: 0, reason })
  }
}

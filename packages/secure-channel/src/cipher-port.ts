import {
  Address,
  type Backpressure,
  type Message,
  OckamError,
  type Pieces,
  Route,
  retain,
} from '@ockam-ts/core'
import { contiguous } from '@ockam-ts/core/wire'
import type { Context, Node } from '@ockam-ts/node'
import { MessageQueue, SystemCluster } from '@ockam-ts/node/toolkit'
import type { Exchange } from './handshake.ts'

/** The address that faces the network: first for the handshake, then for ciphertext. */
export class CipherPort implements Exchange {
  readonly context: Context
  /** Where the other side's port is. */
  route: Route = Route.empty
  // Data may follow the third message at once, and waits here while that is checked.
  #early: MessageQueue | undefined = new MessageQueue({ capacity: 1024, maxQueuedBytes: 20 * 1024 * 1024 })
  #handler: (message: Message) => Backpressure = (message) => this.#hold(message)
  #onHeld: (() => void) | undefined
  #unwatch: (() => void) | undefined
  #learnsRoute: boolean

  /** An initiator's `route` leads to the listener; a responder's is the return route of the first message. */
  constructor(node: Node, route: Route, firstMessage?: Message) {
    this.context = node.startInlineWorker(Address.random(), (_, message) => this.#handler(message), {
      cluster: SystemCluster.channels,
    })
    this.#learnsRoute = firstMessage === undefined
    this.context.acceptRepliesFrom(route)
    this.moveTo(route)
    this.context.onClose(() => {
      this.#unwatch?.()
      this.#early?.clear()
      this.#onHeld?.()
    })
    if (firstMessage) void this.#hold(firstMessage)
  }

  moveTo(route: Route): void {
    this.route = route
    this.#unwatch?.()
    if (this.context.isClosed) return
    this.#unwatch = this.context.node.watchRoute(
      route,
      (reason) => void this.context.close({ timeout: 0, reason }),
    )
  }

  send(message: Uint8Array): void {
    if (!this.context.isClosed) void this.context.answer({ returnRoute: this.route }, [message])
  }

  /** The return route is empty, because a responder would append this address to it once more. */
  sendCiphertext(payload: Pieces, { tracing, hops }: Partial<Message> = {}): Backpressure {
    return this.context.forward({
      onwardRoute: this.route,
      returnRoute: Route.empty,
      payload,
      peer: undefined,
      localInfo: undefined,
      tracing,
      protocolVersion: undefined,
      hops: (hops ?? 0) + 1,
    })
  }

  async receive(): Promise<Uint8Array> {
    if (!this.#early?.length && !this.context.isClosed) {
      await new Promise<void>((resolve) => {
        this.#onHeld = resolve
      })
    }
    const message = this.#early?.shift()
    if (!message) throw (await this.context.closed) ?? new OckamError('closed', 'the handshake was abandoned')
    if (this.#learnsRoute) this.moveTo(message.returnRoute)
    this.#learnsRoute = false
    return contiguous(message.payload)
  }

  /** Ends the handshake: `handler` gets what came early, and all that follows. */
  handOver(handler: (message: Message) => Backpressure): void {
    for (let message = this.#early?.shift(); message; message = this.#early?.shift()) void handler(message)
    this.#early = undefined
    this.#handler = handler
  }

  #hold(message: Message): Backpressure {
    if (!this.#early?.hasRoomFor(message)) {
      const reason = new OckamError(
        'handshake_failed',
        'the peer sent too much before the handshake had ended',
      )
      return void this.context.close({ timeout: 0, reason })
    }
    this.#onHeld?.()
    return this.#early.push(retain(message))
  }
}

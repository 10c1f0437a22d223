import { Address, type HostPort, Route } from '@ockam-ts/core'
import { encodeFrame, type Frame } from '@ockam-ts/core/wire'
import type { FramePort } from './frame-port.ts'
import { isSameAddress } from './ip-address.ts'
import { encodeKeepAlive } from './puncture-message.ts'

export const PING_INTERVAL = 500
const PONGS_PER_INTERVAL = 2

/** The pings and pongs of one puncture. They prove that the peer receives at an address, and keep the NATs open. */
export class KeepAlive {
  /** Where the peer is believed to be. It stays the same once proven. */
  target: HostPort
  isProven = false
  /** Pings since the last sign of life. Counted, not timed, so that a pause of this process proves nothing. */
  unanswered = 0
  readonly #port: FramePort
  readonly #peerWorker: Route
  /** Only ever sent to `target`, so a peer that names a third party cannot forge its answers. */
  #challenge = new Route([Address.random()])
  #pongsLeft = PONGS_PER_INTERVAL
  #hasPingedBack = false

  constructor(port: FramePort, target: HostPort, peerWorker: Address) {
    this.#port = port
    this.target = target
    this.#peerWorker = new Route([peerWorker])
  }

  tick(): void {
    this.#pongsLeft = PONGS_PER_INTERVAL
    this.unanswered++
    this.#send('ping', this.#peerWorker, this.#challenge)
  }

  /** Takes a ping that was addressed to this side's worker. */
  onPing({ returnRoute }: Frame, from: HostPort): void {
    if (this.#pongsLeft === 0 || returnRoute.length !== 1) return
    this.#pongsLeft--
    // Some NATs give the peer another port for this node than for the rendezvous service.
    if (!this.isProven && !isSameAddress(from, this.target)) {
      this.target = from
      this.#challenge = new Route([Address.random()])
    }
    // Ahead of the pong, so that this side is open by the time that the peer's data follows.
    if (!this.isProven && !this.#hasPingedBack) this.#send('ping', this.#peerWorker, this.#challenge)
    this.#hasPingedBack = true
    this.#send('pong', returnRoute, Route.empty)
  }

  onPong({ onwardRoute }: Frame): void {
    if (!onwardRoute.equals(this.#challenge)) return
    this.isProven = true
    this.unanswered = 0
  }

  #send(kind: 'ping' | 'pong', onwardRoute: Route, returnRoute: Route): void {
    void this.#port.send(
      encodeFrame({ onwardRoute, returnRoute, payload: [encodeKeepAlive(kind)] }),
      this.target,
    )
  }
}

import type { Clock } from '@ockam-ts/core'
import { type DialSocket, FULL_BYTES, type MessageSocket, type SocketEvents } from './message-socket.ts'
import { SUBPROTOCOL } from './protocol.ts'

const UNEXPLAINED =
  "the browser gives no reason; check the address, the certificate, and that the listener allows this page's origin"

/** Dials with the platform's own `WebSocket`. */
export const dialSocket: DialSocket = (url, { clock, signal }, opened) =>
  new Promise((resolve, reject) => {
    const socket = new WebSocket(url, SUBPROTOCOL)
    socket.binaryType = 'arraybuffer'
    signal.addEventListener('abort', () => socket.close())
    socket.onclose = () => reject(new Error(UNEXPLAINED))
    socket.onopen = () => {
      try {
        resolve(opened(new BrowserSocket(socket, clock)))
      } catch (error) {
        reject(error)
      }
    }
  })

const POLL_INTERVAL = 20

class BrowserSocket implements MessageSocket {
  readonly #socket: WebSocket
  readonly #clock: Clock
  #events: SocketEvents | undefined
  #cancelPoll: (() => void) | undefined

  constructor(socket: WebSocket, clock: Clock) {
    this.#socket = socket
    this.#clock = clock
  }

  get bufferedAmount(): number {
    return this.#socket.bufferedAmount
  }

  listen(events: SocketEvents): void {
    this.#events = events
    this.#socket.onmessage = ({ data }) =>
      events.message(typeof data === 'string' ? undefined : new Uint8Array(data as ArrayBuffer))
    this.#socket.onclose = () => events.closed()
  }

  send(message: Uint8Array<ArrayBuffer>): void {
    if (this.#socket.readyState !== WebSocket.OPEN) return
    this.#socket.send(message)
    this.#pollWhileFull()
  }

  close(): void {
    this.#socket.close()
  }

  terminate(): void {
    this.#cancelPoll?.()
    this.close()
  }

  /** Browsers have no event for this. Hidden tabs slow timers down, but arriving credit wakes the sender too. */
  #pollWhileFull(): void {
    if (this.#cancelPoll || this.bufferedAmount < FULL_BYTES) return
    this.#cancelPoll = this.#clock.schedule(POLL_INTERVAL, () => {
      this.#cancelPoll = undefined
      this.#events?.drained()
      this.#pollWhileFull()
    })
  }
}

import type { Backpressure, Pieces } from '@ockam-ts/core'
import { lengthOf } from '@ockam-ts/core/wire'
import { Fifo, Gate } from '@ockam-ts/node/toolkit'
import { FULL_BYTES, type MessageSocket } from './message-socket.ts'
import { costOf, DATA, INITIAL_CREDIT, MAX_DATA_BYTES } from './protocol.ts'

/** Sends a stream of bytes as data messages, as fast as the peer's credit and the socket allow. */
export class Sender {
  readonly #socket: MessageSocket
  /** The rest of at most one write, since a link does not write to a full wire. */
  readonly #waiting = new Fifo<Uint8Array<ArrayBuffer>>()
  readonly #sent = new Gate()
  #credit = INITIAL_CREDIT

  constructor(socket: MessageSocket) {
    this.#socket = socket
  }

  write(pieces: Pieces): Backpressure {
    for (const message of dataMessages(pieces)) this.#waiting.push(message)
    this.flush()
    return this.whenSent()
  }

  whenSent(): Backpressure {
    return this.#waiting.length > 0 ? this.#sent.wait() : undefined
  }

  grant(amount: number): void {
    this.#credit += amount
    this.flush()
  }

  flush(): void {
    for (let next = this.#waiting.at(0); next; next = this.#waiting.at(0)) {
      const cost = costOf(next.length - 1)
      if (cost > this.#credit || this.#socket.bufferedAmount >= FULL_BYTES) return
      this.#credit -= cost
      this.#waiting.shift()
      this.#socket.send(next)
    }
    this.#sent.open()
  }

  discard(): void {
    while (this.#waiting.shift());
    this.#sent.open()
  }
}

function* dataMessages(pieces: Pieces): Generator<Uint8Array<ArrayBuffer>> {
  let left = lengthOf(pieces)
  let message = new Uint8Array(0)
  let filled = 0
  for (let piece of pieces) {
    while (piece.length > 0) {
      if (filled === message.length) {
        message = new Uint8Array(1 + Math.min(left, MAX_DATA_BYTES))
        message[0] = DATA
        filled = 1
      }
      const part = piece.subarray(0, message.length - filled)
      message.set(part, filled)
      filled += part.length
      left -= part.length
      piece = piece.subarray(part.length)
      if (filled === message.length) yield message
    }
  }
}

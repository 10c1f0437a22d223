import type { Socket } from 'node:net'
import type { Backpressure, Clock, Pieces } from '@ockam-ts/core'
import { lengthOf } from '@ockam-ts/core/wire'
import { createLink, type Link, type LinkOptions, type Node, type Wire, type WiredLink } from '@ockam-ts/node'
import { atMost } from '@ockam-ts/node/toolkit'
import { checkForReset, readBorrowed } from './socket-reader.ts'
import { writeBorrowed } from './socket-writer.ts'

/** Makes a link of a connected socket that has not read yet. */
export function linkSocket(node: Node, connected: Socket, options: LinkOptions): Link {
  let link: WiredLink | undefined
  const socket = readBorrowed(connected, {
    data(bytes) {
      const pause = link?.receive(bytes)
      if (pause) watchForReset(node.clock, socket, pause)
      return pause
    },
    end: () => link?.disconnected(),
    close: (error) => link?.disconnected(error),
  })
  link = createLink(node, new SocketWire(node, socket), options)
  return link
}

const RESET_CHECK_INTERVAL = 1000

/** A socket that is not being read hears of no reset, and would keep its names and channels while paused. */
function watchForReset(clock: Clock, socket: Socket, pause: Promise<void>): void {
  const check = (): void => {
    checkForReset(socket)
    if (!socket.destroyed) cancel = clock.schedule(RESET_CHECK_INTERVAL, check, { background: true })
  }
  let cancel = clock.schedule(RESET_CHECK_INTERVAL, check, { background: true })
  void pause.then(() => cancel())
}

// Below this size, a system call costs more than a copy.
const BATCH_BYTES = 16 * 1024

/** Small frames of one turn of the event loop leave in one system call; large ones leave at once. */
class SocketWire implements Wire {
  readonly framing = 'stream'
  readonly #node: Node
  readonly #socket: Socket
  #batch: Uint8Array[] = []
  #batchBytes = 0
  #pressure: Backpressure

  constructor(node: Node, socket: Socket) {
    this.#node = node
    this.#socket = socket
  }

  write(pieces: Pieces): Backpressure {
    const length = lengthOf(pieces)
    if (this.#batchBytes + length >= BATCH_BYTES) return this.#flush(pieces)
    if (this.#batch.length === 0) process.nextTick(this.#flushBatch)
    this.#batch.push(Buffer.concat(pieces, length))
    this.#batchBytes += length
    return this.#pressure
  }

  async close(timeout: number): Promise<void> {
    const socket = this.#socket
    this.#flushBatch()
    if (socket.closed) return
    const closed = new Promise((resolve) => socket.once('close', resolve))
    // Closing with unread input would send a reset, and the peer could lose what was just written.
    if (timeout > 0) {
      socket.end().resume()
      await atMost(this.#node.clock, timeout, closed)
    }
    socket.destroy()
    await closed
  }

  readonly #flushBatch = (): void => {
    if (this.#batch.length > 0) void this.#flush([])
  }

  #flush(more: Pieces): Backpressure {
    const pieces = this.#batch.length > 0 ? [...this.#batch, ...more] : more
    this.#batch = []
    this.#batchBytes = 0
    const pressure: Backpressure = writeBorrowed(this.#socket, pieces)?.then(() => {
      if (this.#pressure === pressure) this.#pressure = undefined
    })
    this.#pressure = pressure
    return pressure
  }
}

import { type Backpressure, type Clock, type Pieces, systemClock } from '@ockam-ts/core'
import { concat } from '@ockam-ts/core/wire'
import type { WiredLink } from '@ockam-ts/node'
import { Fifo, Gate } from '@ockam-ts/node/toolkit'
import type { Faults } from './faults.ts'

const CAPACITY_BYTES = 256 * 1024
// Frames move on promises, which would starve timers if two nodes kept answering each other.
const FRAMES_BEFORE_YIELD = 1024

/** One direction of a connection in memory. Like a kernel's buffer, it outlives its writer. */
export class Pipe {
  /** No frame marks the end. */
  readonly #queue = new Fifo<{ readonly frame: Uint8Array | undefined; readonly dueAt: number }>()
  readonly #room = new Gate()
  readonly #filled = new Gate()
  readonly #faults: Faults
  readonly #clock: Clock
  #bytes = 0
  #isDestroyed = false
  #cancelTimer: (() => void) | undefined

  constructor(faults: Faults, readerClock: Clock) {
    this.#faults = faults
    this.#clock = readerClock
  }

  write(pieces: Pieces): Backpressure {
    const frame = concat(pieces)
    if (!this.#faults.shouldDrop?.(frame)) this.#push(frame)
    return this.#bytes >= CAPACITY_BYTES ? this.#room.wait() : undefined
  }

  /** The writer has gone. */
  end(): void {
    this.#push(undefined)
  }

  /** The reader has gone. */
  destroy(): void {
    this.#isDestroyed = true
    this.#cancelTimer?.()
    while (this.#queue.shift());
    this.#bytes = 0
    this.#room.open()
  }

  async deliverTo(reader: WiredLink): Promise<void> {
    for (let delivered = 1; !this.#isDestroyed; ) {
      const obstacle = this.#obstacle()
      if (obstacle) {
        await obstacle
        continue
      }
      const frame = this.#queue.shift()?.frame
      if (!frame) return reader.disconnected()
      this.#bytes -= frame.length
      if (this.#bytes < CAPACITY_BYTES) this.#room.open()
      await reader.receive(frame)
      if (delivered++ % FRAMES_BEFORE_YIELD === 0) await this.#sleep(systemClock, 0)
    }
  }

  #push(frame: Uint8Array | undefined): void {
    if (this.#isDestroyed) return
    this.#queue.push({ frame, dueAt: this.#clock.monotonic() + this.#faults.latency })
    this.#bytes += frame?.length ?? 0
    this.#filled.open()
  }

  #obstacle(): Promise<void> | undefined {
    const next = this.#queue.at(0)
    if (!next) return this.#filled.wait()
    if (this.#faults.isFrozen) return this.#faults.thawed.wait()
    const remaining = next.dueAt - this.#clock.monotonic()
    return remaining > 0 ? this.#sleep(this.#clock, remaining) : undefined
  }

  #sleep(clock: Clock, delay: number): Promise<void> {
    return new Promise((resolve) => {
      this.#cancelTimer = clock.schedule(delay, resolve)
    })
  }
}

import { OckamError } from '@ockam-ts/core'
import { Gate } from '@ockam-ts/node/toolkit'

/** Makes the connections of one listener faulty, in both directions, now and in future. */
export interface LinkFaults {
  /** Frames sent from now on take this many milliseconds on the receiver's clock. They keep their order. */
  delay(milliseconds: number): void
  /** Loses each frame for which `shouldDrop` is true. Without an argument, loses none. */
  drop(shouldDrop?: (frame: Uint8Array) => boolean): void
  /** Holds back everything, dials and closes too, without a word to either end. */
  freeze(): void
  /** Lets through what `freeze` held back. */
  thaw(): void
  /** Breaks the open connections at once, and loses what is in flight. New ones can be made. */
  cut(): void
}

export class Faults implements LinkFaults {
  latency = 0
  isFrozen = false
  shouldDrop: ((frame: Uint8Array) => boolean) | undefined
  readonly thawed: Gate = new Gate()
  /** The open ends, by what ends them. */
  readonly ends: Set<{ disconnected(error: OckamError): void }> = new Set()

  delay(milliseconds: number): void {
    this.latency = milliseconds
  }

  drop(shouldDrop?: (frame: Uint8Array) => boolean): void {
    this.shouldDrop = shouldDrop
  }

  freeze(): void {
    this.isFrozen = true
  }

  thaw(): void {
    this.isFrozen = false
    this.thawed.open()
  }

  cut(): void {
    for (const end of [...this.ends]) end.disconnected(new OckamError('connection_lost', 'the link was cut'))
  }
}

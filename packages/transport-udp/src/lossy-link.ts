import { createLink, type Link, type LinkOptions, type Node, type Wire } from '@ockam-ts/node'

/** A link over datagrams. */
export interface LossyLink {
  readonly link: Link
  /** Takes an encoded frame, which is borrowed. */
  receive(frame: Uint8Array): void
}

// A datagram's sender cannot be made to wait. A burst is let through, and what follows it is lost.
const BYTES_PAST_PRESSURE = 4 * 1024 * 1024
const FRAME_OVERHEAD = 256

export function createLossyLink(
  node: Node,
  wire: Pick<Wire, 'write' | 'close'>,
  options: LinkOptions,
): LossyLink {
  const link = createLink(node, { ...wire, framing: 'message', isLossy: true }, options)
  let waiting = 0
  return {
    link,
    receive(frame) {
      if (waiting > BYTES_PAST_PRESSURE) return node.countDrop('receiver_busy', { remote: link.remote })
      const pressure = link.receive(frame)
      if (!pressure) return
      const weight = frame.length + FRAME_OVERHEAD
      waiting += weight
      void pressure.then(() => {
        waiting -= weight
      })
    },
  }
}

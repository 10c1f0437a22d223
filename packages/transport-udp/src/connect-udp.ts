import { formatHostPort } from '@ockam-ts/core'
import type { Link, Node, Transport, WaitOptions } from '@ockam-ts/node'
import { withDeadline } from '@ockam-ts/node/toolkit'
import { bindSocket } from './datagram-socket.ts'
import { FramePort } from './frame-port.ts'
import { isSameAddress, localAddressFor, resolveTarget } from './ip-address.ts'
import { createLossyLink } from './lossy-link.ts'
import { type DatagramLimits, maxMessageBytesOf } from './reassembler.ts'

/**
 * Makes a link to the node that listens on UDP at `host:port`. Nothing is sent, so it resolves
 * whether or not one does. Messages on it can be lost, repeated and reordered.
 */
export function connectUdp(
  node: Node,
  address: string | number,
  options: WaitOptions & DatagramLimits = {},
): Promise<Link> {
  return withDeadline(node, `connecting to UDP ${address}`, options, async (signal) => {
    const target = await resolveTarget(address)
    const port = new FramePort(node, await bindSocket(localAddressFor(target)), options)
    if (signal.aborted) await port.close()
    signal.throwIfAborted()
    const { link, receive } = createLossyLink(
      node,
      { write: (frame) => port.send(frame, target), close: (timeout) => port.close({ timeout }) },
      { remote: formatHostPort(target), maxMessageBytes: maxMessageBytesOf(options) },
    )
    port.admits = (from) => isSameAddress(from, target)
    port.onFrame = ({ bytes }) => receive(bytes)
    return link
  })
}

/** Lets a node dial `2#host:port` in routes, and `/dnsaddr/host/udp/port` in multiaddrs. */
export function udpTransport(limits: DatagramLimits = {}): Transport {
  return {
    type: 2,
    dial: (node, address, options) => connectUdp(node, address, { ...limits, ...options }),
    matchMultiaddr: ([host, port]) =>
      host && port?.protocol === 'udp' && /^(ip[46]|dnsaddr)$/.test(host.protocol)
        ? { address: formatHostPort({ host: host.value, port: Number(port.value) }), length: 2 }
        : undefined,
  }
}

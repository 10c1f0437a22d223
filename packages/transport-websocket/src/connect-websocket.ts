import { formatHostPort, OckamError, parseHostPort } from '@ockam-ts/core'
import type { Link, Node, Transport, WaitOptions } from '@ockam-ts/node'
import { withDeadline } from '@ockam-ts/node/toolkit'
import { dialSocket } from '#dial-socket'
import type { WebSocketOptions } from './options.ts'
import { windowOf } from './protocol.ts'
import { linkSocket } from './socket-link.ts'
import { describeUrl, parseWebSocketUrl } from './websocket-url.ts'

/** Connects to the node that listens at a `ws://` or `wss://` URL. The timeout defaults to 30 s. */
export async function connectWebSocket(
  node: Node,
  address: string,
  options: WaitOptions & WebSocketOptions = {},
): Promise<Link> {
  const url = parseWebSocketUrl(address, options.path)
  const remote = describeUrl(url)
  const linkOptions = { ...options, windowBytes: windowOf(options), remote }
  return withDeadline(node, `connecting to ${remote}`, options, async (signal) => {
    try {
      const dialling = { ...options, clock: node.clock, signal }
      const link = await dialSocket(url, dialling, (socket) => linkSocket(node, socket, linkOptions))
      if (signal.aborted) await link.close({ timeout: 0 })
      return link
    } catch (error) {
      throw OckamError.from(error, 'connect_failed', `cannot connect to ${remote}`)
    }
  })
}

/** Lets a node dial `3#wss://host/path` in routes, and `/dnsaddr/host/tcp/port/ws` or `/wss` in multiaddrs. */
export function webSocketTransport(options: WebSocketOptions = {}): Transport {
  return {
    type: 3,
    dial: (node, address, wait) => connectWebSocket(node, address, { ...options, ...wait }),
    matchMultiaddr([host, port, scheme]) {
      if (scheme?.protocol !== 'ws' && scheme?.protocol !== 'wss') return undefined
      if (port?.protocol !== 'tcp' || !host || !/^(ip4|ip6|dnsaddr)$/.test(host.protocol)) return undefined
      // Parsed again, or a name with "?" or "@" in it would become another part of the URL.
      const checked = parseHostPort(formatHostPort({ host: host.value, port: Number(port.value) }))
      return { address: `${scheme.protocol}://${formatHostPort(checked)}`, length: 3 }
    },
  }
}

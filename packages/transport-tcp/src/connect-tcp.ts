import { formatHostPort, parseHostPort } from '@ockam-ts/core'
import type { Link, LinkLimits, Node, Transport, WaitOptions } from '@ockam-ts/node'
import { withDeadline } from '@ockam-ts/node/toolkit'
import { dialSocket } from './dial-socket.ts'
import { linkSocket } from './socket-link.ts'

/** Connects to the node that listens at `host:port`. The timeout defaults to 30 s. */
export async function connectTcp(
  node: Node,
  address: string | number,
  options: WaitOptions & LinkLimits = {},
): Promise<Link> {
  const target = parseHostPort(address)
  const remote = formatHostPort(target)
  return withDeadline(node, `connecting to ${remote}`, options, async (signal) => {
    const link = linkSocket(node, await dialSocket(target, signal), { ...options, remote })
    if (signal.aborted) await link.close({ timeout: 0 })
    return link
  })
}

/** Lets a node dial `1#host:port` in routes, and `/dnsaddr/host/tcp/port` in multiaddrs. */
export function tcpTransport(limits: LinkLimits = {}): Transport {
  return {
    type: 1,
    dial: (node, address, options) => connectTcp(node, address, { ...limits, ...options }),
    matchMultiaddr([host, port]) {
      if (!host || !['ip4', 'ip6', 'dnsaddr'].includes(host.protocol) || port?.protocol !== 'tcp')
        return undefined
      return { address: formatHostPort({ host: host.value, port: Number(port.value) }), length: 2 }
    },
  }
}

import { Multiaddr, OckamError } from '@ockam-ts/core'

/** A hub's WebSocket. A multiaddr has no room for a path, so that goes to the transport. */
export interface HubAddress {
  readonly multiaddr: Multiaddr
  readonly path: string
}

/** Reads `wss://hub.example.com/ockam`, or `/dnsaddr/hub.example.com/tcp/443/wss`. */
export function parseHubAddress(text: string): HubAddress {
  if (/^\/.*\/wss?$/.test(text)) return { multiaddr: Multiaddr.parse(text), path: '/' }
  const url = /^wss?:\/\/[^@?#]+$/i.test(text) && URL.canParse(text) ? new URL(text) : undefined
  if (!url) throw new OckamError('invalid_address', "the hub's address has the form wss://host:port/path")
  const scheme = url.protocol === 'wss:' ? 'wss' : 'ws'
  const host = url.hostname.startsWith('[') ? `ip6/${url.hostname.slice(1, -1)}` : `dnsaddr/${url.hostname}`
  const port = url.port || (scheme === 'wss' ? 443 : 80)
  return { multiaddr: Multiaddr.parse(`/${host}/tcp/${port}/${scheme}`), path: url.pathname }
}

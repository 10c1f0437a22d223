import { isIP } from 'node:net'
import { Multiaddr, parseHostPort } from '@ockam-ts/core'
import { FlagError, type Form } from '../flags.ts'
import { hostPort } from '../forms.ts'

/** `host:port`, with `ws://` or `wss://` in front for a WebSocket. */
export const publicAddress: Form<string> = {
  placeholder: 'HOST:PORT',
  parse(text, folder) {
    const [scheme, rest] = splitScheme(text.trim())
    if (!scheme) return hostPort.parse(rest, folder)
    const place = rest.replace(/\/$/, '')
    if (place.includes('/'))
      throw new Error(
        'a ticket has no room for a path; leave it out, and have members set OCKAM_WEBSOCKET_PATH',
      )
    const port = /:\d+$/.test(place) ? '' : `:${scheme === 'wss' ? 443 : 80}`
    return `${scheme}://${hostPort.parse(place + port, folder)}`
  },
}

function splitScheme(address: string): [scheme: string | undefined, rest: string] {
  const [, scheme, rest = address] = /^(wss?):\/\/(.*)$/is.exec(address) ?? []
  return [scheme?.toLowerCase(), rest]
}

/** The route to the secure channel listener of a node at a public address. */
export function listenerRoute(address: string): Multiaddr {
  const [scheme, place] = splitScheme(address)
  const { host, port } = parseHostPort(place)
  const protocol = isIP(host) === 0 ? 'dnsaddr' : `ip${isIP(host)}`
  return Multiaddr.parse(`/${protocol}/${host}/tcp/${port}${scheme ? `/${scheme}` : ''}/service/api`)
}

/** Refuses addresses that no ticket could lead to. Without any, tickets name the listening address. */
export function checkReachable(flag: string, addresses: readonly string[], listen?: string): void {
  const isWildcard = (address: string): boolean => /^(0\.0\.0\.0|[0:]+)$/.test(parseHostPort(address).host)
  const bad =
    addresses.length === 0 && listen && isWildcard(listen)
      ? listen
      : addresses
          .map((address) => splitScheme(address)[1])
          .find((address) => isWildcard(address) || address.endsWith(':0'))
  if (bad === undefined) return
  const example = `--${flag} hub.example.com:${parseHostPort(bad).port || 4000}`
  throw new FlagError(
    flag,
    `nobody can connect to ${bad}; give the address that members will use, such as ${example}`,
  )
}

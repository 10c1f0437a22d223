import { isIP } from 'node:net'
import { Multiaddr, parseHostPort } from '@ockam-ts/core'
import { FlagError } from '../flags.ts'

/** The route to the secure channel listener of a node at `host:port`. */
export function listenerRoute(address: string): Multiaddr {
  const { host, port } = parseHostPort(address)
  const protocol = isIP(host) === 0 ? 'dnsaddr' : `ip${isIP(host)}`
  return Multiaddr.parse(`/${protocol}/${host}/tcp/${port}/service/api`)
}

/** Refuses addresses that no ticket could lead to. Without any, tickets name the listening address. */
export function checkReachable(flag: string, addresses: readonly string[], listen?: string): void {
  const isWildcard = (address: string): boolean => /^(0\.0\.0\.0|[0:]+)$/.test(parseHostPort(address).host)
  const bad =
    addresses.length === 0 && listen && isWildcard(listen)
      ? listen
      : addresses.find((address) => isWildcard(address) || address.endsWith(':0'))
  if (bad === undefined) return
  const example = `--${flag} hub.example.com:${parseHostPort(bad).port || 4000}`
  throw new FlagError(
    flag,
    `nobody can connect to ${bad}; give the address that members will use, such as ${example}`,
  )
}

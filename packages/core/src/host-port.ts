import { OckamError } from './error.ts'

/** A socket address whose host may still be a name. */
export interface HostPort {
  /** A name, or an IP address without brackets. */
  readonly host: string
  /** From 0 to 65535. A listener given 0 picks a free port. */
  readonly port: number
}

const HOST_PORT =
  /^(?:(?:\[(?<ip6>[0-9a-f:.]+(?:%[\w.-]+)?)\]|(?<name>[\p{L}\p{N}_.-]*)):)?(?<port>\d{1,5})$/iu

/** Parses `host:port`, `[::1]:port`, `:port` or a bare port. The host defaults to 127.0.0.1. */
export function parseHostPort(address: string | number): HostPort {
  const { ip6, name, port } = HOST_PORT.exec(String(address).trim())?.groups ?? {}
  if (port === undefined || Number(port) > 65535 || ip6?.includes(':') === false) {
    const found = JSON.stringify(String(address).slice(0, 100))
    throw new OckamError(
      'invalid_address',
      `${found} is not host:port, [ipv6]:port or a port from 0 to 65535`,
    )
  }
  return { host: ip6 || name || '127.0.0.1', port: Number(port) }
}

/** Prints `host:port`, with an IPv6 address in brackets. */
export function formatHostPort({ host, port }: HostPort): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`
}

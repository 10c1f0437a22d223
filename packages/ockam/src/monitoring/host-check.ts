import { isIP } from 'node:net'

/**
 * A web page can point a name of its own at 127.0.0.1 and then read from it. That takes a name, so
 * addresses pass, and of names only `localhost` and those that are listed.
 */
export function isAllowedHost(header: string | undefined, names: readonly string[]): boolean {
  const [, ip6, plain] = /^(?:\[([^\]]+)\]|([^:]+))(?::\d*)?$/.exec(header?.toLowerCase() ?? '') ?? []
  const host = ip6 ?? plain ?? ''
  return isIP(host) !== 0 || host === 'localhost' || names.some((name) => host && name.toLowerCase() === host)
}

import { BlockList, isIP } from 'node:net'
import { type HostPort, OckamError } from '@ockam-ts/core'

type Environment = Readonly<Record<string, string | undefined>>

/** The proxy to reach `url` through: the one that was `chosen`, or else what the environment says. */
export function chooseProxy(url: URL, chosen: string | false | undefined, env: Environment): URL | undefined {
  if (chosen !== undefined) return chosen === false ? undefined : parseProxy(chosen, 'the proxy option')
  const named = (env.https_proxy || env.HTTPS_PROXY)?.trim()
  const target = hostPortOf(url)
  const exceptions = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/)
  if (!named || exceptions.some((exception) => covers(exception, target))) return undefined
  const proxy = parseProxy(named, 'HTTPS_PROXY')
  // To a proxy on another machine, loopback would mean that machine.
  return isLoopback(target) && !isLoopback(hostPortOf(proxy)) ? undefined : proxy
}

export function hostPortOf({ hostname, port, protocol }: URL): HostPort {
  const defaultPort = protocol === 'wss:' || protocol === 'https:' ? 443 : 80
  return { host: hostname.replace(/^\[|\]$/g, ''), port: port ? Number(port) : defaultPort }
}

function parseProxy(text: string, source: string): URL {
  const full = text.includes('://') ? text.trim() : `http://${text.trim()}`
  const url = /^https?:/i.test(full) && URL.canParse(full) ? new URL(full) : undefined
  // An unescaped "/", "?" or "#" in a password makes the user name look like the host.
  if (url && url.pathname + url.search + url.hash === '/') return url
  // The text is not quoted, since it may hold a password.
  const form = 'http://[user:password@]host:port, or https://, with the password percent-encoded'
  throw new OckamError('invalid_proxy', `${source} must have the form ${form}`)
}

function isLoopback(target: HostPort): boolean {
  return ['localhost', '127.0.0.0/8', '::1'].some((entry) => covers(entry, target))
}

/** An entry of NO_PROXY is `*`, a name with its subdomains, an IP address or a range, perhaps with a port. */
function covers(entry: string, { host, port }: HostPort): boolean {
  if (entry === '*') return true
  const [, name = entry, onlyPort] =
    /^\[(.+)\](?::(\d+))?$/.exec(entry) ?? /^([^:]+):(\d+)$/.exec(entry) ?? []
  if (onlyPort && Number(onlyPort) !== port) return false
  if (isIP(host)) return isInRange(host, name)
  const domain = name.replace(/^\*?\.|\.$/g, '')
  return domain !== '' && `.${host.replace(/\.$/, '')}`.endsWith(`.${domain}`)
}

function isInRange(ip: string, range: string): boolean {
  const [, network = '', prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? []
  const [family, bits] = isIP(ip) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const)
  if (isIP(network) !== isIP(ip) || Number(prefix ?? bits) > bits) return false
  const list = new BlockList()
  list.addSubnet(network, Number(prefix ?? bits), family)
  return list.check(ip, family)
}

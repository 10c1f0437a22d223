import { OckamError } from '@ockam-ts/core'

/** Parses a `ws` or `wss` URL. One without a path of its own takes `path`. */
export function parseWebSocketUrl(address: string, path: string | undefined): URL {
  const text = address.trim()
  // Nothing of the text is quoted, since it may hold a password or a token.
  const refuse = (problem: string): never => {
    throw new OckamError('invalid_address', `a WebSocket address ${problem}`)
  }
  if (!/^wss?:\/\//i.test(text) || !URL.canParse(text)) refuse('is a URL such as wss://host:port/path')
  const url = new URL(text)
  if (url.username || url.password) refuse('cannot hold a user name or a password')
  if (text.includes('#')) refuse('cannot hold a "#"')
  if (path !== undefined && !/^wss?:\/\/[^/?]*\//i.test(text)) url.pathname = path
  return url
}

/** The URL for errors and logs, without its query. */
export function describeUrl(url: URL): string {
  return `${url.protocol}//${url.host}${url.pathname}`
}

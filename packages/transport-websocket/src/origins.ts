import type { IncomingHttpHeaders } from 'node:http'
import { OckamError } from '@ockam-ts/core'

/**
 * Makes the test of whether a request may connect. A page whose origin matches the Host header gets
 * no exception, because any site can arrange that by pointing its own name at the listener.
 */
export function originTest(origins: readonly string[] = []): (headers: IncomingHttpHeaders) => boolean {
  const allowed = new Set(origins.map(parseOrigin))
  return (headers) => {
    // Version 8 of the protocol, which `ws` accepts too, has a header of its own.
    const origin = headers.origin ?? headers['sec-websocket-origin']
    return origin === undefined || allowed.has('*') || allowed.has(String(origin))
  }
}

function parseOrigin(text: string): string {
  if (text === '*') return text
  const url = URL.canParse(text) ? new URL(text) : undefined
  const origin = `${url?.protocol}//${url?.host}`
  if (url?.host && !url.host.includes('*') && url.href.replace(/\/$/, '') === origin) return origin
  throw new OckamError(
    'invalid_argument',
    `${JSON.stringify(text.slice(0, 100))} is not "*" or an origin such as https://app.example.com:8443`,
  )
}

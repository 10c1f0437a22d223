import { type IncomingMessage, STATUS_CODES } from 'node:http'
import type { Duplex } from 'node:stream'
import { OckamError } from '@ockam-ts/core'

/** What an HTTP server's `upgrade` event brings. */
export type Upgrade = [request: IncomingMessage, socket: Duplex, head: Buffer]

/** The path of a request, without its query. */
export function pathOf({ url = '' }: IncomingMessage): string {
  return url.split('?', 1)[0] as string
}

/** A path as clients send it, which is percent-encoded. */
export function parsePath(path: string): string {
  if (/^\/[^?#]*$/.test(path)) return new URL(`ws://host${path}`).pathname
  const found = JSON.stringify(path.slice(0, 100))
  throw new OckamError('invalid_argument', `a path starts with "/" and has no "?" or "#", unlike ${found}`)
}

/** Answers a request to upgrade with an error, and hangs up. */
export function refuseUpgrade(socket: Duplex, status: number, explanation: string): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: text/plain',
    `Content-Length: ${explanation.length}`,
  ]
  socket.on('error', () => {}).end(`${head.join('\r\n')}\r\n\r\n${explanation}`, () => socket.destroy())
}

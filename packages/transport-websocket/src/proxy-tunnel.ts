import { request as requestPlain } from 'node:http'
import { request as requestTls } from 'node:https'
import { isIP, type Socket } from 'node:net'
import { unescape as percentDecode } from 'node:querystring'
import { formatHostPort, type HostPort, OckamError } from '@ockam-ts/core'
import { hostPortOf } from './proxy-choice.ts'

/** Has a proxy connect to `target` (RFC 9110, 9.3.6). Errors name the proxy by its host and port alone. */
export function openTunnel(
  proxy: URL,
  target: HostPort,
  { ca, signal }: { readonly ca: string | undefined; readonly signal: AbortSignal },
): Promise<Socket> {
  const { host, port } = hostPortOf(proxy)
  const authority = formatHostPort(target)
  const doing = `cannot reach ${authority} through the proxy ${formatHostPort({ host, port })}`
  return new Promise((resolve, reject) => {
    const request = (proxy.protocol === 'https:' ? requestTls : requestPlain)({
      host,
      port,
      // Node would otherwise check the proxy's certificate against the Host header.
      servername: isIP(host) ? '' : host,
      ca,
      signal,
      agent: false,
      method: 'CONNECT',
      path: authority,
      headers: { host: authority, connection: 'keep-alive', ...authorization(proxy) },
    })
    // No cause: an error of Node's parser carries the answer, which may repeat the request's credentials.
    request.on('error', ({ message, code }: NodeJS.ErrnoException) =>
      reject(new OckamError('proxy_failed', `${doing}: ${message || code}`)),
    )
    request.once('connect', ({ statusCode = 0 }, socket: Socket) => {
      socket.on('error', () => {})
      if (statusCode >= 200 && statusCode < 300) return resolve(socket)
      socket.destroy()
      const hint = statusCode === 407 ? '; check the user name and password in its URL' : ''
      reject(new OckamError('proxy_failed', `${doing}: it answered with status ${statusCode}${hint}`))
    })
    request.end()
  })
}

function authorization({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {}
  const credentials = Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`)
  return { 'proxy-authorization': `Basic ${credentials.toString('base64')}` }
}

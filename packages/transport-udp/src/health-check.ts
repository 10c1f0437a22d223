import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { formatHostPort, type HostPort, parseHostPort } from '@ockam-ts/core'
import type { Node } from '@ockam-ts/node'
import { listenError } from './datagram-socket.ts'
import { askRendezvous } from './rendezvous-client.ts'

export interface HealthCheck {
  readonly hostPort: string
  close(): Promise<unknown>
}

const LOOPBACK_OF: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' }
const VERDICT_LIFETIME = 1000
const MAX_CONNECTIONS = 256
const IDLE_TIMEOUT = 10_000

/** Answers every HTTP request with whether the rendezvous service at `service` answers over UDP. */
export async function serveHealthCheck(
  node: Node,
  address: string | number,
  service: HostPort,
): Promise<HealthCheck> {
  const { host, port } = parseHostPort(address)
  const target = formatHostPort({ host: LOOPBACK_OF[service.host] ?? service.host, port: service.port })
  // Requests share one probe, so that no number of them can use up sockets or the rate limit.
  let verdict: Promise<boolean>
  let staleAt = Number.NEGATIVE_INFINITY
  const probe = async (): Promise<boolean> => {
    staleAt = Number.POSITIVE_INFINITY
    const isAlive = await askRendezvous(node, target).then(Boolean, () => false)
    staleAt = node.clock.monotonic() + VERDICT_LIFETIME
    return isAlive
  }
  const server = createServer(async (_, response) => {
    if (node.clock.monotonic() >= staleAt) verdict = probe()
    const isAlive = await verdict
    response.writeHead(isAlive ? 200 : 503, { 'content-type': 'text/plain', connection: 'close' })
    response.end(isAlive ? 'Alive\n' : 'The rendezvous service does not answer\n')
  }).setTimeout(IDLE_TIMEOUT)
  server.maxConnections = MAX_CONNECTIONS
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    throw listenError(error, `${formatHostPort({ host, port })} for the health check`)
  }
  server.on('error', (error) => node.logger.warn({ err: error }, 'the health check failed to accept'))
  return {
    hostPort: formatHostPort({ host, port: (server.address() as AddressInfo).port }),
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  }
}

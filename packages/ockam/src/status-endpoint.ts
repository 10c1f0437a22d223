import { once } from 'node:events'
import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { formatHostPort, OckamError, parseHostPort } from '@ockam-ts/core'
import type { Closable } from '@ockam-ts/node'
import { Resource } from '@ockam-ts/node/toolkit'
import { withDefaults } from './home/defaults.ts'
import type { Ockam } from './ockam.ts'
import { nodeJson } from './rust-json.ts'

/** A read-only view of a node over HTTP, with no authentication. It closes with the node. */
export interface StatusEndpoint extends Closable {
  /** Where it listens, as `host:port`. */
  readonly listening: string
}

type Handler = (ockam: Ockam, endpoint: StatusEndpoint, response: ServerResponse) => unknown

const RUST_PORT = 23345
const MAX_CONNECTIONS = 256

/** By method and path. */
const ROUTES = new Map<string, Handler>([
  ['HEAD /', (_, __, response) => response.end()],
  [
    'GET /show',
    async (ockam, { listening }, response) => {
      const chosen = await withDefaults(ockam.storage, 'node', ockam.storage.nodes).default()
      const facts = { isDefault: chosen?.name === ockam.name, pid: process.pid, statusEndpoint: listening }
      response
        .setHeader('content-type', 'application/json')
        .end(JSON.stringify(nodeJson(ockam.status(), facts)))
    },
  ],
])

/** Serves `HEAD /` and `GET /show`. By default it takes 127.0.0.1:23345, as Rust does, or else a free port. */
export async function startStatusEndpoint(ockam: Ockam, address?: string | number): Promise<StatusEndpoint> {
  const endpoint = new Endpoint(ockam)
  if (address !== undefined) await endpoint.listen(address)
  else await endpoint.listen(RUST_PORT).catch(() => endpoint.listen(0))
  return ockam.node.own(endpoint)
}

class Endpoint extends Resource implements StatusEndpoint {
  listening = ''
  readonly #ockam: Ockam
  readonly #server: Server

  constructor(ockam: Ockam) {
    super()
    this.#ockam = ockam
    // An `import` reads every export, and on some versions of Node that loads the whole of `fetch`.
    const http = process.getBuiltinModule('node:http')
    this.#server = http.createServer((request, response) => void this.#serve(request, response))
    this.#server.maxConnections = MAX_CONNECTIONS
  }

  async listen(address: string | number): Promise<void> {
    await once(this.#server.listen(parseHostPort(address)), 'listening').catch(
      (error: NodeJS.ErrnoException) => {
        const code = error.code === 'EADDRINUSE' ? 'address_in_use' : 'listen_failed'
        throw OckamError.from(error, code, 'cannot start the status endpoint')
      },
    )
    this.#server.on('error', (error) =>
      this.#ockam.node.logger.warn({ err: error }, 'could not accept a connection'),
    )
    const { address: host, port } = this.#server.address() as AddressInfo
    this.listening = formatHostPort({ host, port })
  }

  protected teardown(): void {
    this.#server.close().closeAllConnections()
  }

  async #serve({ method, url = '' }: IncomingMessage, response: ServerResponse): Promise<void> {
    const handler = ROUTES.get(`${method} ${url.split('?')[0]}`)
    try {
      await (handler ? handler(this.#ockam, this, response) : response.writeHead(404).end())
    } catch (error) {
      this.#ockam.node.logger.error({ err: error }, 'the status endpoint failed')
      response.destroy()
    }
  }
}

import { once } from 'node:events'
import { lstat, rm } from 'node:fs/promises'
import { connect, createServer, type Server, type Socket } from 'node:net'
import { OckamError } from '@ockam-ts/core'
import type { Logger } from '@ockam-ts/node'
import { KEEP_ALIVE } from './dial-socket.ts'
import { formatSocketAddress, type SocketAddress } from './socket-address.ts'

/** A bound socket. */
export interface SocketServer {
  /** Where it listens, with the port that was picked. */
  readonly address: SocketAddress
  /** Frees the address. Sockets that were accepted stay open. */
  close(): void
}

const BACKLOG = 4096

/** Listens, and hands over each accepted socket before it has read. */
export async function listenSocket(
  address: SocketAddress,
  logger: Logger,
  onSocket: (socket: Socket) => void,
): Promise<SocketServer> {
  const server = createServer(
    { ...KEEP_ALIVE, noDelay: true, allowHalfOpen: true, pauseOnConnect: true },
    onSocket,
  )
  try {
    if ('path' in address) await removeIfAbandoned(address.path)
    await once(server.listen({ ...address, backlog: BACKLOG }), 'listening')
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'address_in_use' : 'listen_failed'
    throw OckamError.from(error, code, `cannot listen on ${formatSocketAddress(address)}`)
  }
  // Running out of descriptors fails one accept; the next may well work.
  server.on('error', (error) => logger.warn({ err: error }, 'could not accept a connection'))
  return { address: boundAddress(server), close: () => void server.close() }
}

function boundAddress(server: Server): SocketAddress {
  const bound = server.address() ?? ''
  return typeof bound === 'string' ? { path: bound } : { host: bound.address, port: bound.port }
}

/** A killed process leaves its socket file behind. Anything else at that path is left alone. */
async function removeIfAbandoned(path: string): Promise<void> {
  if (!(await lstat(path).catch(() => undefined))?.isSocket()) return
  const probe = connect(path)
  try {
    await once(probe, 'connect')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ECONNREFUSED') await rm(path, { force: true })
  }
  probe.destroy()
}

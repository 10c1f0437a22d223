import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { readSync } from 'node:fs'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { onTestFinished } from 'vitest'

export interface TestServer {
  readonly port: number
  /** The connections that are open. */
  readonly sockets: Set<Socket>
  /** Connections in all. */
  accepted: number
  close(): void
}

/** A server on loopback that allows half-close, and stops with the test. */
export async function serve(
  onSocket: (socket: Socket) => unknown,
  port = 0,
  host = '127.0.0.1',
): Promise<TestServer> {
  const sockets = new Set<Socket>()
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    handle.accepted++
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)))
    onSocket(socket)
  })
  await once(server.listen({ port, host, backlog: 4096 }), 'listening')
  const close = (): void => {
    server.close()
    for (const socket of sockets) socket.destroy()
  }
  const handle = { port: (server.address() as AddressInfo).port, sockets, accepted: 0, close }
  onTestFinished(close)
  return handle
}

export function serveEcho(): Promise<TestServer> {
  return serve((socket) => socket.pipe(socket))
}

// Below the range that the kernel hands out, so no outgoing connection or `listen(0)` can take one meanwhile.
const RESERVED_PORTS = { first: 10_000, count: 20_000 }

/** A port on which nothing listens, for a server that has to be named before it starts. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = RESERVED_PORTS.first + Math.floor(Math.random() * RESERVED_PORTS.count)
    const server = createServer().listen(port, '127.0.0.1')
    try {
      await once(server, 'listening')
      await once(server.close(), 'close')
      return port
    } catch {
      // Taken; try another.
    }
  }
}

/** A client of a loopback port or a Unix socket, which allows half-close and stops with the test. */
export function dial(to: number | string): Socket {
  const address = typeof to === 'number' ? { port: to, host: '127.0.0.1' } : { path: to }
  const socket = connect({ ...address, allowHalfOpen: true, noDelay: true }).on('error', () => {})
  onTestFinished(() => void socket.destroy())
  return socket
}

export interface Reading {
  readonly ending: 'end' | 'reset'
  readonly length: number
  readonly hash: string
  /** The first 64 KiB. */
  readonly text: string
}

/** Reads until the socket ends or breaks. */
export function readAll(socket: Socket, onProgress?: (length: number) => void): Promise<Reading> {
  const hash = createHash('sha256')
  let length = 0
  let text = ''
  return new Promise((resolve) => {
    const finish = (ending: Reading['ending']): void =>
      resolve({ ending, length, hash: hash.copy().digest('hex'), text })
    socket.on('data', (bytes: Buffer) => {
      hash.update(bytes)
      if (length < 65_536) text += bytes.toString('latin1', 0, 65_536 - length)
      length += bytes.length
      onProgress?.(length)
    })
    // Ahead of Node's own listeners, which may close the descriptor.
    socket.prependListener('end', () => finish(wasReset(socket) ? 'reset' : 'end'))
    socket.on('close', () => finish('reset')).resume()
    if (socket.destroyed) finish('reset')
  })
}

/** libuv reports a reset that arrives together with data as a clean end. */
function wasReset(socket: Socket): boolean {
  const fd = (socket as { _handle?: { fd?: number } })._handle?.fd ?? -1
  try {
    if (fd >= 0 && !('encrypted' in socket)) readSync(fd, Buffer.alloc(1))
    return false
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ECONNRESET'
  }
}

/** Writes `text`, and resolves to the next bytes that arrive. Rejects if the socket ends first. */
export function ask(socket: Socket, text: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const onEnd = (): void => reject(new Error('the connection ended before an answer came'))
    if (socket.destroyed) return onEnd()
    socket.once('end', onEnd).once('close', onEnd)
    socket.once('data', (bytes: Buffer) => {
      socket.off('end', onEnd).off('close', onEnd)
      resolve(bytes.toString())
    })
    socket.write(text)
  })
}

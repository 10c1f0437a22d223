import { connect, type Socket } from 'node:net'
import { serve } from './sockets.ts'

/** A piece of network between a client and a server, which a test can break. */
export interface Forwarder {
  readonly port: number
  /** Connections in all. */
  readonly accepted: number
  /** Where new connections go. */
  target: number
  /** What new connections meet: the target, a reset, or a peer that accepts and says nothing. */
  mode: 'pass' | 'refuse' | 'silent'
  /** Resets the open connections, or those that `pick` chooses by their place. */
  cut(pick?: Choice): void
  /** The open connections carry nothing more, not even their closing. Returns what undoes that. */
  freeze(pick?: Choice): () => void
}

type Choice = (index: number) => boolean

export interface ForwarderOptions {
  /** The rate of each direction of each connection. */
  readonly bytesPerSecond?: number
  /** Cuts a connection that has carried nothing for this many milliseconds. */
  readonly idleTimeout?: number
  /** Sees all bytes, and may return others to send in their place. */
  readonly tap?: (bytes: Buffer, direction: 'up' | 'down') => Buffer | undefined
}

interface Connection {
  readonly sockets: readonly [Socket, Socket]
  thawed: Promise<void> | undefined
}

export async function forward(target: number, options: ForwarderOptions = {}): Promise<Forwarder> {
  const connections = new Set<Connection>()
  const chosen = (pick: Choice = () => true): Connection[] =>
    [...connections].filter((_, index) => pick(index))
  const server = await serve((client) => {
    if (forwarder.mode === 'refuse') return client.resetAndDestroy()
    if (forwarder.mode === 'silent') return client.resume().on('end', () => client.destroy())
    const upstream = connect({
      port: forwarder.target,
      host: '127.0.0.1',
      allowHalfOpen: true,
      noDelay: true,
    })
    const connection: Connection = { sockets: [client, upstream.on('error', () => {})], thawed: undefined }
    connections.add(connection)
    server.sockets.add(upstream)
    if (options.idleTimeout) client.setTimeout(options.idleTimeout, () => destroy(connection))
    const directions = [
      pump(connection, client, upstream, 'up', options),
      pump(connection, upstream, client, 'down', options),
    ]
    return Promise.race(directions).then(() => {
      destroy(connection)
      connections.delete(connection)
    })
  })
  const forwarder: Forwarder = {
    port: server.port,
    get accepted() {
      return server.accepted
    },
    target,
    mode: 'pass',
    cut(pick) {
      for (const connection of chosen(pick)) destroy(connection)
    },
    freeze(pick) {
      let thaw = (): void => {}
      const thawed = new Promise<void>((resolve) => {
        thaw = resolve
      })
      for (const connection of chosen(pick)) connection.thawed = thawed
      return thaw
    },
  }
  return forwarder
}

function destroy({ sockets }: Connection): void {
  for (const socket of sockets) socket.destroy()
}

async function pump(
  connection: Connection,
  from: Socket,
  to: Socket,
  direction: 'up' | 'down',
  { bytesPerSecond, tap }: ForwarderOptions,
): Promise<void> {
  const slice = bytesPerSecond ? Math.ceil(bytesPerSecond / 20) : Number.POSITIVE_INFINITY
  try {
    for await (const read of from.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      const bytes = tap?.(read, direction) ?? read
      for (let start = 0; start < bytes.length; start += slice) {
        const part = bytes.subarray(start, start + slice)
        await connection.thawed
        await new Promise((resolve) => to.write(part, resolve))
        if (to.destroyed) return
        if (bytesPerSecond)
          await new Promise((resolve) => setTimeout(resolve, (1000 * part.length) / bytesPerSecond))
      }
    }
  } catch {
    // A reset ends the connection as an end does.
  }
  await connection.thawed
}

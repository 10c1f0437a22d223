import { chmodSync } from 'node:fs'
import type { Socket } from 'node:net'
import { OckamError } from '@ockam-ts/core'
import type { Logger } from '@ockam-ts/node'
import { listenSocket, type SocketServer } from '@ockam-ts/transport-tcp/sockets'
import { type Reply, type Request, readMessage, writeMessage } from '../nodes/control-socket.ts'
import type { Operations } from './operations.ts'

const REQUEST_TIMEOUT = 30_000

/** Serves the operations at a Unix socket that only its owner can open. */
export async function serveControl(
  path: string,
  operations: Operations,
  logger: Logger,
): Promise<SocketServer> {
  const server = await listenSocket({ path }, logger, (socket) => void serve(socket, operations))
  chmodSync(path, 0o600)
  return server
}

async function serve(socket: Socket, operations: Operations): Promise<void> {
  let reply: Reply
  try {
    const reading = readMessage<Request>(socket)
    socket.setTimeout(REQUEST_TIMEOUT, () => socket.destroy()).resume()
    socket.once('end', () => socket.destroy())
    const request = await reading
    socket.setTimeout(0)
    reply = { value: await perform(operations, request) }
  } catch (error) {
    const { code, message } = OckamError.from(error, 'request_failed', 'the node could not do that')
    reply = { error: { code, message } }
  }
  if (socket.destroyed) return
  writeMessage(socket, reply)
  socket.destroySoon()
}

function perform(operations: Operations, { subject, verb, args }: Request): unknown {
  const own = (object: unknown, key: string): unknown =>
    Object.hasOwn(object ?? {}, key) ? (object as Record<string, unknown>)[key] : undefined
  const operation = own(own(operations, subject), verb)
  if (typeof operation !== 'function') {
    throw new OckamError(
      'unknown_operation',
      'the node is of another release of ockam-ts; stop it and start it again',
    )
  }
  // JSON has turned each undefined into null.
  return operation(...args.map((arg) => arg ?? undefined))
}

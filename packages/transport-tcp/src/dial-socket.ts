import { connect, type Socket } from 'node:net'
import { OckamError } from '@ockam-ts/core'
import { formatSocketAddress, type SocketAddress } from './socket-address.ts'

/** Finds peers that vanished without a word, even where nothing pings them. */
export const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelay: 30_000 } as const

/** Connects, looking the name up afresh and trying each of its addresses. The socket has not read yet. */
export function dialSocket(address: SocketAddress, signal: AbortSignal): Promise<Socket> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const socket = connect({
      ...address,
      ...KEEP_ALIVE,
      noDelay: true,
      allowHalfOpen: true,
      autoSelectFamily: true,
    })
    const abort = (): void => void socket.destroy(signal.reason as Error)
    signal.addEventListener('abort', abort)
    socket.pause()
    socket.on('error', (error) => {
      signal.removeEventListener('abort', abort)
      reject(OckamError.from(error, 'connect_failed', `cannot connect to ${formatSocketAddress(address)}`))
    })
    socket.once('connect', () => {
      signal.removeEventListener('abort', abort)
      resolve(socket)
    })
  })
}

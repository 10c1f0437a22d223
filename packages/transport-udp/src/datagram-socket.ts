import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { isIPv6 } from 'node:net'
import { formatHostPort, type HostPort, OckamError } from '@ockam-ts/core'

/** Takes a datagram, which is borrowed. It must not throw. */
type DatagramHandler = (bytes: Uint8Array, from: HostPort) => void

/** A bound UDP socket. */
export interface DatagramSocket {
  readonly address: HostPort
  onDatagram(handler: DatagramHandler): void
  /** Keeps `bytes`. A datagram that cannot be sent is lost like any other, so this never rejects. */
  send(bytes: Uint8Array, to: HostPort): Promise<unknown>
  close(): Promise<unknown>
}

// Rust sends the hundreds of datagrams of a large message in one burst.
const RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024

/** Binds one of Node's own sockets to an IP address. */
export async function bindSocket({ host, port }: HostPort): Promise<DatagramSocket> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4')
  const close = (): Promise<void> => new Promise((resolve) => socket.close(resolve))
  try {
    const listening = once(socket, 'listening')
    socket.bind({ address: host, port, exclusive: true })
    await listening
  } catch (error) {
    await close()
    throw listenError(error, `UDP ${formatHostPort({ host, port })}`)
  }
  // Some systems report an earlier datagram's ICMP answer here.
  socket.on('error', () => {})
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES)
  } catch {
    // Linux caps the size, but others refuse it and keep their default.
  }
  return {
    address: { host, port: socket.address().port },
    onDatagram: (handler) =>
      void socket.on('message', (bytes, from) => handler(bytes, { host: from.address, port: from.port })),
    send: (bytes, to) => new Promise((sent) => socket.send(bytes, to.port, to.host, sent)).catch(() => {}),
    close,
  }
}

export function listenError(error: unknown, where: string): OckamError {
  const code = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'address_in_use' : 'listen_failed'
  return OckamError.from(error, code, `listening on ${where}`)
}

import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'

/** A loopback socket that keeps what it receives, unless it is given a handler, and closes with the test. */
export async function udpSocket(onMessage, host = '127.0.0.1') {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 4 * 2 ** 20 })
  const received = []
  let isClosed = false
  socket.on('message', onMessage ?? ((bytes) => received.push(bytes)))
  await once(socket.bind(0, host), 'listening')
  onTestFinished(() => {
    isClosed = true
    socket.close()
  })
  const { port } = socket.address()
  const send = (bytes, to) => isClosed || socket.send(bytes, to, '127.0.0.1')
  return { port, hostPort: `${host}:${port}`, received, send }
}

/**
 * Stands in front of a rendezvous service as a NAT would: each socket that asks through it gets
 * an outside port, so all that peers then send each other passes `passes(bytes, insidePort)`.
 */
export async function fakeNat(rendezvousPort) {
  const outsideOf = new Map()
  const nat = { passes: () => true, bytes: 0, outsideOf }
  const openOutside = (inside) =>
    udpSocket(async (bytes, { port }) => {
      if (port === rendezvousPort) return front.send(bytes, inside)
      if (!nat.passes(bytes, port)) return
      nat.bytes += bytes.length
      ;(await outsideOf.get(port))?.send(bytes, inside)
    })
  const front = await udpSocket(async (bytes, { port }) => {
    if (!outsideOf.has(port)) outsideOf.set(port, openOutside(port))
    ;(await outsideOf.get(port)).send(bytes, rendezvousPort)
  })
  return Object.assign(nat, { rendezvous: front.hostPort })
}

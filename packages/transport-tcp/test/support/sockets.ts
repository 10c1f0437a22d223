import { once } from 'node:events'
import { connect } from 'node:net'
import { Worker } from 'node:worker_threads'
import { Route } from '@ockam-ts/core'
import { decodeFrame, encodeFrame, FrameSplitter, withLengthPrefix } from '@ockam-ts/core/wire'
import { createNode } from '@ockam-ts/node'
import { expect, onTestFinished } from 'vitest'
import { connectTcp, listenTcp, tcpTransport } from '../../src/index.ts'

export const VERSION = Buffer.of(1)
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 5 })

export function testNode(options = {}) {
  const node = createNode({ transports: [tcpTransport()], ...options })
  onTestFinished(() => node.close({ timeout: 0 }))
  return node
}

export async function echoServer({ address = 0, clock, ...limits } = {}) {
  const node = testNode({ clock })
  const listener = await listenTcp(node, address, limits)
  node.startWorker('echoer', (ctx, msg) => ctx.send(msg.returnRoute, msg.body), { from: listener })
  return { node, listener }
}

export async function expectEcho(address) {
  const client = testNode()
  const link = await connectTcp(client, address)
  expect((await client.sendAndReceive([link, 'echoer'], Uint8Array.of(7))).body).toEqual(Uint8Array.of(7))
  return link
}

export function frame(to, body = Buffer.of()) {
  const pieces = encodeFrame({
    onwardRoute: Route.parse(to),
    returnRoute: Route.parse('raw'),
    payload: [body],
  })
  return Buffer.concat(withLengthPrefix(pieces))
}

/** A plain socket to a listener, with the frames that it has read. */
export async function rawSocket({ port }) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {})
  onTestFinished(() => void socket.destroy())
  const frames = []
  const splitter = new FrameSplitter()
  socket.on('data', (chunk) => splitter.push(chunk, (bytes) => frames.push(decodeFrame(bytes.slice()))))
  const closed = new Promise((resolve) => socket.on('close', resolve))
  await once(socket, 'connect')
  return { socket, frames, closed }
}

/** A raw socket, with the link that the listener made of it. */
export async function rawPeer(listener) {
  const raw = await rawSocket(listener)
  const find = () => [...listener.links].find(({ remote }) => remote.endsWith(`:${raw.socket.localPort}`))
  await eventually(find).toBeDefined()
  return { ...raw, link: find() }
}

/** A loopback port at which a dial hangs: its thread never accepts, and its backlog is full. */
export async function stalledPort() {
  const wake = new Int32Array(new SharedArrayBuffer(4))
  const source = `
    const { parentPort, workerData } = require('node:worker_threads')
    const server = require('node:net').createServer().listen({ host: '127.0.0.1', port: 0, backlog: 1 }, () => {
      parentPort.postMessage(server.address().port)
      Atomics.wait(workerData, 0, 0, 120000)
    })`
  const thread = new Worker(source, { eval: true, workerData: wake, execArgv: [] })
  onTestFinished(async () => void (await thread.terminate()))
  const [port] = await once(thread, 'message')
  // Linux queues one more than the backlog.
  for (let count = 0; count < (process.platform === 'linux' ? 2 : 1); count++) await rawSocket({ port })
  return port
}

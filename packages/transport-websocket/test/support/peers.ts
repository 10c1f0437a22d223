import { once } from 'node:events'
import { Route } from '@ockam-ts/core'
import { encodeFrame, withLengthPrefix } from '@ockam-ts/core/wire'
import { connect, createNode } from '@ockam-ts/node'
import { closedWithTest } from '@ockam-ts/test-support'
import { expect, onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { webSocketTransport } from '../../src/index.ts'
import { listenWebSocket } from '../../src/node.ts'

export const testNode = (options = {}) => closedWithTest(createNode(options))

export function startEchoer(node, from) {
  node.startWorker('echoer', (ctx, msg) => ctx.send(msg.returnRoute, msg.body), { from })
}

export async function echoServer({ address = 0, clock, ...options } = {}) {
  const node = testNode({ clock })
  const listener = await listenWebSocket(node, address, options)
  startEchoer(node, listener)
  return { node, listener }
}

/** Connects to a multiaddr or a URL, checks that its echoer answers, and resolves to the link. */
export async function expectEcho(to, options = { proxy: false }) {
  const client = testNode({ transports: [webSocketTransport(options)] })
  const { route, hops } = await connect(
    client,
    to.startsWith('/') ? `${to}/service/echoer` : `3#${to};echoer`,
  )
  expect((await client.sendAndReceive(route, Uint8Array.of(7))).body).toEqual(Uint8Array.of(7))
  return hops[0]
}

/** A WebSocket that the test drives by hand. Rejects if the listener refuses it. */
export async function rawClient(url, options = {}, protocols = ['ockam-ts.1']) {
  const socket = new WebSocket(url, protocols, options).on('error', () => {})
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  return socket
}

export const data = (...parts) => Buffer.concat([Buffer.of(0), ...parts])
export const VERSION = data(Buffer.of(1))

export function frame(to, body) {
  const routes = { onwardRoute: Route.parse(to), returnRoute: Route.parse('raw') }
  return Buffer.concat(withLengthPrefix(encodeFrame({ ...routes, payload: [body] })))
}

import { levelsOff, until } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { connectWebSocket } from '../src/index.ts'
import { data, echoServer, expectEcho, frame, rawClient, testNode, VERSION } from './support/peers.ts'

async function rawPeer(options) {
  const { node, listener } = await echoServer(options)
  const socket = await rawClient(listener.url)
  socket.send(VERSION)
  return { node, listener, socket, link: [...listener.links][0] }
}

test.each([
  ['text', 'hello', 'malformed'],
  ['an empty message', Buffer.of(), 'malformed'],
  ['an unknown kind', Buffer.of(2, 0), 'malformed'],
  ['a short credit', Buffer.of(1, 0), 'malformed'],
  ['a message over 16 KiB', data(Buffer.alloc(16 * 1024 + 1)), 'connection_lost'],
  ['a frame that claims 4 GB', data(Buffer.alloc(4, 255)), 'message_too_large'],
])('%s closes that link and no other', async (_, message, code) => {
  const { listener, socket, link } = await rawPeer()
  const other = await expectEcho(listener.url)
  socket.send(message)
  expect(await link.closed).toMatchObject({ code })
  await expectEcho(listener.url)
  expect(other.isClosed).toBe(false)
})

test.each([
  ['large', 16_000],
  ['tiny', 1],
])('a peer that sends %s messages without credit is cut off', async (_, size) => {
  const { node, listener, socket, link } = await rawPeer({ windowBytes: 256 * 1024 })
  node.createContext({ address: 'deaf', from: listener })
  const message = data(frame('deaf', Buffer.alloc(size)))
  for (let sent = 0; sent < 20_000 && !link.isClosed; sent++) {
    await new Promise((resolve) => socket.send(message, () => setImmediate(resolve)))
  }
  expect((await link.closed).message).toContain('more than it had credit for')
})

test('a peer that grants endless credit and reads nothing still holds up the sender', async () => {
  const { node, socket, link } = await rawPeer()
  socket.send(Buffer.of(1, 255, 255, 255, 255))
  socket.pause()
  const context = node.createContext()
  let sent = 0
  const sending = (async () => {
    for (; sent < 100; sent++) await context.send([link, 'raw'], new Uint8Array(2 ** 20))
  })()
  await until(() => sent > 0)
  expect(await levelsOff(() => sent)).toBeLessThan(48)
  socket.resume()
  await sending
})

test('part of a frame counts as life, and so does credit', async () => {
  const { node, socket, link } = await rawPeer()
  const { carrier } = node.metadataOf(link.address)
  for (const message of [data(Buffer.of(0, 255, 0, 0)), data(Buffer.of(9)), Buffer.of(1, 0, 0, 0, 1)]) {
    const before = await levelsOff(() => carrier.heardAt, 50)
    socket.send(message)
    await until(() => carrier.heardAt > before)
  }
  expect(link.isClosed).toBe(false)
})

test('a node that is not reading can still send', async () => {
  const { node, listener } = await echoServer()
  const deaf = node.createContext({ address: 'deaf', from: listener })
  const client = testNode()
  const link = await connectWebSocket(client, listener.url, { proxy: false })
  const near = client.createContext({ address: 'near', from: link })
  for (let count = 0; count < 24; count++) void near.send([link, 'deaf'], new Uint8Array(2 ** 20))
  const [accepted] = listener.links
  for (let count = 0; count < 24; count++) {
    await deaf.send([accepted, 'near'], new Uint8Array(2 ** 20))
    expect((await near.receive()).body.length).toBe(2 ** 20)
  }
})

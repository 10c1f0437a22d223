import { once } from 'node:events'
import { createServer } from 'node:net'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { connectTcp } from '../src/index.ts'
import {
  echoServer,
  eventually,
  expectEcho,
  frame,
  rawPeer,
  rawSocket,
  testNode,
  VERSION,
} from './support/sockets.ts'

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')
const hello = Buffer.concat([VERSION, frame('echoer', Buffer.from('hello'))])

test.each([
  ['HTTP', Buffer.from('GET / HTTP/1.1\r\n\r\n'), 'unsupported_version'],
  ['a wrong version', hex('02'), 'unsupported_version'],
  ['a frame of no bytes', hex('01 00000000'), 'malformed'],
  ['a frame that is not CBOR', hex('01 00000003 ffffff'), 'malformed'],
  ['a payload longer than its frame', hex('01 00000004 83808045'), 'malformed'],
  ['a length one over the limit', hex('01 01000001'), 'message_too_large'],
  ['a length of 4 GiB', hex('01 ffffffff'), 'message_too_large'],
])('%s ends that connection, and the node serves on', async (_, bytes, code) => {
  const { node, listener } = await echoServer()
  const { socket, link, closed } = await rawPeer(listener)
  socket.write(bytes)
  await closed
  expect([(await link.closed).code, node.drops.get('bad_frame')]).toEqual([code, 1])
  await expectEcho(listener.hostPort)
})

test.each(['end', 'resetAndDestroy'])('%s() after any byte is a lost connection', async (ending) => {
  const { node, listener } = await echoServer()
  for (let length = 0; length <= hello.length; length++) {
    const { socket, link } = await rawPeer(listener)
    await new Promise((resolve) => socket.write(hello.subarray(0, length), resolve))
    socket[ending]()
    expect((await link.closed).code).toBe('connection_lost')
  }
  if (ending === 'end') expect(node.drops.get('bad_frame')).toBe(hello.length - 2)
  expect(node.listWorkers().join()).toBe('0#echoer')
  await expectEcho(listener.hostPort)
})

test('a reset right at connecting leaves nothing behind', async () => {
  const { node, listener } = await echoServer()
  await Promise.all(
    Array.from({ length: 50 }, async () => (await rawSocket(listener)).socket.resetAndDestroy()),
  )
  await (await expectEcho(listener.hostPort)).close()
  await eventually(() => node.listWorkers().join()).toBe('0#echoer')
})

test('a reset releases a sender that the peer held up', async () => {
  const { node, listener } = await echoServer()
  const { socket, link } = await rawPeer(listener)
  socket.pause()
  const sends = [1, 2, 3].map(() => node.send([link, 'raw'], new Uint8Array(15 * 2 ** 20)))
  socket.resetAndDestroy()
  await Promise.all(sends)
  expect((await link.closed).code).toBe('connection_lost')
})

test('random damage to a frame never harms the node', async () => {
  const { node, listener } = await echoServer()
  const damage = fc.array(fc.tuple(fc.nat(hello.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 })
  for (const changes of fc.sample(damage, { seed: 1, numRuns: 150 })) {
    const bytes = Buffer.from(hello)
    for (const [index, value] of changes) bytes[index] = value
    const { socket, closed } = await rawSocket(listener)
    socket.end(bytes)
    await closed
  }
  expect(node.listWorkers().join()).toBe('0#echoer')
  await expectEcho(listener.hostPort)
})

test('heartbeats and unknown addresses keep the connection, and draw no frame', async () => {
  const { node, listener } = await echoServer()
  const { socket, frames } = await rawPeer(listener)
  socket.write(Buffer.concat([hex('01 00000004 83808040'), frame('nobody'), frame('echoer', Buffer.of(1))]))
  await eventually(() => frames.length).toBeGreaterThan(0)
  expect(frames.map(({ returnRoute, wantsNotices }) => [`${returnRoute}`, wantsNotices])).toEqual([
    ['0#echoer', false],
  ])
  expect([...node.drops]).toEqual([['unknown_address', 1]])
})

test('a frame that trickles in byte by byte arrives whole', async () => {
  const { socket, frames } = await rawPeer((await echoServer()).listener)
  for (const byte of hello)
    await new Promise((resolve) => socket.write(Buffer.of(byte), () => setImmediate(resolve)))
  await eventually(() => frames.map(({ payload }) => `${Buffer.concat(payload)}`)).toEqual(['hello'])
})

test('a listener’s own size limit applies', async () => {
  const { socket, link } = await rawPeer((await echoServer({ maxMessageBytes: 100 })).listener)
  socket.write(Buffer.concat([VERSION, frame('echoer', Buffer.alloc(100))]))
  expect((await link.closed).code).toBe('message_too_large')
})

test.each([
  ['speaks another protocol', (socket) => socket.write('SSH-2.0\r\n'), 'unsupported_version'],
  ['hangs up', (socket) => socket.once('data', () => socket.end()), 'connection_lost'],
  ['resets', (socket) => socket.once('data', () => socket.resetAndDestroy()), 'connection_lost'],
])('a request to a server that %s fails with the cause', async (_, behave, code) => {
  const server = createServer((socket) => behave(socket.on('error', () => {}))).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  const node = testNode()
  const link = await connectTcp(node, server.address().port)
  await expect(node.sendAndReceive([link, 'echoer'], Buffer.of())).rejects.toMatchObject({ code })
})

test('a link that a stuck worker has paused still notices a reset', async () => {
  const { node, listener } = await echoServer()
  const stuck = vi.fn(() => new Promise(() => {}))
  node.startInlineWorker('stuck', stuck, { from: listener })
  const { socket, link } = await rawPeer(listener)
  socket.write(Buffer.concat([VERSION, frame('stuck')]))
  await eventually(() => stuck.mock.calls.length).toBe(1)
  socket.resetAndDestroy()
  expect((await link.closed).code).toBe('connection_lost')
})

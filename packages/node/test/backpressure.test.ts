import { expect, onTestFinished, test, vi } from 'vitest'
import { createLink } from '../src/index.ts'
import { isPending, latch, nothing, scriptedPeer, testNode } from './support/nodes.ts'

test('a full mailbox holds the sender until there is room', async () => {
  const node = testNode()
  const slow = node.createContext({ capacity: 2 })
  expect(await isPending(node.send(slow, nothing))).toBe(false)
  const second = node.send(slow, nothing)
  expect(await isPending(second)).toBe(true)
  await slow.receive()
  expect(await isPending(second)).toBe(false)
})

test('a mebibyte fills a mailbox too, and closing it releases the sender', async () => {
  const node = testNode()
  const slow = node.createContext()
  const sent = node.send(slow, new Uint8Array(2 ** 20))
  expect(await isPending(sent)).toBe(true)
  await slow.close()
  expect([await isPending(sent), node.drops.get('worker_stopped')]).toEqual([false, 1])
})

test('a sender that does not wait is refused at the hard limit, even with empty messages', async () => {
  const node = testNode()
  node.startWorker('stuck', () => latch().opened, { maxQueuedBytes: 10 * 512 })
  for (let count = 0; count < 11; count++) void node.send('stuck', nothing)
  await expect(node.send('stuck', nothing)).rejects.toMatchObject({ code: 'mailbox_full' })
  expect(node.drops.get('mailbox_full')).toBe(1)
})

test('a worker never waits for room in its own mailbox', async () => {
  const node = testNode()
  let handled = 0
  const worker = node.startWorker('fan', async (context) => {
    if (handled++ === 0) for (let count = 0; count < 40; count++) await context.send('fan', nothing)
  })
  await node.send(worker, nothing)
  await expect.poll(() => handled).toBe(41)
})

test('a full mailbox pauses the link that feeds it', async () => {
  const node = testNode()
  const peer = scriptedPeer(node)
  const slow = node.createContext({ capacity: 1, from: peer.link })
  const pause = peer.say(slow)
  expect(await isPending(pause)).toBe(true)
  await slow.receive()
  expect(await isPending(pause)).toBe(false)
})

function stalledPeer(node, options) {
  return Object.assign(scriptedPeer(node, options), { pressure: latch().opened })
}

test('a link closes when senders that do not wait pass its backlog', async () => {
  const node = testNode()
  const { link } = stalledPeer(node, { maxBacklogBytes: 10_000 })
  const sends = Array.from({ length: 4 }, () => node.send([link, 'far'], new Uint8Array(4000)))
  expect((await link.closed).code).toBe('backlog_full')
  await Promise.all(sends)
})

test('answers pass a full link up to a bound, so two nodes cannot block each other', () => {
  const node = testNode()
  const peer = stalledPeer(node)
  node.startInlineWorker('echo', (ctx, msg) => ctx.answer(msg, msg.payload), { from: peer.link })
  const ask = () => peer.say('echo', 'asker', { payload: [new Uint8Array(400_000)] })
  expect([ask(), ask(), ask()]).toEqual([undefined, undefined, expect.any(Promise)])
})

test('a shared link buffers instead of pushing back, and drops a peer that reads nothing', async () => {
  const node = testNode()
  const { link } = stalledPeer(node, { stallTimeout: 5000 })
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  node.findTerminal(link).carrier.share(() => true)
  for (let count = 0; count < 3; count++) await node.send([link, 'far'], nothing)
  await vi.advanceTimersByTimeAsync(4999)
  expect(link.isClosed).toBe(false)
  await vi.advanceTimersByTimeAsync(1)
  expect((await link.closed).code).toBe('peer_stalled')
})

test('a wire that throws ends its link, so that no frame goes missing in silence', async () => {
  const node = testNode()
  const link = createLink(
    node,
    { framing: 'message', write: () => JSON.parse('{'), close() {} },
    { remote: 'x' },
  )
  await node.send([link, 'far'], nothing)
  expect((await link.closed).code).toBe('connection_lost')
})

test('a request over the link’s limit fails at once, and the link lives', async () => {
  const node = testNode()
  const { link, frames } = scriptedPeer(node, { maxMessageBytes: 1000 })
  const request = node.sendAndReceive([link, 'far'], new Uint8Array(1000))
  await expect(request).rejects.toMatchObject({ code: 'message_too_large' })
  expect([link.isClosed, frames, node.drops.get('message_too_large')]).toEqual([false, [], 1])
})

import { Address, Route, systemClock } from '@ockam-ts/core'
import { expect, test, vi } from 'vitest'
import { Quota, Resource } from '../src/toolkit.ts'
import { latch, scriptedPeer, testNode } from './support/nodes.ts'

const longest = Array(63).fill(Address.of(0, 'x'.repeat(1024)))

test.each([
  ['tracing headers', '', { tracing: 'x'.repeat(60_000) }],
  ['routes', longest, {}],
])("%s count against a mailbox's bytes", (_, back, more) => {
  const node = testNode()
  const peer = scriptedPeer(node)
  node.startWorker('stuck', () => latch().opened, { from: peer.link, maxQueuedBytes: 100_000 })
  for (let i = 0; i < 3; i++) peer.say('stuck', back, more)
  expect(node.drops.get('mailbox_full')).toBe(1)
})

test('a peer that asks and never reads is paused, even by a worker that does not wait for its answers', async () => {
  const node = testNode()
  const peer = scriptedPeer(node)
  const wire = latch()
  peer.pressure = wire.opened
  const answer = (context, message) => void context.answer(message, [new Uint8Array(400_000)])
  node.startInlineWorker('careless', answer, { from: peer.link })
  const pauses = [1, 2, 3].map(() => peer.say('careless', 'asker'))
  expect(pauses.map(Boolean)).toEqual([false, false, true])
  peer.pressure = undefined
  wire.open()
  await pauses[2]
  expect(peer.say('careless', 'asker')).toBeUndefined()
})

test('a peer that sends to itself through the node is paused when it does not read', () => {
  const node = testNode()
  const peer = scriptedPeer(node)
  peer.pressure = latch().opened
  node.flowControls.addConsumer(peer.link.address, peer.link)
  expect(peer.say([peer.link, 'self'])).toBeInstanceOf(Promise)
})

test.each([
  ['too many addresses', Array(65).fill('x')],
  ['too long an address', Address.of(0, 'x'.repeat(1025))],
])('a route with %s, which a Rust relay passes on, costs that frame and not the link', (_, route) => {
  const node = testNode()
  const peer = scriptedPeer(node)
  const handler = vi.fn()
  node.startWorker('w', handler, { from: peer.link })
  peer.say('w', route)
  peer.say('w')
  expect([peer.link.isClosed, handler.mock.calls.length]).toEqual([false, 1])
  expect([...node.drops]).toEqual([['route_too_long', 1]])
})

test('a notice looks only at the routes that it names, however alike the others are', () => {
  const node = testNode()
  const peer = scriptedPeer(node)
  let looks = 0
  const lost = []
  for (let i = 0; i < 1000; i++) {
    const { addresses } = Route.from([peer.link, 'a', 'b', `${i}`])
    const counted = Object.defineProperty(Route.empty.slice(0), 'addresses', {
      get: () => ++looks && addresses,
    })
    node.watchRoute(counted, () => lost.push(i))
  }
  looks = 0
  for (const last of ['none', '7']) peer.say('ockam-ts.lost', ['a', 'b', last])
  expect(lost).toEqual([7])
  expect(looks).toBeLessThan(100)
  peer.say('ockam-ts.lost', 'a')
  expect(lost).toHaveLength(1000)
})

test('a line that a peer can provoke at will does not flood the log, or hide other lines', () => {
  let now = 0
  const logger = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() }
  const node = testNode({ logger, clock: { ...systemClock, monotonic: () => now } })
  for (let i = 0; i < 1000; i++) node.logger.warn({}, 'refused')
  node.logger.warn({}, 'another')
  expect([logger.warn.mock.calls.length, logger.debug.mock.calls.length]).toEqual([101, 900])
  now += 10_000
  node.logger.warn({ peer: 'p' }, 'refused')
  expect(logger.warn).toHaveBeenLastCalledWith({ peer: 'p', suppressed: 900 }, 'refused')
})

test('a peer that floods a full quota evicts its own members, not those of others', () => {
  class Member extends Resource {
    teardown() {}
  }
  const quota = new Quota({ code: 'full', total: 10, perPeer: 10, mayEvict: () => true })
  const join = (peer) => {
    const member = new Member()
    if (quota.makeRoom(peer)) quota.add(peer, member)
    return member
  }
  const members = [join('modest')]
  for (let i = 0; i < 100; i++) join(`flooder ${i % 3}`)
  expect([members[0].isClosed, quota.members.size]).toEqual([false, 10])
})

test('the audit log loses no line, however many there are', () => {
  const info = vi.fn()
  const node = testNode({ logger: { debug() {}, info, warn() {}, error() {} } })
  for (let i = 0; i < 500; i++) node.logger.info({ audit: 'member_deleted' }, 'deleted a member')
  expect(info).toHaveBeenCalledTimes(500)
})

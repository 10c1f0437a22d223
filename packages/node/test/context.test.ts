import { denyAll, reroute } from '@ockam-ts/core'
import { expect, test } from 'vitest'
import { echo, isPending, latch, nothing, testNode, text } from './support/nodes.ts'

test('each mailbox has access controls of its own', async () => {
  const node = testNode()
  const reached = []
  const worker = node.startWorker('main', (_, { onwardRoute }) => reached.push(`${onwardRoute}`), {
    incoming: denyAll,
    mailboxes: [{ address: 'side', outgoing: denyAll }],
  })
  const other = node.createContext()
  expect(worker.mailboxes.map(({ address }) => `${address}`)).toEqual(['0#main', '0#side'])
  await expect(other.send('main', nothing)).rejects.toMatchObject({ code: 'denied_incoming' })
  await other.send('side', nothing)
  await worker.send(other, nothing)
  await expect(worker.send(other, nothing, { from: 'side' })).rejects.toMatchObject({
    code: 'denied_outgoing',
  })
  expect(reached).toEqual(['0#side'])
  expect(Object.fromEntries(node.drops)).toEqual({ denied_incoming: 1, denied_outgoing: 1 })
})

test.each([
  ['throws', () => JSON.parse('{')],
  ['answers with a promise', async () => true],
])('an access control that %s refuses', async (_, incoming) => {
  const node = testNode()
  await expect(node.send(node.createContext({ incoming }), nothing)).rejects.toMatchObject({
    code: 'denied_incoming',
  })
})

test('a taken address is refused, and claims none of the others', () => {
  const node = testNode()
  node.createContext({ address: 'taken' })
  for (const address of ['taken', 'new']) {
    expect(() => node.startWorker('new', echo, { mailboxes: [{ address }] })).toThrow(/is taken/)
  }
  expect(node.listWorkers().join()).toBe('0#taken')
})

test('sends to itself from another of its addresses, but not from a stranger’s', async () => {
  const context = testNode().createContext({ address: 'a', mailboxes: [{ address: 'b' }], ...text })
  await context.send('a', 'hi', { from: 'b' })
  const { body, returnRoute } = await context.receive()
  expect([body, `${returnRoute}`]).toEqual(['hi', '0#b'])
  await expect(context.send('a', 'hi', { from: 'c' })).rejects.toMatchObject({ code: 'not_own_address' })
})

test.each([
  ['', 'empty_route', /empty/],
  ['nobody', 'unknown_address', /0#nobody/],
  ['1#localhost:4000;echoer', 'unknown_address', /connect\(\)/],
  ['a;;b', 'invalid_route', /position 3/],
])('a send to "%s" fails with %s', async (route, code, message) => {
  const node = testNode()
  const failure = { code, message: expect.stringMatching(message) }
  await expect(node.send(route, nothing)).rejects.toMatchObject(failure)
  await expect(node.sendAndReceive(route, nothing)).rejects.toMatchObject(failure)
  expect(node.listWorkers()).toEqual([])
})

test('local info and the protocol version survive a forward from a second address', async () => {
  const node = testNode()
  const end = node.createContext()
  const forward = (ctx, msg) =>
    ctx.forward(reroute(msg, msg.onwardRoute.slice(1), msg.returnRoute), { from: 'out' })
  node.startWorker('in', forward, { outgoing: denyAll, mailboxes: [{ address: 'out' }] })
  await node.send(['in', end], nothing, { localInfo: { user: 'a' }, protocolVersion: 2 })
  await node.send(['in', end], nothing)
  expect(await end.receive()).toMatchObject({ localInfo: { user: 'a' }, protocolVersion: 2 })
  expect(await end.receive()).toMatchObject({ localInfo: undefined, protocolVersion: 1 })
})

test('a receive ends on its timeout, its signal or a close, and takes no later message', async () => {
  const context = testNode().createContext(text)
  await expect(context.receive({ timeout: 1 })).rejects.toMatchObject({ code: 'timeout' })
  await context.send(context, 'kept')
  await expect(context.receive({ signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'aborted' })
  expect((await context.receive()).body).toBe('kept')
  const waiting = context.receive()
  void context.close()
  await expect(waiting).rejects.toMatchObject({ code: 'closed' })
})

test('a receive that is aborted just after its message came does not lose it', async () => {
  const context = testNode().createContext(text)
  const controller = new AbortController()
  const waiting = context.receive({ signal: controller.signal })
  void context.send(context, 'just in time')
  controller.abort()
  expect((await waiting).body).toBe('just in time')
})

test('concurrent requests get their own replies, and leave no address behind', async () => {
  const node = testNode()
  node.startWorker('echoer', async (context, message) => echo(context, message), text)
  node.startWorker('mute', () => {})
  const bodies = Array.from({ length: 50 }, (_, index) => `${index}`)
  const replies = await Promise.all(bodies.map((body) => node.sendAndReceive('echoer', body, text)))
  expect(replies.map(({ body }) => body)).toEqual(bodies)
  await expect(node.sendAndReceive('mute', nothing, { timeout: 1 })).rejects.toMatchObject({
    code: 'timeout',
  })
  expect(node.listWorkers().join()).toBe('0#echoer,0#mute')
})

test('a context’s request takes its codec and its outgoing access control', async () => {
  const node = testNode()
  node.startWorker('echoer', echo)
  expect((await node.createContext(text).sendAndReceive('echoer', 'hi')).body).toBe('hi')
  const muzzled = node.createContext({ outgoing: denyAll })
  await expect(muzzled.sendAndReceive('echoer', nothing)).rejects.toMatchObject({ code: 'denied_outgoing' })
  const picky = node.sendAndReceive('echoer', nothing, { incoming: denyAll, timeout: 1 })
  await expect(picky).rejects.toMatchObject({ code: 'timeout' })
})

test('waits for a worker until it has initialized', async () => {
  const node = testNode()
  const ready = latch()
  const waiting = node.waitForWorker('late')
  node.startWorker('late', { initialize: () => ready.opened, handleMessage: echo })
  expect([node.hasWorker('late'), await isPending(waiting)]).toEqual([true, true])
  ready.open()
  await waiting
  await node.waitForWorker('late', { timeout: 0 })
  await expect(node.waitForWorker('never', { timeout: 1 })).rejects.toMatchObject({ code: 'timeout' })
})

test('metadata and the terminal address of a route last as long as their worker', async () => {
  const node = testNode()
  node.createContext({ address: 'plain' })
  const exit = node.createContext({ address: 'exit', terminal: true, attributes: { zone: 'b' } })
  expect(node.metadataOf('plain')).toMatchObject({ terminal: false, attributes: {} })
  expect(node.findTerminal('plain;exit;beyond')).toMatchObject({
    address: exit.address,
    attributes: { zone: 'b' },
  })
  await exit.close()
  expect([node.metadataOf('exit'), node.findTerminal('plain;exit')]).toEqual([undefined, undefined])
})

test('a processor loops until it returns false', async () => {
  const node = testNode()
  const log = []
  const processor = node.startProcessor(
    'loop',
    {
      initialize: () => log.push('init'),
      process: async (context) => log.push((await context.receive()).body) < 3,
      shutdown: () => log.push('end'),
    },
    text,
  )
  for (const body of ['a', 'b']) await node.send('loop', body, text)
  expect(await processor.closed).toBeUndefined()
  expect([log, node.hasWorker('loop')]).toEqual([['init', 'a', 'b', 'end'], false])
})

test('a processor stops when it throws or is stopped, and a busy one lets timers run', async () => {
  const node = testNode()
  expect((await node.startProcessor('bad', () => JSON.parse('{')).closed).code).toBe('worker_failed')
  const busy = node.startProcessor('busy', () => true)
  const waiting = node.startProcessor('waiting', async (context) => Boolean(await context.receive()))
  await new Promise((resolve) => setTimeout(resolve))
  await Promise.all([node.stop('busy'), node.stop('waiting')])
  expect([await busy.closed, await waiting.closed, node.errors.length]).toEqual([undefined, undefined, 1])
})

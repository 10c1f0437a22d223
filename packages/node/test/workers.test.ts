import { cborCodec, Route, reroute } from '@ockam-ts/core'
import { expect, test } from 'vitest'
import { createNode } from '../src/index.ts'
import { echo, latch, nextTurn, nothing, testNode, text } from './support/nodes.ts'

test('a closure is a worker in one line', async () => {
  const node = createNode()
  node.startWorker('echoer', (ctx, msg) => ctx.send(msg.returnRoute, msg.body))
  const reply = await node.sendAndReceive('echoer', new Uint8Array([1]))
  await node.close()
  expect(reply.body).toEqual(new Uint8Array([1]))
  expect(node.listWorkers()).toEqual([])
})

test('a codec decodes bodies, and a reply can have another', async () => {
  const node = testNode()
  const codec = cborCodec<{ terms: number[] }>()
  node.startWorker('join', (ctx, msg) => ctx.send(msg.returnRoute, msg.body.terms.join('+'), text), { codec })
  const reply = await node.sendAndReceive('join', { terms: [1, 2] }, { codec, replyCodec: text.codec })
  expect(reply.body).toBe('1+2')
  await expect(node.send('join', 'not bytes')).rejects.toMatchObject({ code: 'invalid_argument' })
})

test('a body that does not decode is counted, and the worker carries on', async () => {
  const node = testNode()
  node.startWorker('echoer', echo, text)
  await node.send('echoer', Uint8Array.of(9))
  expect(node.drops.get('undecodable_body')).toBe(1)
  expect((await node.sendAndReceive('echoer', 'hi', text)).body).toBe('hi')
})

test('a handler that throws or rejects is reported, and the worker carries on', async () => {
  const node = testNode()
  const handler = (context, message) => {
    if (message.body === 'throw') throw new Error('thrown')
    return message.body === 'reject' ? Promise.reject(new Error('rejected')) : echo(context, message)
  }
  node.startWorker('moody', handler, text)
  await node.send('moody', 'throw', text)
  await node.send('moody', 'reject', text)
  expect((await node.sendAndReceive('moody', 'hi', text)).body).toBe('hi')
  expect(node.errors.map(({ err, worker }) => `${worker} ${err.message}`)).toEqual([
    '0#moody thrown',
    '0#moody rejected',
  ])
})

test('messages wait for initialize, then run in order and one at a time, before shutdown', async () => {
  const node = testNode()
  const log = []
  const step = async (name) => {
    log.push(`${name}(`)
    await nextTurn()
    log.push(')')
  }
  const worker = node.startWorker('steps', {
    initialize: () => step('init'),
    handleMessage: (_, { body }) => step(body[0]),
    shutdown: () => step('end'),
  })
  for (const byte of [1, 2, 3]) await node.send('steps', Uint8Array.of(byte))
  await worker.close({ timeout: 30_000 })
  expect(log.join('')).toBe('init()1()2()3()end()')
})

test('a handler is not re-entered by its own message', async () => {
  const node = testNode()
  const log = []
  node.startWorker('self', (context, { body: [count] }) => {
    if (count > 0) void context.send('self', Uint8Array.of(count - 1))
    log.push(count)
  })
  await node.send('self', Uint8Array.of(2))
  expect(log).toEqual([2, 1, 0])
})

test('a worker whose initialize fails stops with the cause, and frees its address', async () => {
  const node = testNode()
  const worker = node.startWorker('broken', {
    initialize: () => Promise.reject(new Error('no disk')),
    handleMessage: echo,
  })
  expect(await worker.closed).toMatchObject({ code: 'worker_failed', cause: { message: 'no disk' } })
  expect(node.hasWorker('broken')).toBe(false)
})

test('a worker owns its body, while an inline worker borrows it at once', () => {
  const node = testNode()
  const seen = {}
  node.startWorker('keeps', (_, { body }) => Object.assign(seen, { kept: body }))
  node.startInlineWorker('borrows', (_, { payload }) => void Object.assign(seen, { borrowed: payload[0] }))
  const sender = node.createContext()
  const bytes = Uint8Array.of(1)
  for (const to of ['keeps', 'borrows']) {
    const message = { onwardRoute: Route.parse(to), returnRoute: Route.empty, payload: [bytes] }
    expect(sender.forward(message)).toBeUndefined()
  }
  bytes[0] = 2
  expect(seen.kept).toEqual(Uint8Array.of(1))
  expect(seen.borrowed).toBe(bytes)
})

const hop = (context, message) =>
  context.forward(
    reroute(message, message.onwardRoute.slice(1), message.returnRoute.prepend(context.address)),
  )

test('a message passes 63 hops and comes back, and a longer route is refused', async () => {
  const node = testNode()
  const hops = Array.from({ length: 63 }, (_, index) => node.startWorker(`hop${index}`, hop))
  node.startWorker('echoer', echo, text)
  const reply = await node.sendAndReceive([hops, 'echoer'], 'far', text)
  expect(reply.body).toBe('far')
  expect(reply.returnRoute.equals([hops, 'echoer'])).toBe(true)
  await expect(node.send([hops, 'hop0', 'echoer'], nothing)).rejects.toMatchObject({ code: 'route_too_long' })
})

test('a chain of 10,000 workers does not overflow the stack', async () => {
  const node = testNode()
  for (let at = 0; at < 10_000; at++)
    node.startWorker(`w${at}`, (ctx, { body }) => ctx.send(`w${at + 1}`, body))
  const end = node.createContext({ address: 'w10000' })
  await node.send('w0', Uint8Array.of(7))
  expect((await end.receive()).body).toEqual(Uint8Array.of(7))
})

test.each(['startWorker', 'startInlineWorker'])('a forwarding loop dies out (%s)', async (start) => {
  const node = testNode()
  const to = (next) => (ctx, msg) => ctx.forward(reroute(msg, Route.parse(next), msg.returnRoute))
  node[start]('a', to('b'))
  node[start]('b', to('a'))
  await node.send('a', nothing)
  await nextTurn()
  expect([...node.drops]).toEqual([['route_too_long', 1]])
})

test.each([
  ['at once', (answer) => answer()],
  ['after a wait', (answer) => Promise.resolve().then(answer)],
  ['and await the send', async (answer) => await answer()],
  ['after a longer wait', (answer) => Promise.resolve().then().then().then().then(answer)],
])('two workers that answer each other %s do not starve timers', async (_, when) => {
  const node = testNode()
  const limit = 500_000
  let turns = 0
  const timer = latch()
  const handler = (context, message) => when(() => void (++turns < limit && echo(context, message)))
  node.startWorker('pong', handler)
  setTimeout(timer.open)
  void node.startWorker('ping', handler).send('pong', nothing)
  await timer.opened
  expect(turns).toBeLessThan(limit)
})

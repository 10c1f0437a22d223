import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { allowPeers } from '@ockam-ts/core'
import {
  ask,
  dial,
  freePort,
  levelsOff,
  readAll,
  sampleHash,
  serve,
  serveEcho,
  until,
  writeSample,
} from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { streamMemory } from '../src/index.ts'
import { tunnel } from './tunnel.ts'

const MiB = 1024 * 1024
const exact = (length, seed) => ({ ending: 'end', length, hash: sampleHash(length, seed) })
const send = (socket, length, seed) => writeSample(socket, length, seed).then(() => socket.end())

async function inBatches(total, size, each) {
  const results = []
  while (results.length < total) results.push(...(await Promise.all(Array.from({ length: size }, each))))
  return results
}

test('both directions carry bulk data at once, and the relay sees only ciphertext', async () => {
  let sawPlaintext = false
  const tap = (bytes) => {
    sawPlaintext ||= bytes.includes('attack at dawn')
  }
  const { port } = await tunnel(await serveEcho(), { near: { tap }, far: { tap } })
  expect(await ask(dial(port), 'attack at dawn')).toBe('attack at dawn')
  const client = dial(port)
  void send(client, 30 * MiB)
  expect(await readAll(client)).toMatchObject(exact(30 * MiB))
  expect(sawPlaintext).toBe(false)
})

test.each(['client', 'target'])(
  'an answer that comes 2.5 s after the %s has ended its side arrives',
  async (first) => {
    const speak = (socket) => Promise.all([readAll(socket), send(socket, MiB)]).then(([answer]) => answer)
    const answer = async (socket) => {
      const request = await readAll(socket)
      await sleep(2500)
      socket.end(request.hash)
    }
    let atTarget
    const target = await serve((socket) => {
      atTarget = first === 'client' ? answer(socket) : speak(socket)
    })
    const client = dial((await tunnel(target)).port)
    const heard = first === 'client' ? await speak(client) : await answer(client).then(() => atTarget)
    expect(heard).toMatchObject({ ending: 'end', text: sampleHash(MiB) })
  },
)

test('1,000 short connections whose ends both write and end at once lose no byte, and leave nothing', async () => {
  const requests = []
  const target = await serve((socket) => requests.push(readAll(socket.end('from the target'))))
  const { port, nodes, inlet, outlet } = await tunnel(target)
  const workers = nodes.map((node) => node.listWorkers().length)
  const answers = await inBatches(1000, 50, () => readAll(dial(port).end('from the client')))
  const summary = (readings) => readings.map(({ ending, text }) => `${ending} ${text}`)
  expect(summary(answers)).toEqual(Array(1000).fill('end from the target'))
  expect(summary(await Promise.all(requests))).toEqual(Array(1000).fill('end from the client'))
  await until(() => inlet.stats.openStreams + outlet.stats.openStreams === 0)
  expect(nodes.map((node) => node.listWorkers().length)).toEqual(workers)
  expect([inlet.stats.failedStreams, outlet.stats.failedStreams]).toEqual([0, 0])
})

test('writes of every size around a frame arrive whole while the target stays open', async () => {
  const target = await serve((socket) => socket.once('data', (size) => writeSample(socket, Number(size))))
  const { port } = await tunnel(target)
  for (const size of [4, 16, 32, 64, 128, 256, 512].flatMap((k) => [k * 1024 - 1, k * 1024, k * 1024 + 1])) {
    const client = dial(port)
    client.write(String(size))
    const reading = await readAll(client, (length) => length === size && client.destroy())
    expect(reading.hash).toBe(sampleHash(size))
  }
})

test('each of 50 clients reads the banner of a target that speaks first', async () => {
  const { port } = await tunnel(await serve((socket) => socket.write('220 ready\r\n')))
  const banners = await inBatches(50, 50, async () => String(await once(dial(port), 'data')))
  expect(banners).toEqual(Array(50).fill('220 ready\r\n'))
})

test('a reset at either end is a reset at the other', async () => {
  const target = await serve((socket) => socket.write('hello'))
  const { port } = await tunnel(target)
  for (const resetter of [0, 1]) {
    const client = dial(port)
    await once(client, 'data')
    const ends = [client, [...target.sockets].at(-1)]
    const other = readAll(ends[1 - resetter])
    ends[resetter].resetAndDestroy()
    expect((await other).ending).toBe('reset')
  }
})

test('a client that resets while it is out of credit is noticed', async () => {
  const target = await serve((socket) => socket.pause())
  const { port, inlet, outlet } = await tunnel(target)
  const client = dial(port)
  void writeSample(client, 500 * MiB)
  await until(() => inlet.stats.bytesSent > 0)
  await levelsOff(() => inlet.stats.bytesSent)
  client.resetAndDestroy()
  await until(() => outlet.stats.openStreams === 0)
  expect(outlet.stats.failedStreams).toBe(1)
})

test('a target that refuses closes the client, and the inlet names the cause', async () => {
  const { port, inlet, outlet, entry } = await tunnel(await freePort())
  expect(await readAll(dial(port))).toMatchObject({ ending: 'reset', length: 0 })
  expect(inlet.stats.lastFailure.error.code).toBe('target_failed')
  expect(outlet.stats.lastFailure.error.message).toContain('ECONNREFUSED')
  expect(entry.node.log).toContainEqual(expect.objectContaining({ level: 'warn', code: 'target_failed' }))
})

test('an outlet that is gone closes the client, and the inlet names the cause', async () => {
  const { port, inlet, exit } = await tunnel(await serveEcho())
  await exit.node.close()
  await until(() => inlet.status.lastFailure?.code === 'unreachable')
  expect((await readAll(dial(port))).ending).toBe('reset')
  expect(inlet.stats.lastFailure.error.message).toContain('forward_to_db')
})

test('an outlet that was deleted from a living node closes the client', async () => {
  const { port, inlet, outlet } = await tunnel(await serveEcho())
  await outlet.close()
  expect((await readAll(dial(port))).ending).toBe('reset')
  expect(inlet.stats.lastFailure.error.message).toContain('cannot reach 0#outlet')
})

test.each(['outlet', 'inlet'])(
  'a policy at the %s that denies closes the client before the target is dialled',
  async (side) => {
    const target = await serveEcho()
    const { port, inlet } = await tunnel(target, { [side]: { allow: allowPeers(`I${'0'.repeat(64)}`) } })
    expect((await readAll(dial(port).end('let me in'))).ending).toBe('reset')
    expect(inlet.stats.lastFailure.error.code).toBe('access_denied')
    expect(target.accepted).toBe(0)
  },
)

test('five downloads that stop reading block their senders, and nothing else', async () => {
  const target = await serve((socket) =>
    socket.once('data', (word) =>
      String(word) === 'download' ? writeSample(socket, 4096 * MiB) : socket.write(word),
    ),
  )
  const { port, outlet, nodes } = await tunnel(target)
  for (let i = 0; i < 5; i++) dial(port).pause().write('download')
  await until(() => outlet.stats.bytesSent > MiB)
  expect(await levelsOff(() => outlet.stats.bytesSent)).toBeLessThan(5 * 32 * MiB)
  expect(await ask(dial(port), 'still there?')).toBe('still there?')
  for (const node of nodes) expect(streamMemory(node).bufferedBytes).toBeLessThan(5 * 17 * MiB)
})

test('100 downloads that pause past every timeout, beyond what memory holds, go on exact', async () => {
  const size = 6 * MiB
  const short = { resumeTimeout: 500, silenceTimeout: 2000 }
  const { port, entry, outlet } = await tunnel(await serve((socket) => send(socket, size)), {
    inlet: short,
    outlet: short,
  })
  const memory = streamMemory(entry.node)
  memory.maxBufferedBytes = 2 * MiB
  const clients = Array.from({ length: 100 }, () => dial(port).pause())
  await until(() => outlet.stats.openStreams === 100)
  await levelsOff(() => outlet.stats.bytesSent, 3000)
  expect(memory.bufferedBytes).toBeGreaterThan(0)
  expect(memory.bufferedBytes).toBeLessThanOrEqual(1 * MiB)
  const expected = exact(size)
  for (const reading of await Promise.all(clients.map((client) => readAll(client))))
    expect(reading).toMatchObject(expected)
})

test('100 downloads that are aborted in turn leave no socket, worker or memory behind', async () => {
  const target = await serve((socket) => writeSample(socket, 4096 * MiB))
  const { port, nodes, inlet, outlet } = await tunnel(target)
  const workers = nodes.map((node) => node.listWorkers().length)
  for (let i = 0; i < 100; i++) {
    const client = dial(port)
    await readAll(client, (length) => length > 200_000 && client.destroy())
  }
  await until(() => target.sockets.size + inlet.stats.openStreams + outlet.stats.openStreams === 0)
  expect(nodes.map((node) => node.listWorkers().length)).toEqual(workers)
  expect(nodes.map((node) => streamMemory(node).bufferedBytes)).toEqual([0, 0, 0])
})

test('the second of two small writes does not wait for an answer to the first', async () => {
  const target = await serve((socket) => readAll(socket, (length) => length % 2 === 0 && socket.write('!')))
  const client = dial((await tunnel(target)).port)
  for (let i = 0; i < 200; i++) {
    client.write('a')
    await new Promise(setImmediate)
    expect(await ask(client, 'b')).toBe('!')
  }
})

test('streams past the limit are refused, and admitted again once there is room', async () => {
  const { port, inlet, outlet } = await tunnel(await serveEcho(), { outlet: { maxStreamsPerPeer: 2 } })
  const clients = [dial(port), dial(port)]
  for (const client of clients) await ask(client, 'hi')
  expect((await readAll(dial(port))).ending).toBe('reset')
  expect(inlet.stats.lastFailure.error.code).toBe('too_many_streams')
  clients[0].end()
  await until(() => outlet.stats.openStreams === 1)
  expect(await ask(dial(port), 'hi')).toBe('hi')
})

test('closing an outlet refuses new streams, lets open ones finish, and resets those that do not', async () => {
  const { port, outlet } = await tunnel(await serveEcho())
  const [finishing, lingering] = [dial(port), dial(port)]
  for (const client of [finishing, lingering]) await ask(client, 'hi')
  const closing = outlet.close({ timeout: 4000 })
  expect((await readAll(dial(port))).ending).toBe('reset')
  expect(await readAll(finishing.end('bye'))).toMatchObject({ ending: 'end', text: 'bye' })
  expect((await readAll(lingering)).ending).toBe('reset')
  await closing
})

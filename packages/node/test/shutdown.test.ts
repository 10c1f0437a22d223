import { expect, test } from 'vitest'
import { echo, isPending, latch, nextTurn, nothing, scriptedPeer, testNode } from './support/nodes.ts'

const patient = { timeout: 30_000 }

test('loose workers stop first, then clusters from the last named to the first, then links', async () => {
  const node = testNode()
  const peer = scriptedPeer(node)
  const shutdown = async (context) => {
    await nextTurn()
    await context.send([peer.link, context.address], nothing)
  }
  for (const [name, cluster] of [['db', 'storage'], ['api', 'front'], ['loose'], ['cache', 'storage']]) {
    node.startWorker(name, { handleMessage() {}, shutdown }, { cluster })
  }
  await node.close(patient)
  expect(peer.frames.map(({ onwardRoute }) => onwardRoute.first.value)).toEqual([
    'loose',
    'api',
    'cache',
    'db',
  ])
  expect([peer.link.isClosed, node.errors]).toEqual([true, []])
})

async function busyWorker() {
  const node = testNode()
  const work = latch()
  const log = []
  const worker = node.startWorker('busy', {
    handleMessage: (_, { body }) => work.opened.then(() => log.push(body[0])),
    shutdown: () => log.push('end'),
  })
  for (const byte of [1, 2, 3]) await node.send('busy', Uint8Array.of(byte))
  return { node, work, log, worker }
}

test('a graceful stop frees the address at once, and finishes the queue', async () => {
  const { node, work, log } = await busyWorker()
  const stopping = node.stop('busy', patient)
  expect([node.hasWorker('busy'), await isPending(stopping)]).toEqual([false, true])
  work.open()
  await stopping
  expect(log).toEqual([1, 2, 3, 'end'])
  await expect(node.stop('busy')).rejects.toMatchObject({ code: 'unknown_address' })
})

test.each([0, 5])(
  'a stop with a timeout of %i gives up on a stuck handler, and counts the rest',
  async (timeout) => {
    const { node, log } = await busyWorker()
    await node.close({ timeout })
    expect([log, node.drops.get('worker_stopped')]).toEqual([['end'], 2])
  },
)

test('a shutdown that throws or hangs does not hold up the node', async () => {
  const node = testNode()
  node.startWorker('throws', { handleMessage() {}, shutdown: () => JSON.parse('{') })
  node.startWorker('hangs', { handleMessage() {}, shutdown: () => latch().opened })
  await node.close({ timeout: 5 })
  expect([node.listWorkers(), node.errors.length]).toEqual([[], 1])
})

test('a worker stops itself, or its whole node', async () => {
  const node = testNode()
  const once = node.startWorker('once', (context) => void context.close())
  node.startWorker('last', (context) => void context.node.close())
  await node.send('once', nothing)
  await once.closed
  expect(node.listWorkers().join()).toBe('0#last')
  await node.send('last', nothing)
  expect(await node.closed).toBeUndefined()
})

test('closing ends every wait, is safe twice, and refuses new work', async () => {
  const node = testNode()
  node.startWorker('mute', () => {})
  const waits = Promise.allSettled([
    node.sendAndReceive('mute', nothing),
    node.waitForWorker('never'),
    node.createContext().receive(),
  ])
  await Promise.all([node.close(), node[Symbol.asyncDispose]()])
  expect((await waits).map(({ reason }) => reason.code)).toEqual(['closed', 'closed', 'closed'])
  expect(() => node.startWorker('late', echo)).toThrow(/node is closed/)
  await expect(node.send('mute', nothing)).rejects.toMatchObject({ code: 'closed' })
})

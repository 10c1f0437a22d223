import { connect, createNode } from '@ockam-ts/node'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createMemoryNetwork } from '../src/index.ts'

async function connected() {
  vi.useFakeTimers()
  const network = createMemoryNetwork()
  const [client, server] = [createNode({ transports: [network] }), createNode()]
  onTestFinished(async () => {
    vi.useRealTimers()
    await Promise.all([client.close(), server.close()])
  })
  const listener = network.listen(server, 'server')
  const seen = []
  server.startWorker('sink', (_, { body }) => seen.push(body[0]), { from: listener })
  const connection = await connect(client, '255#server;sink')
  const send = (byte) => client.send(connection.route, Uint8Array.of(byte))
  return { network, client, server, listener, faults: listener.faults, connection, seen, send }
}

test('a delay holds frames for that long, and keeps their order', async () => {
  const { faults, seen, send } = await connected()
  faults.delay(100)
  await send(1)
  faults.delay(0)
  await send(2)
  await vi.advanceTimersByTimeAsync(99)
  expect(seen).toEqual([])
  await vi.advanceTimersByTimeAsync(1)
  expect(seen).toEqual([1, 2])
})

test('drops the chosen frames only', async () => {
  const { faults, seen, send } = await connected()
  faults.drop((frame) => frame.at(-1) === 2)
  for (const byte of [1, 2, 3]) await send(byte)
  faults.drop()
  await send(2)
  await vi.runAllTimersAsync()
  expect(seen).toEqual([1, 3, 2])
})

test('a freeze holds frames, closes and dials until the thaw', async () => {
  const { client, listener, faults, connection, seen, send } = await connected()
  const [accepted] = listener.links
  faults.freeze()
  await send(1)
  await connection.close()
  const dialling = connect(client, '255#server', { timeout: 1000 }).catch((error) => error.code)
  await vi.advanceTimersByTimeAsync(1000)
  expect([seen, accepted.isClosed, await dialling]).toEqual([[], false, 'timeout'])
  faults.thaw()
  await accepted.closed
  expect([seen, listener.links.size]).toEqual([[1], 0])
})

test('a cut ends both sides and loses what is in flight, and a new dial works', async () => {
  const { client, listener, faults, connection, seen, send } = await connected()
  faults.delay(100)
  await send(1)
  faults.cut()
  expect((await connection.closed).code).toBe('connection_lost')
  expect(listener.links.size).toBe(0)
  await client.send((await connect(client, '255#server;sink')).route, Uint8Array.of(2))
  await vi.runAllTimersAsync()
  expect(seen).toEqual([2])
})

test('a name has one listener at a time', async () => {
  const { network, server, listener } = await connected()
  expect(() => network.listen(server, 'server')).toThrow(expect.objectContaining({ code: 'address_in_use' }))
  await listener.close()
  expect(network.listen(server, 'server').name).toBe('server')
})

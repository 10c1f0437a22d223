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
const inlet = { protocol: 'rust' }

test.each(['rust', 'rust-skip-handshake'])(
  'with %s, a client that ends its side still gets a prompt answer',
  async (protocol) => {
    const target = await serve((socket) =>
      socket.once('data', () => writeSample(socket, 8 * MiB).then(() => socket.end())),
    )
    const { port } = await tunnel(target, { inlet: { protocol } })
    expect(await readAll(dial(port).end('GET'))).toMatchObject({ ending: 'end', hash: sampleHash(8 * MiB) })
  },
)

test('an upload arrives whole, and then its end', async () => {
  let reading
  const target = await serve((socket) => {
    reading = readAll(socket)
  })
  const client = dial((await tunnel(target, { inlet })).port)
  await writeSample(client, 20 * MiB)
  await readAll(client.end())
  expect(await reading).toMatchObject({ ending: 'end', hash: sampleHash(20 * MiB) })
})

test('a reader that stops holds up its sender with bounded memory, is not taken for dead, and goes on exact', async () => {
  const size = 100 * MiB
  const target = await serve((socket) => writeSample(socket, size).then(() => socket.end()))
  const { port, outlet, entry } = await tunnel(target, { inlet: { ...inlet, silenceTimeout: 1500 } })
  const client = dial(port).pause()
  await until(() => outlet.stats.bytesSent > 0)
  expect(await levelsOff(() => outlet.stats.bytesSent, 2000)).toBeLessThan(size)
  expect(streamMemory(entry.node).bufferedBytes).toBeLessThan(2 * MiB)
  expect(await readAll(client)).toMatchObject({ ending: 'end', hash: sampleHash(size) })
})

test('a target that refuses closes the client', async () => {
  expect((await readAll(dial((await tunnel(await freePort(), { inlet })).port))).length).toBe(0)
})

test('a lost link resets both applications, and new streams work', async () => {
  const target = await serveEcho()
  const portals = await tunnel(target, { inlet, near: {} })
  const client = dial(portals.port)
  await ask(client, 'hi')
  const readings = Promise.all([readAll(client), readAll([...target.sockets][0])])
  portals.near.cut()
  expect((await readings).map(({ ending }) => ending)).toEqual(['reset', 'reset'])
  await portals.inlet.whenUp()
  expect(await ask(dial(portals.port), 'again')).toBe('again')
})

import {
  ask,
  dial,
  forward,
  freePort,
  readAll,
  sampleHash,
  serve,
  serveEcho,
  until,
  writeSample,
} from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { roles } from './roles.ts'
import { rustHome } from './rust.ts'

const { ours, rust } = roles

test('between our ends, a stream keeps half-close and lives through kill -9 of an unmodified Rust relay', async () => {
  const size = 60_000_000
  const target = await serve((socket) =>
    readAll(socket)
      .then(() => writeSample(socket, size))
      .then(() => socket.end()),
  )
  let relay = await rust.relay()
  // Each start of the relay has a new port, and this keeps one address in front of them.
  const front = await forward(relay.port)
  const outlet = await ours.outlet(front.port, target.port)
  const { port, inlet } = await ours.inlet(front.port, outlet.identifier)

  const client = dial(port).end('GET')
  let received = 0
  let holdAt = size / 3
  const reading = readAll(client, (length) => {
    received = length
    if (length > holdAt) client.pause()
  })
  await until(() => received > holdAt)
  relay.program.child.kill('SIGKILL')
  relay = await rustHome().node('relay')
  front.target = relay.port
  holdAt = size
  client.resume()
  expect(await reading).toMatchObject({ ending: 'end', hash: sampleHash(size) })
  expect([inlet.stats.resumptions, target.accepted]).toEqual([1, 1])
})

test("a Rust inlet's client is closed when our target refuses, and when our policy denies", async () => {
  const relay = await ours.relay()
  let isOpen = true
  const outlet = await ours.outlet(relay.port, await freePort(), { allow: () => isOpen })
  const { port } = await rust.inlet(relay.port, outlet.identifier)
  for (const code of ['target_failed', 'access_denied']) {
    expect((await readAll(dial(port))).length).toBe(0)
    expect(outlet.outlet.stats.lastFailure.error.code).toBe(code)
    isOpen = false
  }
})

test("our inlet's client is closed when a Rust outlet's target refuses", async () => {
  const relay = await ours.relay()
  const { port, inlet } = await ours.inlet(
    relay.port,
    (await rust.outlet(relay.port, await freePort())).identifier,
  )
  expect((await readAll(dial(port))).ending).toBe('reset')
  expect(inlet.stats.lastFailure.error.code).toBe('outlet_silent')
})

test('with a Rust outlet, a half-closed client gets a prompt answer, and a lost link resets a stream', async () => {
  const relay = await ours.relay()
  const link = await forward(relay.port)
  const { port, inlet } = await ours.inlet(
    link.port,
    (await rust.outlet(relay.port, (await serveEcho()).port)).identifier,
  )
  expect(await readAll(dial(port).end('hello'))).toMatchObject({ ending: 'end', text: 'hello' })

  const client = dial(port)
  await ask(client, 'hi')
  const reading = readAll(client)
  link.cut()
  expect((await reading).ending).toBe('reset')
  await inlet.whenUp()
  expect(await ask(dial(port), 'again')).toBe('again')
})

test("when a Rust inlet is killed, our outlet resets its target's connection", async () => {
  const [relay, target] = [await ours.relay(), await serveEcho()]
  const { port, program } = await rust.inlet(
    relay.port,
    (await ours.outlet(relay.port, target.port)).identifier,
  )
  await ask(dial(port), 'hi')
  const reading = readAll([...target.sockets][0])
  program.child.kill('SIGKILL')
  expect((await reading).ending).toBe('reset')
})

test.each([
  ['rust', { flags: ['--skip-handshake'] }, 'ours', { algorithm: 'p256' }],
  ['ours', { protocol: 'rust-skip-handshake' }, 'rust', { flags: ['--skip-handshake'] }],
])('an inlet (%s) may skip the handshake', async (inletKind, inletOptions, outletKind, outletOptions) => {
  const [relay, target] = [await ours.relay(), await serveEcho()]
  const outlet = await roles[outletKind].outlet(relay.port, target.port, outletOptions)
  const client = dial((await roles[inletKind].inlet(relay.port, outlet.identifier, inletOptions)).port)
  expect([await ask(client, 'one'), await ask(client, 'two'), target.accepted]).toEqual(['one', 'two', 1])
})

import { stringCodec } from '@ockam-ts/core'
import { createIdentity } from '@ockam-ts/identity'
import { openEcho } from '@ockam-ts/node'
import { createInlet, createOutlet } from '@ockam-ts/portals/node'
import { anyone, listenSecure, secureWith } from '@ockam-ts/secure-channel'
import { ask, dial, freePort, readAll, serve, serveEcho, until } from '@ockam-ts/test-support'
import { listenTcp } from '@ockam-ts/transport-tcp'
import {
  acceptPunctures,
  askRendezvous,
  connectUdp,
  createRendezvous,
  listenUdp,
  udpPath,
} from '@ockam-ts/transport-udp'
import { expect, test } from 'vitest'
import { fakeNat } from '../../../packages/transport-udp/test/network.ts'
import { at, ourNode } from './roles.ts'
import { rustHome } from './rust.ts'

const LONG_TEXT = 'many datagrams '.repeat(700).trim()
const outletAt = (port) => `${at(port)}/secure/api/service/outlet`

/** Our rendezvous service, behind a forwarder that all punctures then pass. */
const ourRendezvous = async () => fakeNat((await createRendezvous(ourNode(), 0)).port)

async function rustNode({ rendezvous }) {
  const rust = rustHome({ OCKAM_RENDEZVOUS_SERVER: rendezvous })
  const udpPort = await freePort()
  const { port } = await rust.node('n', '--udp', '--udp-listener-address', `127.0.0.1:${udpPort}`)
  return { rust, port, udpPort }
}

async function ourInletToRust(target, options) {
  const nat = await ourRendezvous()
  const { rust, port } = await rustNode(nat)
  await rust.run('tcp-outlet', 'create', '--at', 'n', '--to', `127.0.0.1:${target.port}`)
  const secure = secureWith({ identity: await createIdentity(), trust: anyone })
  const direct = udpPath({ rendezvous: nat.rendezvous, secure })
  const inlet = await createInlet(ourNode(), { to: outletAt(port), secure, direct, ...options })
  await inlet.whenUp()
  return { nat, inlet }
}

async function rustInletToUs(target, flags, options) {
  const nat = await ourRendezvous()
  const node = ourNode()
  const tcp = await listenTcp(node, 0)
  const channels = listenSecure(node, { identity: await createIdentity(), trust: anyone, from: tcp })
  // Rust asks for a puncture only once it has opened a second channel inside its first.
  if (!options) node.flowControls.addConsumer(channels.address, channels)
  const outlet = createOutlet(node, { to: target.port, from: channels })
  const punctures = acceptPunctures(node, { rendezvous: nat.rendezvous, channels, ...options })
  const { rust } = await rustNode(nat)
  const port = await freePort()
  const ends = ['--from', `127.0.0.1:${port}`, '--to', outletAt(tcp.port), '--connection-wait', '30s']
  await rust.run('tcp-inlet', 'create', '--at', 'n', ...ends, '--udp', ...flags)
  return { nat, node, outlet, punctures, port }
}

/** Writes twice, and `nat` loses a datagram of the first write. */
async function writeWithLoss(socket, nat) {
  let hasLost = false
  nat.passes = (bytes) => {
    const isLost = !hasLost && bytes.length > 500
    hasLost ||= isLost
    return !isLost
  }
  socket.write('x'.repeat(1000))
  await until(() => hasLost)
  socket.write('after the gap')
}

test('messages of many datagrams pass both ways, whoever dials', async () => {
  const { rust, udpPort } = await rustNode(await ourRendezvous())
  const node = ourNode()
  const link = await connectUdp(node, udpPort)
  const reply = await node.sendAndReceive([link, 'uppercase'], LONG_TEXT, { codec: stringCodec })
  expect(reply.body).toBe(LONG_TEXT.toUpperCase())

  const listener = await listenUdp(node, 0)
  openEcho(node, listener)
  const to = `/ip4/127.0.0.1/udp/${listener.port}/service/echo`
  expect(await rust.run('message', 'send', LONG_TEXT, '--from', 'n', '--to', to)).toBe(LONG_TEXT)
})

test("our client learns its address from Rust's rendezvous service", async () => {
  const [port, health] = [await freePort(), await freePort()]
  const addresses = ['--udp', `127.0.0.1:${port}`, '--healthcheck', `127.0.0.1:${health}`]
  rustHome().start('rendezvous', 'create', '--foreground', ...addresses)
  const nat = await fakeNat(port)
  const address = await askRendezvous(ourNode(), nat.rendezvous, { timeout: 60_000 })
  const [outside] = await Promise.all(nat.outsideOf.values())
  expect(address).toBe(outside.hostPort)
})

test('our inlet stays on TCP with a Rust outlet, and says why', async () => {
  const { inlet, nat } = await ourInletToRust(await serveEcho())
  await until(() => inlet.status.whyNotDirect)
  expect(inlet.status).toMatchObject({ path: 'main', whyNotDirect: { code: 'peer_is_rust' } })
  expect(await ask(dial(inlet.port), 'hi')).toBe('hi')
  expect(nat.outsideOf.size).toBe(0)
})

test('with directOnly our inlet punches to Rust, keeps it alive, and resets a stream that loses data', async () => {
  const target = await serveEcho()
  const { inlet, nat } = await ourInletToRust(target, { directOnly: true })
  const client = dial(inlet.port)
  // Rust closes a puncture after 10 s without a pong, and sends a ping and two pongs each second.
  let datagrams = 0
  nat.passes = () => ++datagrams
  await until(() => datagrams > 6 * 13, 60_000)
  const before = nat.bytes
  expect(await ask(client, LONG_TEXT.slice(0, 2000))).toBe(LONG_TEXT.slice(0, 2000))
  expect(nat.bytes - before).toBeGreaterThan(4000)
  expect(inlet.status).toMatchObject({ path: 'direct' })

  const reading = readAll(client)
  await writeWithLoss([...target.sockets][0], nat)
  expect(await reading).toMatchObject({ ending: 'reset', length: 0 })
  expect(inlet.stats.lastFailure.error.message).toContain('was lost')
})

test('a Rust outlet passes on nothing after a gap in what we send', async () => {
  let reading
  const target = await serve((socket) => (reading = readAll(socket)))
  const { inlet, nat } = await ourInletToRust(target, { directOnly: true })
  const client = dial(inlet.port)
  await until(() => target.accepted > 0)
  await writeWithLoss(client, nat)
  expect(await reading).toMatchObject({ length: 0 })
})

test('a Rust inlet with --udp stays on TCP with our outlet by default', async () => {
  const { node, port, punctures, nat } = await rustInletToUs(await serveEcho(), [])
  await until(() => node.drops.has('refused_puncture'))
  expect(await ask(dial(port), 'hi')).toBe('hi')
  expect([punctures.links.size, nat.bytes]).toEqual([0, 0])
})

test('with allowLossy a Rust inlet punches to us, and a stream that loses data is reset', async () => {
  const target = await serveEcho()
  const { port, nat, outlet } = await rustInletToUs(target, ['--no-tcp-fallback'], { allowLossy: true })
  let client
  // Rust closes its clients until its puncture is open.
  await until(() => {
    client = dial(port)
    return ask(client, 'hi').catch(() => false)
  })
  const before = nat.bytes
  expect(await ask(client, LONG_TEXT.slice(0, 2000))).toBe(LONG_TEXT.slice(0, 2000))
  expect(nat.bytes - before).toBeGreaterThan(4000)

  const reading = readAll([...target.sockets][0])
  await writeWithLoss(client, nat)
  expect(await reading).toMatchObject({ ending: 'reset', length: 0 })
  expect(outlet.stats.lastFailure.error.message).toContain('was lost')
})

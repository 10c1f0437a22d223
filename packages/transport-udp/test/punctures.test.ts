import { Address, parseHostPort, Route } from '@ockam-ts/core'
import { concat, encodeFrame } from '@ockam-ts/core/wire'
import { createIdentity } from '@ockam-ts/identity'
import { connect } from '@ockam-ts/node'
import { anyone, connectSecure, listenSecure } from '@ockam-ts/secure-channel'
import { until } from '@ockam-ts/test-support'
import { listenTcp } from '@ockam-ts/transport-tcp'
import { expect, test } from 'vitest'
import { fragment } from '../src/datagram.ts'
import { parsePeerAddress } from '../src/ip-address.ts'
import { decodeOffer, encodeOffer } from '../src/negotiation-message.ts'
import { encodeKeepAlive } from '../src/puncture-message.ts'
import { udpSocket } from './network.ts'
import { site, udpNode } from './nodes.ts'

const routeToUdp = ({ via }) => [via.route.first, 'udp']

async function offer(client, publicAddress) {
  const body = encodeOffer({ publicAddress, worker: Address.random(), streamId: 1 })
  return decodeOffer((await client.node.sendAndReceive(routeToUdp(client), body)).body)
}

test('a direct link reaches the secure channel listener, and nothing else', async () => {
  const far = await site()
  const client = await far.client()
  const [link] = (await client.dial()).hops
  for (const address of ['outlet', 'echo', 'udp']) {
    const asking = client.node.sendAndReceive([link, address], Uint8Array.of(0))
    await expect(asking).rejects.toMatchObject({ code: 'unreachable' })
  }
  expect(far.node.drops.get('not_opened')).toBe(3)
})

test('an offer outside a channel is refused, even if it can reach the worker', async () => {
  const far = await site()
  const node = udpNode()
  const listener = await listenTcp(far.node, 0)
  far.node.flowControls.addConsumer('udp', listener)
  const via = await connect(node, `/ip4/127.0.0.1/tcp/${listener.port}`)
  expect((await offer({ node, via }, (await udpSocket()).hostPort)).refusal).toBe('access_denied')
})

test('a direct path that ends at another identity is refused', async () => {
  const far = await site()
  const [identity, from] = [await createIdentity(), far.channels.entrance]
  listenSecure(far.node, { address: 'other', identity, trust: anyone, from })
  const secure = async (node, route) =>
    connectSecure(node, [route.first, 'other'], { identity: await createIdentity(), trust: anyone })
  await expect((await far.client()).dial({ secure })).rejects.toMatchObject({ code: 'untrusted_identity' })
  await until(() => far.listener.links.size === 0)
})

test("a stranger's datagrams, of any size, do not disturb a direct path", async () => {
  const far = await site()
  const client = await far.client()
  const direct = await client.dial()
  const stranger = await udpSocket()
  const garbage = [0, 1, 20, 1500, 9000].map((size) => Buffer.alloc(size, Uint8Array.of(0xff, 1)))
  for (const port of far.nat.outsideOf.keys()) for (const bytes of garbage) stranger.send(bytes, port)
  await until(() => far.node.drops.has('foreign_datagram') && client.node.drops.has('foreign_datagram'))
  const { body } = await client.node.sendAndReceive([direct.route.first, 'echo'], Uint8Array.of(7))
  expect([...body]).toEqual([7])
})

test('punctures are limited for each peer, and a closed one frees its place', async () => {
  const far = await site({ punctures: { maxPuncturesPerPeer: 1 } })
  const client = await far.client()
  const first = await client.dial()
  await expect(client.dial()).rejects.toThrow('too many punctures')
  await (await far.client()).dial()
  await first.close()
  await until(() => far.listener.links.size === 1)
  expect((await client.dial()).isClosed).toBe(false)
})

test('an address that never answers gets a few small pings, however many are asked for', async () => {
  const far = await site({ punctures: { maxOpeningPunctures: 2, punctureTimeout: 1500 } })
  const [client, bystander] = [await far.client(), await udpSocket()]
  const answers = await Promise.all(Array.from({ length: 20 }, () => offer(client, bystander.hostPort)))
  expect(answers.filter(({ refusal }) => refusal === 'too_many_punctures')).toHaveLength(18)

  const elsewhere = await udpSocket()
  await until(async () => !(await offer(client, elsewhere.hostPort)).refusal)
  await until(() => elsewhere.received.length === 3)
  expect(bystander.received).toHaveLength(6)
  expect(Math.max(...bystander.received.map(({ length }) => length))).toBeLessThan(100)
})

test("a pong opens nothing unless it answers a ping's own challenge", async () => {
  const far = await site({ punctures: { punctureTimeout: 2000 } })
  const sources = []
  const peer = await udpSocket((_, { port }) => sources.push(port))
  const { worker } = await offer(await far.client(), peer.hostPort)
  await until(() => sources.length > 0)
  const pong = {
    onwardRoute: Route.from(worker),
    returnRoute: Route.empty,
    payload: [encodeKeepAlive('pong')],
  }
  peer.send([...fragment(concat(encodeFrame(pong)), 1)][0], sources[0])
  await until(() => sources.length === 4)
  expect(far.listener.links.size).toBe(0)
})

test("a request in Rust's form, or one that is malformed, gets no puncture by default", async () => {
  const far = await site()
  const [client, peer] = [await far.client(), await udpSocket()]
  await client.node.send(
    routeToUdp(client),
    encodeOffer({ publicAddress: peer.hostPort, worker: Address.random() }),
  )
  await client.node.send(routeToUdp(client), Uint8Array.of(0x82))
  await until(() => far.node.drops.get('refused_puncture') === 2)
  expect(far.nat.outsideOf.size).toBe(0)
  expect(await offer(client, `localhost:${peer.port}`)).toMatchObject({ refusal: 'bad_peer_address' })
  expect(peer.received).toEqual([])
})

test("a peer's address must be one host's, and no nearer than this node's own", () => {
  const check = (own) => (text) => {
    try {
      return parsePeerAddress(text, parseHostPort(own)) && 'accepted'
    } catch (error) {
      return error.code
    }
  }
  const refused4 = [
    'example.com:1',
    '127.0.0.1:1',
    '0.0.0.0:1',
    '224.0.0.1:1',
    '255.255.255.255:1',
    '192.0.2.2:0',
  ]
  const refused6 = ['[0:0::1]:1', '[::]:1', '[FF02::1]:1', '[fe80::1]:1', '[::ffff:7f00:1]:1', '192.0.2.2:1']
  const outcomes = [...refused4.map(check('192.0.2.1:1')), ...refused6.map(check('[2001:db8::1]:1'))]
  expect(new Set(outcomes)).toEqual(new Set(['bad_peer_address']))
  expect(check('192.0.2.1:1')('192.0.2.2:1')).toBe('accepted')
  expect(check('[2001:db8::1]:1')('[2001:db8::2]:1')).toBe('accepted')
})

test('a direct link closes before it holds without bound for a worker that has stopped', async () => {
  const far = await site({ punctures: { maxUnreadBytes: 500_000 } })
  far.node.startWorker('stuck', () => new Promise(() => {}), { from: far.channels })
  const client = await far.client()
  const direct = await client.dial()
  const [link] = far.listener.links
  for (let count = 0; count < 40; count++)
    void client.node.send([direct.route.first, 'stuck'], new Uint8Array(100_000))
  expect(await link.closed).toMatchObject({ code: 'buffer_full' })
})

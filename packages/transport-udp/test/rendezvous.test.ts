import { Address, Route, systemClock } from '@ockam-ts/core'
import { concat, decodeFrame, encodeFrame, fromHex, toHex, toUtf8 } from '@ockam-ts/core/wire'
import { serveEcho, until } from '@ockam-ts/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeDatagram, encodeDatagram } from '../src/datagram.ts'
import { askRendezvous, createRendezvous } from '../src/index.ts'
import { answerDatagram } from '../src/rendezvous-service.ts'
import { udpSocket } from './network.ts'
import { udpNode } from './nodes.ts'

const [PING, GET_MY_ADDRESS] = [fromHex('820080'), fromHex('820180')]
const LONGEST_IP4 = '203.113.113.113:65535'
const LONGEST_IP6 = '[2001:db8a:ffff:ffff:ffff:ffff:ffff:ffff]:65535'

function request(body, returnRoute = Route.from(Address.random()), { to = 'rendezvous', total = 1 } = {}) {
  // Rust always sends a trace, if only an empty one.
  const part = concat(
    encodeFrame({ onwardRoute: Route.parse(to), returnRoute, payload: [body], tracing: '{}' }),
  )
  return encodeDatagram({ number: 7, index: 0, total, part })
}

test('it tells a socket its address, and answers a ping', async () => {
  const { port } = await createRendezvous(udpNode(), 0)
  const client = await udpSocket()
  for (const body of [GET_MY_ADDRESS, PING]) client.send(request(body), port)
  await until(() => client.received.length === 2)
  const [address, pong] = client.received.map((bytes) =>
    toHex(decodeFrame(decodeDatagram(bytes).part).payload[0]),
  )
  expect(address).toBe(
    `820181${(0x60 + client.hostPort.length).toString(16)}${toHex(toUtf8(client.hostPort))}`,
  )
  expect(pong).toBe('820080')
})

test('no answer is over 1.1 times its request, counting IP and UDP headers', () => {
  const addresses = fc.array(fc.tuple(fc.nat(2), fc.uint8Array({ maxLength: 60, size: 'max' })), {
    maxLength: 12,
  })
  const source = fc.constantFrom('127.0.0.1:1', LONGEST_IP4, LONGEST_IP6)
  let answers = 0
  fc.assert(
    fc.property(fc.constantFrom(PING, GET_MY_ADDRESS), addresses, source, (body, route, from) => {
      const asked = request(body, new Route(route.map(([type, value]) => Address.of(type, value))))
      const answer = answerDatagram(asked, from)
      if (answer) answers++
      return !answer || answer.length + 28 <= 1.1 * (asked.length + 28)
    }),
    { seed: 9, numRuns: 3000 },
  )
  expect(answers).toBeGreaterThan(1500)
})

test("Rust's unpadded request is answered from any IPv4 address, and a shorter one is not", () => {
  expect(answerDatagram(request(GET_MY_ADDRESS), LONGEST_IP4)).toBeDefined()
  expect(answerDatagram(request(GET_MY_ADDRESS, Route.parse('a')), LONGEST_IP4)).toBeUndefined()
})

test('our own request is larger than any answer, and is repeated until there is one', async () => {
  const silent = await udpSocket()
  const asking = askRendezvous(udpNode(), silent.port, { timeout: 1200 })
  await expect(asking).rejects.toMatchObject({ code: 'timeout' })
  await until(() => silent.received.length > 1)
  expect(answerDatagram(silent.received[0], LONGEST_IP6).length).toBeLessThan(silent.received[0].length)
})

test('only the service that was asked is believed, and only its answer to that request', async () => {
  const requests = []
  const [service, forger] = [await udpSocket((...datagram) => requests.push(datagram)), await udpSocket()]
  const asking = askRendezvous(udpNode(), service.port, { timeout: 30_000 })
  await until(() => requests.length > 0)
  const [[asked, { port }]] = requests
  forger.send(answerDatagram(asked, '192.0.2.1:1'), port)
  service.send(answerDatagram(request(GET_MY_ADDRESS), '192.0.2.2:2'), port)
  const { part } = decodeDatagram(answerDatagram(asked, '192.0.2.3:3'))
  service.send(encodeDatagram({ number: 8, index: 0, total: 1, part }), port)
  expect(await asking).toBe('192.0.2.3:3')
})

test('an answer cannot be turned into a request to another service', () => {
  const answer = answerDatagram(request(PING, Route.parse('rendezvous')), LONGEST_IP4)
  expect(answer).toBeDefined()
  expect(answerDatagram(answer, LONGEST_IP4)).toBeUndefined()
})

test('it answers only the source, and nothing that is fragmented, malformed or for another address', async () => {
  const node = udpNode()
  const { port } = await createRendezvous(node, 0)
  const [client, bystander] = [await udpSocket(), await udpSocket()]
  client.send(request(PING, undefined, { total: 2 }), port)
  client.send(request(PING, undefined, { to: 'echo' }), port)
  client.send(request(fromHex('820980')), port)
  client.send(request(GET_MY_ADDRESS, Route.parse(`2#${bystander.hostPort};a`)), port)
  await until(() => client.received.length > 0)
  expect(Object.fromEntries(node.drops)).toEqual({ refused_rendezvous_request: 2, bad_datagram: 1 })
  expect(client.received[0].subarray(-client.hostPort.length).toString()).toBe(client.hostPort)
  expect(bystander.received).toEqual([])
})

test('answers are limited for each IP address and in all, second by second', async () => {
  let now = 0
  const node = udpNode({ clock: { ...systemClock, monotonic: () => now } })
  const { port } = await createRendezvous(node, 0, { maxAnswersPerSecondPerPeer: 5, maxAnswersPerSecond: 8 })
  const flood = async (host) => {
    const client = await udpSocket(undefined, host)
    const limited = () => node.drops.get('rate_limited') ?? 0
    const before = limited()
    for (let count = 0; count < 20; count++) client.send(request(PING), port)
    await until(() => client.received.length + limited() - before === 20)
    return client.received.length
  }
  expect([await flood('127.0.0.1'), await flood('127.0.0.1')]).toEqual([5, 0])
  now = 1000
  expect(await flood('127.0.0.1')).toBe(5)

  const capped = await createRendezvous(node, 0, { maxAnswersPerSecond: 1 })
  await askRendezvous(node, capped.port)
  await expect(askRendezvous(node, capped.port, { timeout: 200 })).rejects.toMatchObject({ code: 'timeout' })
})

test('the health check says Alive while the service answers, and 503 when it does not', async () => {
  const node = udpNode()
  const [well, mute] = await Promise.all(
    [{}, { maxAnswersPerSecond: 0 }].map((options) =>
      createRendezvous(node, 0, { healthCheck: 0, ...options }),
    ),
  )
  expect(await (await fetch(`http://${well.healthCheck}/`)).text()).toBe('Alive\n')
  expect((await fetch(`http://${mute.healthCheck}/`)).status).toBe(503)
  await well.close()
  await expect(fetch(`http://${well.healthCheck}/`)).rejects.toThrow()
})

test('a health check port that is taken fails the start', async () => {
  const starting = createRendezvous(udpNode(), 0, { healthCheck: (await serveEcho()).port })
  await expect(starting).rejects.toMatchObject({ code: 'address_in_use' })
})

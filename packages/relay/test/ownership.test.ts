import { Route, stringCodec, systemClock } from '@ockam-ts/core'
import { concat, decodeFrame, encodeFrame } from '@ockam-ts/core/wire'
import { createLink, createNode } from '@ockam-ts/node'
import { until } from '@ockam-ts/test-support'
import { expect, onTestFinished, test } from 'vitest'
import { createRelayService } from '../src/index.ts'
import { decodeGrant } from '../src/relay-name.ts'

/** A relay whose clients the test plays by hand. Its time stands still, but its timers run. */
function handmadeHub(options) {
  const hub = { now: 0 }
  const node = createNode({ clock: { ...systemClock, monotonic: () => hub.now } })
  onTestFinished(() => node.close({ timeout: 0 }))
  const listener = { flowId: 'listener' }
  const client = () => {
    const frames = []
    const write = (pieces) => void frames.push(decodeFrame(concat(pieces)))
    const link = createLink(node, { framing: 'message', write, close() {} }, { remote: 'client', listener })
    const say = (to, back, payload) =>
      link.receive(
        concat(encodeFrame({ onwardRoute: Route.from(to), returnRoute: Route.from(back), payload })),
      )
    return {
      link,
      frames,
      say,
      claim: (back = 'app') => say('forwarding_service', back, [stringCodec.encode('db')]),
    }
  }
  const service = createRelayService(node, { from: listener, probeTimeout: 50, ...options })
  return Object.assign(hub, { node, service, client })
}

test('a request whose return route does not start with a link registers nothing', () => {
  const { node, service } = handmadeHub()
  node.createContext({ address: 'local' }).forward({
    onwardRoute: Route.from('forwarding_service'),
    returnRoute: Route.from('local;app'),
    payload: [stringCodec.encode('db')],
  })
  expect(service.names()).toEqual([])
})

test('a Rust holder with no echo keeps its name while it is heard, and only `true` is leave to take over', async () => {
  const hub = handmadeHub({ mayTakeOver: () => 'yes' })
  const [holder, newcomer] = [hub.client(), hub.client()]
  holder.claim()
  hub.now += 11_000
  newcomer.claim()
  await until(() => hub.node.drops.has('refused_registration') || newcomer.frames.length > 0)
  expect(newcomer.frames).toEqual([])
  hub.now += 2000
  newcomer.claim()
  await until(() => newcomer.frames.length === 1)
  expect(holder.link.isClosed).toBe(true)
})

test('a holder behind another hop keeps its name by answering the probe', async () => {
  const hub = handmadeHub({ probeTimeout: 30_000 })
  const [holder, newcomer] = [hub.client(), hub.client()]
  holder.claim('hop;app')
  newcomer.claim()
  const { returnRoute, payload } = holder.frames[1]
  holder.say(returnRoute, 'hop;echo', payload)
  await until(() => hub.node.drops.has('refused_registration') || newcomer.frames.length > 0)
  expect(newcomer.frames).toEqual([])
})

test('a newcomer that leaves during the probe is granted nothing', async () => {
  const hub = handmadeHub()
  const logged = []
  hub.node.logger.info = (_, message) => logged.push(message)
  const [holder, newcomer] = [hub.client(), hub.client()]
  holder.claim()
  hub.now += 60_000
  newcomer.claim()
  await newcomer.link.close()
  await holder.link.closed
  await new Promise((resolve) => setImmediate(resolve))
  expect(logged).toEqual(['registered a relay name', 'released a relay name'])
})

test('at most eight claims to one name are kept', async () => {
  const hub = handmadeHub({ mayTakeOver: () => true, probeTimeout: 30_000 })
  const clients = Array.from({ length: 9 }, hub.client)
  for (const client of clients) client.claim()
  for (const { link } of clients.slice(1)) void link.close()
  expect(hub.service.names()).toEqual([])
})

test('a client does not take the grant of another name', () => {
  expect(() => decodeGrant(stringCodec.encode('forward_to_web'), 'db')).toThrow('another name')
})

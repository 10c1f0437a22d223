import { Address, allowPeers, Route } from '@ockam-ts/core'
import { describe, expect, test, vi } from 'vitest'
import { openEcho } from '../src/index.ts'
import { nothing, scriptedPeer, testNode } from './support/nodes.ts'

test('a link reaches only workers opened to it or to its listener', () => {
  const node = testNode()
  const listener = { flowId: node.flowControls.generateId() }
  const peers = { accepted: scriptedPeer(node, { listener }), dialled: scriptedPeer(node) }
  const reached = []
  const sources = { closed: undefined, listener, link: peers.dialled.link }
  for (const [name, from] of Object.entries(sources)) {
    node.startWorker(name, (_, { returnRoute }) => reached.push(`${returnRoute.last.value}>${name}`), {
      from,
    })
    for (const [peerName, peer] of Object.entries(peers)) peer.say(name, peerName)
  }
  peers.accepted.say([peers.dialled.link, 'beyond'])
  expect(reached).toEqual(['accepted>listener', 'dialled>link'])
  expect([node.drops.get('not_opened'), peers.dialled.frames]).toEqual([5, []])
})

test('a consumer is added and removed by hand, and a successor at its address starts closed', async () => {
  const node = testNode()
  const peer = scriptedPeer(node)
  const handler = vi.fn()
  node.startWorker('w', handler)
  node.flowControls.addConsumer('w', peer.link)
  peer.say('w')
  node.flowControls.removeConsumer('w', peer.link)
  peer.say('w')
  node.flowControls.addConsumer('w', peer.link)
  await node.stop('w')
  node.startWorker('w', handler)
  peer.say('w')
  expect(handler).toHaveBeenCalledTimes(1)
})

test('only the link that a request left through can answer it, and local info stays behind', async () => {
  const node = testNode()
  const [asked, other] = [scriptedPeer(node), scriptedPeer(node)]
  const request = node.sendAndReceive([asked.link, 'far'], nothing, { localInfo: { secret: 'x' } })
  const [frame] = asked.frames
  other.say(frame.returnRoute, 'other')
  asked.say(frame.returnRoute, 'asked')
  expect((await request).returnRoute.last.value).toBe('asked')
  expect(JSON.stringify(frame)).not.toContain('secret')
})

test('echo answers the links that it was opened to', () => {
  const node = testNode()
  const [opened, other] = [scriptedPeer(node), scriptedPeer(node)]
  openEcho(node)
  openEcho(node, opened.link)
  for (const peer of [opened, other]) peer.say('echo', 'asker', { payload: [Uint8Array.of(5)] })
  expect([opened.frames.map(({ payload }) => payload[0][0]), other.frames]).toEqual([[5], []])
})

describe('notices of lost routes', () => {
  const notices = ({ frames }) =>
    frames.map(({ onwardRoute, returnRoute }) => `${onwardRoute} ${returnRoute}`)

  test('go only to a peer that asked, and do not tell a closed worker from none', () => {
    const node = testNode()
    node.startWorker('closed', () => {})
    const [asking, silent] = [scriptedPeer(node), scriptedPeer(node)]
    asking.say('', '', { wantsNotices: true })
    for (const peer of [asking, silent]) {
      peer.say('closed')
      peer.say('missing')
      node.reportLost(peer.link, node.createContext({ address: `gone${node.listWorkers().length}` }).address)
    }
    expect(notices(asking)).toEqual(['closed', 'missing', 'gone3'].map((name) => `0#ockam-ts.lost 0#${name}`))
    expect(silent.frames).toEqual([])
  })

  test('a listener marks its frames only for a dialler that did', async () => {
    const node = testNode()
    const listener = { flowId: 'listener' }
    const peers = [scriptedPeer(node), scriptedPeer(node, { listener }), scriptedPeer(node, { listener })]
    peers[1].say('', '', { wantsNotices: true })
    for (const { link } of [...peers, ...peers]) await node.send([link, 'far'], nothing)
    const marks = peers.map(({ frames }) => frames.map(({ wantsNotices }) => wantsNotices).join())
    expect(marks).toEqual(['true,false', 'true,false', 'false,false'])
  })

  test('a peer can disown only routes through itself, and gets no notice back', () => {
    const node = testNode()
    const [a, b] = [scriptedPeer(node), scriptedPeer(node)]
    const lost = []
    const routes = { ax: [a.link, 'x', 'deep'], ay: [a.link, 'y'], bx: [b.link, 'x'] }
    for (const [name, route] of Object.entries(routes)) {
      node.watchRoute(route, ({ code }) => lost.push(`${name} ${code}`))
    }
    for (const claim of [[b.link, 'x'], b.link, 'x', 'x'])
      a.say('ockam-ts.lost', claim, { wantsNotices: true })
    expect([lost, a.frames]).toEqual([['ax unreachable'], []])
  })

  test('a closed link fires its watches with the cause, except cancelled ones, and fails requests', async () => {
    const node = testNode()
    const { link } = scriptedPeer(node)
    const [kept, cancelled] = [vi.fn(), vi.fn()]
    node.watchRoute([link, 'x'], kept)
    node.watchRoute([link, 'x'], cancelled)()
    const request = node.sendAndReceive([link, 'x'], nothing)
    link.disconnected(new Error('unplugged'))
    await expect(request).rejects.toMatchObject({ code: 'connection_lost' })
    expect([kept.mock.calls, cancelled.mock.calls]).toEqual([[[await link.closed]], []])
    expect((await new Promise((resolve) => node.watchRoute(link, resolve))).code).toBe('route_lost')
  })
})

test('a producer is confined for good: it cannot send once stopped, and its flow opens nothing afterwards', async () => {
  const node = testNode()
  const handler = vi.fn()
  node.startWorker('closed', handler)
  node.startWorker('opened', handler, { from: 'flow' })
  const producer = node.createContext()
  node.flowControls.addProducer(producer.address, { id: 'flow' })
  await producer.close()
  await expect(producer.send('closed', nothing)).rejects.toMatchObject({ code: 'closed' })
  expect(node.flowControls.allows({ id: 'flow' }, Address.parse('opened'))).toBe(false)
  expect(handler).not.toHaveBeenCalled()
})

test("a producer that leaves itself out of a notice cannot disown another's routes", () => {
  const node = testNode()
  const { link } = scriptedPeer(node)
  const onLost = vi.fn()
  node.watchRoute(link, onLost)
  const producer = node.createContext()
  node.flowControls.addProducer(producer.address, { id: 'flow' })
  producer.forward({ onwardRoute: Route.from('ockam-ts.lost'), returnRoute: Route.from(link), payload: [] })
  expect(onLost).not.toHaveBeenCalled()
})

test('no worker can take the address of notices', () => {
  expect(() => testNode().startWorker('ockam-ts.lost', () => {})).toThrow('is taken')
})

test('an outgoing control judges the identity that a message goes to, not the one that it came from', () => {
  const node = testNode()
  const reached = []
  const sender = node.createContext({ outgoing: allowPeers('alice') })
  for (const [to, peer] of [
    ['alice', 'mallory'],
    ['mallory', 'alice'],
  ]) {
    node.startInlineWorker(to, () => void reached.push(to), { carrier: { peer: to } })
    sender.forward({ onwardRoute: Route.from([to, 'far']), returnRoute: Route.empty, payload: [], peer })
  }
  expect(reached).toEqual(['alice'])
})

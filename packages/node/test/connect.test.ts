import { expect, test, vi } from 'vitest'
import { connect } from '../src/index.ts'
import { latch, scriptedPeer, testNode } from './support/nodes.ts'

function dialling() {
  const dial = vi.fn(async (node, remote) => scriptedPeer(node, { remote }).link)
  const matchMultiaddr = ([host]) =>
    host.protocol === 'dnsaddr' ? { address: host.value, length: 1 } : undefined
  return { dial, node: testNode({ transports: [{ type: 200, dial, matchMultiaddr }] }) }
}

test.each(['0#foo;200#there;0#echoer', '/service/foo/dnsaddr/there/service/echoer'])(
  'resolves the transport address in %s, and closes the link with the connection',
  async (to) => {
    const { node } = dialling()
    const connection = await connect(node, to)
    const [link] = connection.hops
    expect([link.remote, `${connection.route}`]).toEqual(['there', `0#foo;${link.address};0#echoer`])
    await connection.close()
    expect(node.listWorkers()).toEqual([])
  },
)

test('a transport can be registered later, and read back', async () => {
  const node = testNode()
  await expect(connect(node, '200#there')).rejects.toMatchObject({ code: 'no_transport' })
  const transport = dialling().node.transports.get(200)
  node.registerTransport(transport)
  expect([node.transports.has(200), (await connect(node, '200#there')).hops.length]).toEqual([true, 1])
})

test.each([
  ['200#a;200#b', {}, 'invalid_route'],
  ['/dnsaddr/a/secure/api', {}, 'invalid_route'],
  ['/dnsaddr/a/service/x', { secure() {} }, 'invalid_route'],
  ['/node/n1', {}, 'invalid_route'],
  ['/ip4/127.0.0.1/udp/1', {}, 'no_transport'],
])('refuses %s before it dials', async (to, options, code) => {
  const { node, dial } = dialling()
  await expect(connect(node, to, options)).rejects.toMatchObject({ code })
  expect(dial).not.toHaveBeenCalled()
})

test('opens each secure step through the one before, and is lost with its link', async () => {
  const { node } = dialling()
  const secure = vi.fn(async () => scriptedPeer(node).link)
  const connection = await connect(node, '/dnsaddr/a/secure/one/secure/two/service/x', { secure })
  const [link, outer, inner] = connection.hops
  expect(secure.mock.calls.map(([, route, { index, isLast }]) => [`${route}`, index, isLast])).toEqual([
    [`${link.address};0#one`, 0, false],
    [`${outer.address};0#two`, 1, true],
  ])
  expect(connection.route.equals([inner, 'x'])).toBe(true)
  link.disconnected()
  expect([(await connection.closed).code, node.listWorkers()]).toEqual(['connection_lost', []])
})

test('a timeout closes what was opened, and what opens too late', async () => {
  const { node } = dialling()
  const handshake = latch()
  const connecting = connect(node, '/dnsaddr/a/secure/api', { secure: () => handshake.opened, timeout: 1 })
  await expect(connecting).rejects.toMatchObject({
    code: 'timeout',
    message: expect.stringMatching(/handshake/),
  })
  const late = scriptedPeer(node).link
  handshake.open(late)
  await late.closed
  expect(node.listWorkers()).toEqual([])
})

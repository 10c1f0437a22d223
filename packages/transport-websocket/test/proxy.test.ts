import { once } from 'node:events'
import { createServer } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { inspect } from 'node:util'
import { dial, freePort, selfSigned, serve, until } from '@ockam-ts/test-support'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { connectWebSocket } from '../src/index.ts'
import { chooseProxy } from '../src/proxy-choice.ts'
import { echoServer, expectEcho, testNode } from './support/peers.ts'

const tls = selfSigned('DNS:hub.test,IP:127.0.0.1')
const basic = (credentials) => `Basic ${Buffer.from(credentials).toString('base64')}`

beforeEach(() => {
  for (const name of ['HTTPS_PROXY', 'https_proxy', 'NO_PROXY', 'no_proxy']) vi.stubEnv(name, '')
  return () => vi.unstubAllEnvs()
})

/** A CONNECT proxy that leads to one loopback port, whatever it is asked for. */
async function proxyTo(port, { credentials, tls } = {}) {
  const asked = []
  const server = (tls ? createTlsServer(tls) : createServer()).on('connect', ({ url, headers }, client) => {
    asked.push(url)
    client.on('error', () => {})
    if (headers['proxy-authorization'] !== (credentials && basic(credentials))) {
      return client.end(`HTTP/1.1 407 Not ${headers['proxy-authorization']}\r\n\r\n`)
    }
    client.write('HTTP/1.1 200 OK\r\n\r\n')
    client.pipe(dial(port)).pipe(client)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return { asked, at: `127.0.0.1:${server.address().port}` }
}

test.each(['HTTPS_PROXY', 'https_proxy'])('%s carries wss, and the proxy resolves the name', async (name) => {
  const proxy = await proxyTo((await echoServer({ tls })).listener.port, { credentials: 'me:p@ss/wörd' })
  vi.stubEnv(name, `http://me:${encodeURIComponent('p@ss/wörd')}@${proxy.at}`)
  await expectEcho('/dnsaddr/hub.test/tcp/443/wss', { ca: tls.cert })
  expect(proxy.asked).toEqual(['hub.test:443'])
  await expect(expectEcho('wss://other.test', { ca: tls.cert })).rejects.toThrow(/does not match/)
  await expect(expectEcho('wss://hub.test', {})).rejects.toThrow(/self-signed/)
})

test('the proxy itself may speak TLS', async () => {
  const proxyTls = selfSigned('IP:127.0.0.1')
  const proxy = await proxyTo((await echoServer({ tls })).listener.port, { tls: proxyTls })
  await expectEcho('wss://hub.test', { ca: tls.cert + proxyTls.cert, proxy: `https://${proxy.at}` })
  const distrusting = expectEcho('wss://hub.test', { ca: tls.cert, proxy: `https://${proxy.at}` })
  await expect(distrusting).rejects.toMatchObject({ code: 'proxy_failed' })
})

test('plain ws takes the proxy too, unless NO_PROXY or the option says otherwise', async () => {
  const { listener } = await echoServer()
  const proxy = await proxyTo(listener.port)
  vi.stubEnv('HTTPS_PROXY', proxy.at)
  await expectEcho(listener.url, {})
  await expectEcho(listener.url, { proxy: false })
  vi.stubEnv('NO_PROXY', 'example.com, 127.0.0.1')
  await expectEcho(listener.url, {})
  expect(proxy.asked).toEqual([listener.hostPort])
})

test('no failure shows the credentials', async () => {
  const refusing = await proxyTo(0, { credentials: 'someone:else' })
  const parrot = await serve((socket) => socket.pipe(socket))
  const logged = []
  const log = (...entry) => logged.push(entry)
  const node = testNode({ logger: { debug: log, info: log, warn: log, error: log } })
  for (const [proxy, expected] of [
    [`http://alice:hunter2@${refusing.at}`, /status 407; check the user name/],
    [`http://alice:hunter2@127.0.0.1:${await freePort()}`, /ECONNREFUSED/],
    [`http://alice:hunter2@127.0.0.1:${parrot.port}`, /Parse Error/],
    [`socks5://alice:hunter2@${refusing.at}`, /HTTPS_PROXY must have the form/],
    [`http://alice:hunter2/@${refusing.at}`, /HTTPS_PROXY must have the form/],
  ]) {
    vi.stubEnv('HTTPS_PROXY', proxy)
    const error = await connectWebSocket(node, 'wss://hub.test').catch((error) => error)
    expect(error.message).toMatch(expected)
    expect(error.cause).toBeUndefined()
    const shown = inspect([error, logged], { depth: null })
    for (const secret of ['alice', 'hunter2', basic('alice:hunter2')]) expect(shown).not.toContain(secret)
  }
})

test('a dial that is cancelled while the proxy is silent hangs up', async () => {
  const silent = await serve((socket) => socket.resume().on('end', () => socket.destroy()))
  const controller = new AbortController()
  const options = { proxy: `127.0.0.1:${silent.port}`, signal: controller.signal }
  const dialling = connectWebSocket(testNode(), 'wss://hub.test', options)
  await until(() => silent.accepted === 1)
  controller.abort()
  await expect(dialling).rejects.toMatchObject({ code: 'aborted' })
  await until(() => silent.sockets.size === 0)
})

test.each([
  ['*', 'hub.example.com', 'direct'],
  ['example.com', 'hub.example.com', 'direct'],
  ['a.test,  .EXAMPLE.com', 'hub.example.com', 'direct'],
  ['*.example.com', 'hub.example.com.', 'direct'],
  ['example.com', 'notexample.com', 'proxy'],
  ['example.com:443', 'example.com', 'direct'],
  ['example.com:443', 'example.com:8443', 'proxy'],
  ['192.0.2.0/24', '192.0.2.7', 'direct'],
  ['192.0.2.0/24', '198.51.100.7', 'proxy'],
  ['2.7,192.0.2.0/99', '192.0.2.7', 'proxy'],
  ['2001:db8::1', '[2001:db8::1]', 'direct'],
  ['[2001:db8::1]:80', '[2001:db8::1]', 'proxy'],
  [',', 'example.com', 'proxy'],
  ['', 'localhost', 'direct'],
  ['', '127.0.0.2', 'direct'],
  ['', '[::1]', 'direct'],
])('with NO_PROXY=%s, the choice for %s is %s', (NO_PROXY, host, way) => {
  const chosen = chooseProxy(new URL(`wss://${host}`), undefined, {
    HTTPS_PROXY: 'proxy.test:3128',
    NO_PROXY,
  })
  expect(chosen ? 'proxy' : 'direct').toBe(way)
})

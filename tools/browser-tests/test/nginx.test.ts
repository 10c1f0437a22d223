import { connect } from '@ockam-ts/node'
import { sampleData } from '@ockam-ts/test-support'
import { connectWebSocket, webSocketTransport } from '@ockam-ts/transport-websocket'
import { expect, test } from 'vitest'
import { echoServer, testNode } from '../../../packages/transport-websocket/test/support/peers.ts'
import { startNginx } from './support/nginx.ts'

test('with the configuration in the manual, nginx ends TLS and passes large messages', async () => {
  const { listener } = await echoServer()
  const { port, ca, program } = await startNginx(listener.port)
  const node = testNode({ transports: [webSocketTransport({ path: '/ockam', ca, proxy: false })] })
  const connection = await connect(node, `/dnsaddr/localhost/tcp/${port}/wss/service/echoer`)
  const sent = Buffer.concat([...sampleData(15_000_000)])
  expect(sent.equals((await node.sendAndReceive(connection.route, sent)).body)).toBe(true)

  program.child.kill('SIGKILL')
  expect(await connection.closed).toMatchObject({ code: 'connection_lost' })
})

test('a dial names the status when nginx does not pass the upgrade on', async () => {
  const { listener } = await echoServer()
  const { url, ca } = await startNginx(listener.port, (server) => server.replace(/proxy_set_header.*/g, ''))
  await expect(connectWebSocket(testNode(), url, { ca, proxy: false })).rejects.toThrow('426')
})

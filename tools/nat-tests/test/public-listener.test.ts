import { fileURLToPath } from 'node:url'
import { start, temporaryFolder } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'

const COMMAND = fileURLToPath(new URL('../../../apps/cli/bin/ockam-ts.js', import.meta.url))

// The namespace has only loopback, so listening on every address exposes nothing.
const IN_NAMESPACE = ['--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh']

test('an outlet with no policy takes no unencrypted stream from a listener that others could reach', async () => {
  const options = { env: { PATH: process.env.PATH, OCKAM_HOME: temporaryFolder() } }
  const configuration = JSON.stringify({
    'tcp-listener-address': '0.0.0.0:4000',
    'tcp-outlet': { to: '127.0.0.1:5000' },
    'tcp-inlet': { from: '127.0.0.1:6000', to: '/ip4/127.0.0.1/tcp/4000/service/outlet' },
  })
  const create = [COMMAND, 'node', 'create', 'n', '--foreground', '--configuration', configuration]
  const node = start('unshare', [...IN_NAMESPACE, ...create], options)
  await node.prints(/a route is up/)
  const connect = "require('node:net').connect(6000, '127.0.0.1').on('error', () => {})"
  start('nsenter', ['--net', '--target', node.child.pid, process.execPath, '--eval', connect])
  expect((await node.prints(/refused a peer.*/))[0]).toContain('not encrypted')
})

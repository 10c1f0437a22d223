import { once } from 'node:events'
import { createNode } from '@ockam-ts/node'
import { ask, dial, serveEcho, until } from '@ockam-ts/test-support'
import { connectTcp } from '@ockam-ts/transport-tcp'
import { expect, onTestFinished, test } from 'vitest'
import { cliHome } from '../../../apps/cli/test/cli.ts'
import { startHub } from '../../../apps/cli/test/hub.ts'
import { descriptorsOf, startService } from './fleet.ts'

/** Runs `flood` against a hub with a small heap, while one member keeps talking and another enrols. */
async function expectServedDuring(flood) {
  const hub = await startHub(cliHome({ NODE_OPTIONS: '--max-old-space-size=192' }))
  const target = await serveEcho()
  const client = dial((await startService(hub, 'early', target.port)).port)
  let isFlooding = true
  const flooding = flood(hub).finally(() => {
    isFlooding = false
  })
  const newcomer = startService(hub, 'late', target.port)
  do expect(await ask(client, 'still there?')).toBe('still there?')
  while (isFlooding)
  await Promise.all([flooding, newcomer])
  await startService(hub, 'last', target.port)
  return hub
}

test('a flood of idle connections, some claiming the largest frame, leaves members served', async () => {
  const sockets = []
  const hub = await expectServedDuring(async ({ port }) => {
    while (sockets.length < 5000) {
      const batch = Array.from({ length: 100 }, () => dial(port))
      await Promise.all(batch.map((socket) => once(socket, 'connect')))
      for (const socket of batch.slice(50)) socket.write(Buffer.from('010100000083', 'hex'))
      sockets.push(...batch)
    }
  })
  expect(descriptorsOf(hub)).toBeGreaterThan(5000)
  for (const socket of sockets) socket.destroy()
  await until(() => descriptorsOf(hub) < 100)
})

test('a flood of handshakes that are never finished leaves members served', async () => {
  const node = createNode()
  onTestFinished(() => node.close({ timeout: 0 }))
  await expectServedDuring(async ({ port }) => {
    const flooders = Array.from({ length: 10 }, async () => {
      const link = await connectTcp(node, port)
      const context = node.createContext({ from: link })
      for (let i = 0; i < 1500; i++) {
        await context.send([link, 'api'], new Uint8Array(32).fill(9))
        await context.receive()
      }
    })
    await Promise.all(flooders)
  })
})

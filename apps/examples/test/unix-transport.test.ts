import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { connect, createNode, openEcho } from '@ockam-ts/node'
import { conformanceCases } from '@ockam-ts/transport-testkit'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { listenUnix, unixTransport } from '../src/unix-transport.ts'

const folder = mkdtempSync(join(tmpdir(), 'ockam-ts-'))
const path = join(folder, 'node.sock')
afterAll(() => rmSync(folder, { recursive: true }))

const cases = conformanceCases({
  transport: unixTransport,
  listen: async (node) => ({ listener: await listenUnix(node, path), address: path }),
  countOpen: () => process.getActiveResourcesInfo().filter((kind) => kind === 'PipeWrap').length,
})
for (const { name, run } of cases) test(name, () => expect(run()).resolves.toBeUndefined())

test('a route names a socket by its path', async () => {
  const node = createNode({ transports: [unixTransport] })
  onTestFinished(() => node.close())
  openEcho(node, await listenUnix(node, path))
  const { route } = await connect(node, `200#${path};echo`)
  expect((await node.sendAndReceive(route, Uint8Array.of(1))).body).toEqual(Uint8Array.of(1))
})

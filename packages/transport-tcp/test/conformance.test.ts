import { conformanceCases } from '@ockam-ts/transport-testkit'
import { expect, test } from 'vitest'
import { listenTcp, tcpTransport } from '../src/index.ts'

const cases = conformanceCases({
  transport: tcpTransport(),
  async listen(node) {
    const listener = await listenTcp(node, 0)
    return { listener, address: listener.hostPort }
  },
  countOpen: () => process.getActiveResourcesInfo().filter((kind) => kind.startsWith('TCP')).length,
})

for (const { name, run } of cases) test(name, () => expect(run()).resolves.toBeUndefined())

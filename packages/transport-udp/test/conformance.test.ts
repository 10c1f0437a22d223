import { conformanceCases } from '@ockam-ts/transport-testkit'
import { expect, test } from 'vitest'
import { listenUdp, udpTransport } from '../src/index.ts'

// The suite repeats each burst every 10 ms until all of it has arrived.
const limits = { maxMessageBytes: 20_000 }

const cases = conformanceCases({
  ...limits,
  profile: 'unreliable',
  transport: udpTransport(limits),
  async listen(node) {
    const listener = await listenUdp(node, 0, limits)
    return { listener, address: listener.hostPort }
  },
  countOpen: () => process.getActiveResourcesInfo().filter((kind) => kind === 'UDPWrap').length,
})

test.each(cases)('$name', ({ run }) => expect(run()).resolves.toBeUndefined())

import { Address } from '@ockam-ts/core'
import { ask, dial, until } from '@ockam-ts/test-support'
import { expect, test, vi } from 'vitest'
import { decodeOffer, encodeOffer } from '../src/negotiation-message.ts'
import { udpSocket } from './network.ts'
import { site } from './nodes.ts'

// As on a platform for which the package has no binary.
vi.spyOn(process, 'dlopen').mockImplementation(() => {
  throw new Error('wrong ELF class')
})

test('where udx-native cannot load, an inlet stays on the relay and says so', async () => {
  const inlet = await (await site()).inlet()
  await until(() => inlet.status.whyNotDirect)
  expect(inlet.status).toMatchObject({ state: 'up', path: 'main', whyNotDirect: { code: 'udx_unavailable' } })
  expect(await ask(dial(inlet.port), 'hi')).toBe('hi')
})

test("where udx-native cannot load, an outlet's node says so to whoever asks", async () => {
  const { node, via } = await (await site()).client()
  const offer = { publicAddress: (await udpSocket()).hostPort, worker: Address.random(), streamId: 1 }
  const { body } = await node.sendAndReceive([via.route.first, 'udp'], encodeOffer(offer))
  expect(decodeOffer(body).refusal).toBe('udx_unavailable')
})

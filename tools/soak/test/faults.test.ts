import { setTimeout as sleep } from 'node:timers/promises'
import {
  dial,
  forward,
  freePort,
  levelsOff,
  readAll,
  sampleData,
  sampleHash,
  serveEcho,
  until,
} from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { cliHome } from '../../../apps/cli/test/cli.ts'
import { startHub, stop } from '../../../apps/cli/test/hub.ts'
import { descriptorsOf, residentMiBOf, startService } from './fleet.ts'

const SECONDS = Number(process.env.SOAK_SECONDS ?? 90)
const [SERVICES, STREAMS] = [10, 200]
const FAULT_INTERVAL = 7000
const sum = (values) => values.reduce((a, b) => a + b, 0)

/** Sends 64 KiB a second to an echo for a while, and says what became of it. */
async function runStream(port, seed) {
  const length = (5 + (seed % 20)) * 65_536
  const client = dial(port)
  const reading = readAll(client)
  for (const block of sampleData(length, seed)) {
    if (client.destroyed) break
    client.write(block)
    await sleep(1000)
  }
  client.end()
  const { ending, length: received, hash } = await reading
  if (hash !== sampleHash(received, seed)) return { outcome: 'wrong', received }
  if (ending === 'end') return { outcome: received === length ? 'exact' : 'truncated', received }
  // A client that comes while its route is down is turned away, and that is as it should be.
  return { outcome: received === 0 ? 'refused' : 'reset', received }
}

test('a hub, 20 nodes and 200 streams stay exact and flat under faults', {
  timeout: (SECONDS + 300) * 1000,
}, async () => {
  const [port, home, target] = [await freePort(), cliHome(), await serveEcho()]
  const network = await forward(port)
  const bootHub = () =>
    startHub(home, '--listen', port, '--public-address', `127.0.0.1:${network.port}`, '--no-rendezvous')
  let hub = await bootHub()
  const services = []
  for (let i = 0; i < SERVICES; i++) services.push(await startService(hub, `service${i}`, target.port))
  const members = services.flatMap((service) => service.members)
  const descriptors = () => sum([hub, ...members].map(descriptorsOf))
  const descriptorsBefore = await levelsOff(descriptors)

  const counts = {
    exact: 0,
    refused: 0,
    reset: 0,
    truncated: 0,
    wrong: 0,
    MiB: 0,
    cuts: 0,
    freezes: 0,
    kills: 0,
  }
  const endsAt = performance.now() + SECONDS * 1000
  let seed = 0
  const keepStreaming = async (_, lane) => {
    while (performance.now() < endsAt) {
      const { outcome, received } = await runStream(services[lane % SERVICES].port, seed++ % 256)
      counts[outcome]++
      counts.MiB += received / 2 ** 20
    }
  }
  const streaming = Promise.all(Array.from({ length: STREAMS }, keepStreaming))

  const someOf = (turn) => (index) => (index + turn) % 4 === 0
  const faults = [
    ['cuts', (turn) => network.cut(someOf(turn))],
    // Longer than it takes to notice, and then what the links still held arrives late.
    ['freezes', (turn) => void sleep(20_000).then(network.freeze(someOf(turn)))],
    ['cuts', () => network.cut()],
    ['freezes', (turn) => void sleep(20_000).then(network.freeze(someOf(turn)))],
    ['cuts', (turn) => network.cut(someOf(turn))],
    ['freezes', (turn) => void sleep(3000).then(network.freeze(someOf(turn)))],
    [
      'kills',
      async () => {
        await stop(hub, 'SIGKILL')
        hub = await bootHub()
      },
    ],
  ]
  const memory = []
  for (let turn = 0; performance.now() + FAULT_INTERVAL < endsAt; turn++) {
    await sleep(FAULT_INTERVAL)
    const [kind, inflict] = faults[(turn + 5) % faults.length]
    await inflict(turn)
    counts[kind]++
    memory.push(Math.round(sum(members.map(residentMiBOf))))
  }
  await streaming

  const [midway, atEnd] = [memory[memory.length >> 1], memory.at(-1)]
  console.log({ seconds: SECONDS, ...counts, memory, descriptorsBefore })
  expect(counts).toMatchObject({ wrong: 0, truncated: 0, reset: 0 })
  expect(Math.min(counts.exact / STREAMS, counts.cuts, counts.freezes, counts.kills)).toBeGreaterThanOrEqual(
    1,
  )
  expect(atEnd).toBeLessThan(1.15 * midway)
  await until(() => descriptors() <= descriptorsBefore && target.sockets.size === 0, 120_000)
})

import { setTimeout as sleep } from 'node:timers/promises'
import {
  ask,
  dial,
  forward,
  readAll,
  sampleHash,
  serve,
  serveEcho,
  writeSample,
} from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { roles } from './roles.ts'

const SIZE = 50_000_000
const kinds = ['ours', 'rust']
const mixes = kinds
  .flatMap((inlet) => kinds.flatMap((relay) => kinds.map((outlet) => [inlet, relay, outlet])))
  .filter((mix) => mix.includes('ours'))

/** Rust has no half-close, so each side counts bytes instead of waiting for the end. */
function exchange(socket, seed) {
  const written = writeSample(socket, SIZE, seed)
  let markRead
  const read = new Promise((resolve) => {
    markRead = resolve
  })
  const reading = readAll(socket, (length) => length >= SIZE && markRead())
  return { done: Promise.race([Promise.all([written, read]), reading]), reading }
}

test.each(mixes)(
  '50 MB pass both ways through inlet %s, relay %s, outlet %s',
  async (inletKind, relayKind, outletKind) => {
    let atTarget
    const target = await serve((socket) => {
      atTarget = exchange(socket, 2)
    })
    const relay = await roles[relayKind].relay()
    const outlet = await roles[outletKind].outlet(relay.port, target.port)
    const inlet = await roles[inletKind].inlet(relay.port, outlet.identifier)

    const client = dial(inlet.port)
    const atClient = exchange(client, 1)
    await atClient.done
    await atTarget.done
    client.end()
    expect(await atTarget.reading).toMatchObject({ length: SIZE, hash: sampleHash(SIZE, 1) })
    for (const socket of target.sockets) socket.end()
    expect(await atClient.reading).toMatchObject({ length: SIZE, hash: sampleHash(SIZE, 2) })
  },
)

test("Rust's liveness pings are answered: an idle stream lives for 50 s, on the connections it began with", async () => {
  const target = await serveEcho()
  // The Rust inlet pings our outlet, and the Rust relay client pings our relay.
  const streams = await Promise.all(
    [
      ['rust', 'ours'],
      ['ours', 'rust'],
    ].map(async ([inletKind, outletKind]) => {
      const link = await forward((await roles.ours.relay()).port)
      const outlet = await roles[outletKind].outlet(link.port, target.port)
      const client = dial((await roles[inletKind].inlet(link.port, outlet.identifier)).port)
      expect(await ask(client, 'before')).toBe('before')
      return { link, client, connections: link.accepted }
    }),
  )
  await sleep(50_000)
  for (const { link, client, connections } of streams) {
    expect(await ask(client, 'after')).toBe('after')
    expect(link.accepted).toBe(connections)
  }
})

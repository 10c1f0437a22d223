import { inBothDirections } from './delivery-cases.ts'
import type { Cases, End, Rig } from './rig.ts'
import { sizesFrom } from './sample.ts'
import { check, checkRejects } from './verdict.ts'

// Well above what kernels buffer, and below a mailbox's hard limit.
const MOST_BUFFERED_BYTES = 48 * 2 ** 20
const MAILBOX_OVERHEAD = 512
// A send that has waited this long counts as held up.
const HELD_UP_AFTER = 200

/** What a transport owes if it promises order and delivery. */
export const reliableCases: Cases = {
  async 'keeps order, in both directions at once'(rig) {
    const { dialler, acceptor } = await rig.connect()
    const large = Math.min(40_000, rig.largestBody)
    const sizes = sizesFrom(1, 400).map((size) => (size % 8 === 0 ? large - size / 8 : size))
    for (const size of sizes) for (const end of [dialler, acceptor]) void rig.send(end, size)
    await Promise.all([rig.expect(dialler, acceptor, sizes), rig.expect(acceptor, dialler, sizes)])
  },

  async 'pushes back on a sender whose receiver is not reading, and loses nothing'(rig) {
    await inBothDirections(rig, async (from, to) => {
      const { sizes, heldUp } = await fill(rig, from)
      for (const size of sizes) await rig.expect(from, to, [size])
      check(await rig.resolves(heldUp), 'the sender stayed held up after the receiver had caught up')
    })
  },

  async 'releases a held-up sender when its link closes'(rig) {
    const { dialler, link } = await rig.connect()
    const { heldUp } = await fill(rig, dialler)
    check(await rig.resolves(link.close({ timeout: 0 })), 'closing a full link never finished')
    check(await rig.resolves(heldUp), 'the sender stayed held up after its link had closed')
  },

  async 'delivers what was sent before the dialler closes, then tells the listener'(rig) {
    const { dialler, acceptor, link } = await rig.connect()
    await sendThenClose(rig, dialler, acceptor, () => link.close({ timeout: rig.timeout }))
  },

  async 'delivers what was sent before the listener closes, then tells the dialler'(rig) {
    const { dialler, acceptor, link, listener } = await rig.connect()
    await sendThenClose(rig, acceptor, dialler, () => listener.close({ timeout: rig.timeout }))
    check((await link.closed) !== undefined, 'a link that the other end closed must report a reason')
  },

  async 'fails a dial to where nothing listens'(rig) {
    const { listener, address } = await rig.setup.listen(rig.server)
    await listener.close()
    await checkRejects(rig.dial(address), 'dialling a listener that has closed')
  },
}

/** Sends until the transport holds the sender up. */
async function fill(rig: Rig, from: End): Promise<{ sizes: number[]; heldUp: Promise<void> }> {
  const sizes: number[] = []
  for (let taken = 0; taken < MOST_BUFFERED_BYTES; ) {
    const size = Math.min(65_536, rig.largestBody) - (sizes.length % 256)
    sizes.push(size)
    taken += size + MAILBOX_OVERHEAD
    const heldUp = rig.send(from, size)
    if (!(await rig.resolves(heldUp, HELD_UP_AFTER))) return { sizes, heldUp }
  }
  check(false, `no backpressure: ${sizes.length} messages were taken for a receiver that read none`)
}

async function sendThenClose(rig: Rig, from: End, to: End, close: () => Promise<void>): Promise<void> {
  const sizes = sizesFrom(Math.min(100_000, rig.largestBody - 64), 64)
  for (const size of sizes) void rig.send(from, size)
  const closing = close()
  await rig.expect(from, to, sizes)
  await rig.linkLost(to)
  check(await rig.resolves(closing), 'closing never finished')
}

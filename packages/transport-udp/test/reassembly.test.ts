import { Address, OckamError, Route } from '@ockam-ts/core'
import { fromHex, toHex } from '@ockam-ts/core/wire'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeDatagram, encodeDatagram, fragment } from '../src/datagram.ts'
import { decodeOffer, encodeOffer } from '../src/negotiation-message.ts'
import { decodePunctureMessage, encodePayload } from '../src/puncture-message.ts'
import { Reassembler } from '../src/reassembler.ts'

const seeded = { seed: 9, numRuns: 200 }
const filled = (length, seed = 0) => Uint8Array.from({ length }, (_, index) => (index * 7 + seed) % 251)
const partsOf = (message, number = 1) => [...fragment(message, number)].map(decodeDatagram)

function reassembler(limits = {}) {
  const drops = []
  return Object.assign(new Reassembler(limits, (reason) => drops.push(reason)), { drops })
}

test("datagrams are in Rust's form, and fit its buffer", () => {
  expect(toHex([...fragment(fromHex('aabb'), 7)][0])).toBe('850107000142aabb')
  const datagrams = [...fragment(filled(493 * 300), 65_535)]
  expect(datagrams).toHaveLength(300)
  expect(Math.max(...datagrams.map(({ length }) => length))).toBeLessThanOrEqual(508)
})

test('the empty last part that Rust sends is accepted', () => {
  const joiner = reassembler()
  joiner.push('a', decodeDatagram(encodeDatagram({ number: 1, index: 0, total: 2, part: filled(493) })), 0)
  const last = decodeDatagram(encodeDatagram({ number: 1, index: 1, total: 2, part: filled(0) }))
  expect(joiner.push('a', last, 0)).toEqual(filled(493))
})

test('messages of several sources come out whole, in whatever order and however often their parts arrive', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1, maxLength: 6 })
  fc.assert(
    fc.property(sizes, fc.infiniteStream(fc.nat()), (lengths, random) => {
      const messages = lengths.map(filled)
      const arrivals = messages
        .flatMap((message, at) => partsOf(message, at >> 1).map((datagram) => ({ at, datagram })))
        .flatMap((arrival) => Array(1 + (random.next().value % 2)).fill(arrival))
        .map((arrival) => ({ ...arrival, rank: random.next().value }))
        .sort((a, b) => a.rank - b.rank)
      const joiner = reassembler()
      const joined = []
      for (const { at, datagram } of arrivals) {
        const message = joiner.push(`source ${at % 2}`, datagram, 0)
        if (message) joined[at] = toHex(message)
        if (message) expect(joined[at]).toBe(toHex(messages[at]))
      }
      expect(joined).toEqual(messages.map(toHex))
    }),
    seeded,
  )
})

test('an incomplete message expires, and its late part completes nothing', () => {
  const joiner = reassembler({ reassemblyTimeout: 100 })
  const [head, tail] = partsOf(filled(600))
  joiner.push('a', head, 0)
  expect(joiner.push('a', tail, 100)).toBeUndefined()
  joiner.expire(200)
  expect(joiner).toMatchObject({ weight: 0, drops: ['incomplete_message', 'incomplete_message'] })
})

test('a part is not joined to a later message once the numbers have come round', () => {
  const joiner = reassembler()
  joiner.push('a', partsOf(filled(600, 1), 5)[0], 0)
  joiner.push('a', partsOf(filled(10), 30_000)[0], 0)
  expect(joiner.push('a', partsOf(filled(600, 2), 5)[1], 0)).toBeUndefined()
})

test('a source that floods drops its own messages, and not those of another', () => {
  const joiner = reassembler({ maxIncompleteBytesPerSource: 10_000, maxIncompleteBytes: 20_000 })
  const [head, tail] = partsOf(filled(600))
  joiner.push('quiet', head, 0)
  for (let number = 0; number < 500; number++) joiner.push('loud', { ...head, number }, 0)
  expect(joiner.drops).toContain('reassembly_full')
  expect(joiner.push('quiet', tail, 0)).toEqual(filled(600))
})

test('a message that would pass the limit is refused at its first part', () => {
  const joiner = reassembler()
  joiner.push('a', { number: 1, index: 0, total: 65_535, part: filled(493) }, 0)
  expect(joiner).toMatchObject({ weight: 0, drops: ['message_too_large'] })
})

test('no run of datagrams passes the limits, or leaves anything once it has expired', () => {
  const limits = { maxMessageBytes: 1000, maxIncompleteBytesPerSource: 4000, maxIncompleteBytes: 9000 }
  const arrival = fc.tuple(fc.nat(4), fc.nat(5), fc.nat(3), fc.nat(3), fc.integer({ min: 1, max: 700 }))
  fc.assert(
    fc.property(fc.array(arrival, { maxLength: 200, size: 'max' }), (arrivals) => {
      const joiner = reassembler(limits)
      const outcomes = arrivals.map(([source, number, index, more, size], now) => {
        const datagram = { number, index, total: index + more + 1, part: new Uint8Array(size) }
        return (joiner.push(String(source), datagram, now * 50)?.length ?? 0) <= 1000 && joiner.weight <= 9000
      })
      joiner.expire(Number.POSITIVE_INFINITY)
      expect(outcomes).not.toContain(false)
      expect(joiner).toMatchObject({ weight: 0, nextExpiry: undefined })
    }),
    seeded,
  )
})

const route = Route.parse('a;b')
const offer = { publicAddress: '127.0.0.1:1', worker: Address.parse('w'), streamId: 7, listener: route.first }

test.each([
  ['datagram', decodeDatagram, encodeDatagram({ number: 300, index: 1, total: 3, part: filled(9) })],
  ['offer', decodeOffer, encodeOffer(offer)],
  [
    'payload',
    decodePunctureMessage,
    encodePayload({ onwardRoute: route, returnRoute: route, payload: [filled(9)] }),
  ],
])('a damaged %s gives a value or a coded error', (_, decode, valid) => {
  const edits = fc.array(fc.tuple(fc.nat(valid.length - 1), fc.nat(255)), { maxLength: 4 })
  let refusals = 0
  fc.assert(
    fc.property(edits, fc.nat(2 * valid.length), (changes, length) => {
      const bytes = valid.slice()
      for (const [at, byte] of changes) bytes[at] = byte
      try {
        decode(bytes.subarray(0, length))
      } catch (error) {
        refusals++
        if (!(error instanceof OckamError)) throw error
      }
    }),
    { ...seeded, numRuns: 5000 },
  )
  expect(refusals).toBeGreaterThan(1000)
  expect(refusals).toBeLessThan(5000)
})

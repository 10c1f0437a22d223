import { Encoder } from 'cbor-x'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Address, OckamError, Route } from '../src/index.ts'
import {
  concat,
  decodeFrame,
  encodeCbor,
  encodeFrame,
  FrameSplitter,
  fromHex,
  toHex,
  withLengthPrefix,
} from '../src/wire.ts'
import recorded from './fixtures/tcp-frames.json'

const cborX = new Encoder({ tagUint8Array: false })
const frames = Object.values(recorded.exchanges).flat()
const addresses = fc.tuple(fc.nat(255), fc.uint8Array({ maxLength: 300, size: 'max' }))
const routes = fc.array(addresses, { maxLength: 30 })
const toRoute = (list) => new Route(list.map(([type, value]) => Address.of(type, value)))
const coded = (code) => expect.objectContaining({ code })

test('frames that Rust sent decode to what it meant', () => {
  for (const { frame, onward, payload, return: back } of frames.filter(({ from }) => from === 'rust')) {
    const decoded = decodeFrame(fromHex(frame).subarray(4))
    expect(decoded.onwardRoute.equals(onward) && decoded.returnRoute.equals(back)).toBe(true)
    expect(toHex(concat(decoded.payload))).toBe(payload)
  }
})

test('frames that Rust accepted are encoded byte for byte', () => {
  for (const { frame } of frames.filter(({ from }) => from === 'client')) {
    expect(toHex(concat(withLengthPrefix(encodeFrame(decodeFrame(fromHex(frame).subarray(4))))))).toBe(frame)
  }
})

test('the envelope is what cbor-x writes, and decodes back', () => {
  const sizes = fc.constantFrom(0, 23, 24, 255, 256, 65535, 65536)
  const tracings = fc.option(fc.string(), { nil: undefined })
  const property = fc.property(routes, routes, sizes, tracings, (onward, back, size, tracing) => {
    const payload = new Uint8Array(size).fill(7)
    const frame = { onwardRoute: toRoute(onward), returnRoute: toRoute(back), payload: [payload], tracing }
    const bytes = concat(encodeFrame(frame))
    const expected = cborX.encode([onward, back, payload, ...(tracing === undefined ? [] : [tracing])])
    expect(Buffer.compare(bytes, expected)).toBe(0)
    expect(decodeFrame(bytes).returnRoute.equals(frame.returnRoute)).toBe(true)
  })
  fc.assert(property, { seed: 3 })
})

test.each([
  ['null tracing', '848182004161804101f6'],
  ['extra elements and trailing bytes', '868183004161008041016080a1010299'],
  ['indefinite arrays', '9f9f9f004161ffff804101ff'],
  ['long-form integers', '980381821800580161805a0000000101'],
])('a frame with %s is accepted, as Rust accepts it', (_, hex) => {
  const frame = decodeFrame(fromHex(hex))
  expect([frame.onwardRoute.toString(), toHex(concat(frame.payload)), frame.wantsNotices]).toEqual([
    '0#a',
    '01',
    false,
  ])
})

test.each([
  ['too few elements', '828080'],
  ['a payload of integers', '8380808101'],
  ['tracing that is not text', '8480804001'],
  ['a payload longer than the frame', '8380805bffffffffffffffff'],
  ['an unterminated array', '9f808040'],
  ['endless nesting', `85808040f6${'81'.repeat(100_000)}`],
])('a frame with %s is refused', (_, hex) => {
  expect(() => decodeFrame(fromHex(hex))).toThrow(coded('malformed'))
})

test('routes and addresses are accepted up to their limits and refused past them', () => {
  const decode = (onward) => decodeFrame(encodeCbor([onward, [], new Uint8Array()])).onwardRoute
  const address = (length) => [0, new Uint8Array(length)]
  expect(decode(Array(64).fill(address(1024))).length).toBe(64)
  expect(() => decode(Array(65).fill(address(1)))).toThrow(coded('route_too_long'))
  expect(() => decode([address(1025)])).toThrow(coded('route_too_long'))
})

test('a damaged frame gives a frame or a coded error', () => {
  const property = fc.property(fc.constantFrom(...frames), fc.nat(), fc.nat(255), ({ frame }, at, byte) => {
    const bytes = fromHex(frame).subarray(4)
    bytes[at % bytes.length] = byte
    try {
      decodeFrame(bytes)
    } catch (error) {
      expect(error).toBeInstanceOf(OckamError)
    }
  })
  fc.assert(property, { seed: 4, numRuns: 3000 })
})

test('frames come out whole however the stream is cut, even if the read buffer is reused', () => {
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 700_000 })))
  const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 300_000 })))
  const property = fc.property(sizes, cuts, (lengths, steps) => {
    const sent = lengths.map((length, index) => Buffer.alloc(length, `frame ${index}.`))
    const stream = concat([Uint8Array.of(1), ...sent.flatMap((frame) => withLengthPrefix([frame]))])
    const splitter = new FrameSplitter()
    const received = []
    for (let at = 0, turn = 0; at < stream.length; turn++) {
      const chunk = stream.slice(at, at + (steps[turn] ?? 100_000))
      splitter.push(chunk, (frame) => received.push(Buffer.from(frame)))
      at += chunk.fill(0).length
    }
    expect(received.map((frame, index) => frame.equals(sent[index]))).toEqual(sent.map(() => true))
    expect(splitter.isMidFrame).toBe(false)
  })
  fc.assert(property, { seed: 5, numRuns: 60 })
})

test.each([
  ['47455420', 'unsupported_version'],
  ['0100000000', 'malformed'],
  ['0101000001', 'message_too_large'],
])('the stream %s is refused as %s before any frame arrives', (hex, code) => {
  expect(() => new FrameSplitter().push(fromHex(hex), () => {})).toThrow(coded(code))
})

test('a claimed length takes no memory', () => {
  const before = process.memoryUsage().arrayBuffers
  const splitters = Array.from({ length: 100 }, () => new FrameSplitter())
  for (const splitter of splitters) splitter.push(fromHex('010100000083'), () => {})
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1024 * 1024)
  expect(splitters.every((splitter) => splitter.isMidFrame)).toBe(true)
})

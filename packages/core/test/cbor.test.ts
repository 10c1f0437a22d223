import { decode } from 'cbor-x'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bytesCodec, cborCodec, stringCodec } from '../src/index.ts'
import { ByteReader, ByteWriter, decodeCbor, encodeCbor, fromHex, toHex } from '../src/wire.ts'

test.each([
  [2 ** 32 - 1, '1affffffff'],
  [2 ** 32, '1b0000000100000000'],
  [-(2 ** 32), '3affffffff'],
  [-(2 ** 32) - 1, '3b0000000100000000'],
  [5n, '05'],
  [2n ** 64n - 1n, '1bffffffffffffffff'],
  [[undefined], '81f6'],
  [new Map([[1, 2]]), 'a10102'],
  [{ a: 1, b: undefined }, 'a1616101'],
  [Uint8Array.of(1), '4101'],
])('%s is encoded as Rust would', (value, hex) => {
  expect(toHex(encodeCbor(value))).toBe(hex)
})

test('cbor-x reads back whatever data is encoded', () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.integer(),
      fc.double({ noInteger: true, noNaN: true }).filter((number) => number !== 0),
      fc.bigInt(2n ** 32n, 2n ** 64n - 1n),
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom(true, false, null),
      fc.uint8Array({ maxLength: 5000, size: 'max' }),
      fc.array(tie('data')),
      fc.dictionary(fc.stringMatching(/^[a-z]+$/), tie('data'), { noNullPrototype: true }),
    ),
  }))
  const property = fc.property(data, (value) => {
    expect(structuredClone(decode(encodeCbor(value)))).toEqual(value)
  })
  fc.assert(property, { seed: 8 })
})

test('decoding ignores trailing bytes, and gives numbers for long-form integers', () => {
  expect(decodeCbor(fromHex('a11b000000000000000102ffff'))).toEqual(new Map([[1, 2]]))
})

test.each(['c100', 'd81b80', '9b00000000ffffffff', '81'.repeat(40), '', '5f41ff', 'bf01ff'])(
  '%s is refused',
  (hex) => {
    expect(() => decodeCbor(fromHex(hex))).toThrow(expect.objectContaining({ code: 'malformed' }))
  },
)

test('decoded bytes outlive the input', () => {
  const input = Buffer.from('4101', 'hex')
  const value = decodeCbor(input)
  input.fill(0)
  expect(value).toEqual(Uint8Array.of(1))
})

test('a value that would need a tag is refused, not mangled', () => {
  expect(() => encodeCbor({ at: new Date() })).toThrow(/Date/)
})

test('the CBOR codec returns objects, and a key cannot reach the prototype', () => {
  const codec = cborCodec()
  const body = JSON.parse('{"list":[{"n":1.5}],"__proto__":{"admin":true}}')
  const back = codec.decode(codec.encode(body))
  expect(back.list).toEqual([{ n: 1.5 }])
  expect(back.admin).toBeUndefined()
})

test("the string codec is Rust's String", () => {
  expect(toHex(stringCodec.encode('hi'))).toBe('026869')
  expect(stringCodec.decode(stringCodec.encode('\ufeffü'.repeat(100)))).toBe('\ufeffü'.repeat(100))
  expect(() => stringCodec.decode(fromHex('01ff'))).toThrow(/UTF-8/)
})

test('a string is not taken for bytes', () => {
  expect(() => bytesCodec.encode('hi')).toThrow(/codec/)
})

test('writers that take turns do not write over each other', () => {
  const steps = fc.array(fc.tuple(fc.nat(2), fc.maxSafeNat(), fc.nat(3000)), { maxLength: 60, size: 'max' })
  const property = fc.property(steps, (list) => {
    const writers = [new ByteWriter(), new ByteWriter(), new ByteWriter()]
    for (const [who, value, size] of list) writers[who].varint(value).string(String(who).repeat(size))
    const readers = writers.map((writer) => new ByteReader(writer.finish()))
    const back = list.map(([who]) => [readers[who].varint(), readers[who].string()])
    expect(back).toEqual(list.map(([who, value, size]) => [value, String(who).repeat(size)]))
  })
  fc.assert(property, { seed: 6 })
})

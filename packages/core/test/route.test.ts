import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Address, Route } from '../src/index.ts'

const awkward = fc.string({ unit: fc.constantFrom(...'#;=>% \t\n\u0000\ufeff\u202ea4é✓') })
const values = fc.oneof(fc.uint8Array(), fc.string({ unit: 'binary' }), awkward)
const addresses = fc.tuple(fc.nat(255), values).map(([type, value]) => Address.of(type, value))

test.each(['0#foo;1#example.com:4000;0#echoer', '1#[::1]:4000', '0#zürich', '0#a=b', '0#', ''])(
  'the ordinary route "%s" prints as it was written',
  (text) => expect(Route.parse(text).toString()).toBe(text),
)

test('any route prints and parses back the same, with nothing a terminal would act on', () => {
  const property = fc.property(fc.array(addresses), (list) => {
    const text = new Route(list).toString()
    const back = Route.parse(text).addresses
    expect(back.map(({ type, bytes }) => [type, bytes])).toEqual(list.map(({ type, bytes }) => [type, bytes]))
    expect(text).not.toMatch(/[\p{C}\p{Z}]/u)
    expect(Route.parse(list.join(' => ')).equals(list)).toBe(true)
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

test("Rust's form parses, and the type defaults to a worker", () => {
  expect(Route.parse(' 1#host:4000 => api =>0#echo ').toString()).toBe('1#host:4000;0#api;0#echo')
})

test.each([
  ['a;;b', 3, 'missing'],
  ['a; x#b', 4, 'type'],
  ['256#b', 1, 'type'],
  ['a => 0#b#c', 9, '%23'],
  ['0#100%', 6, '%25'],
  ['a;', 3, 'missing'],
])('the error for "%s" points at position %i', (text, position, hint) => {
  expect(() => Route.parse(text)).toThrow(expect.objectContaining({ code: 'invalid_route' }))
  expect(() => Route.parse(text)).toThrow(new RegExp(`${hint}.*position ${position} `))
})

test('one address cannot hide a second', () => {
  expect(() => Address.parse('a;b')).toThrow(/%3B/)
  expect(Address.of(0, 'a;b').toString()).toBe('0#a%3Bb')
})

test('addresses of different types differ, whatever their bytes', () => {
  expect(Address.of(1, 'a').equals(Address.of(0, '\u0001a'))).toBe(false)
  expect(Address.of(1, 'a').equals(Address.of(0, '\u0101a'))).toBe(false)
})

test('a route is made of routes, addresses, text and whatever has an address', () => {
  const route = Route.from([
    Route.parse('a;b'),
    Address.parse('c'),
    'd => e',
    { address: Address.parse('f') },
  ])
  expect(route.addresses.map((address) => address.value)).toEqual([...'abcdef'])
})

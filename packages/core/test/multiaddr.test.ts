import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatHostPort, Multiaddr, parseHostPort } from '../src/index.ts'

const segment = (protocols, value) => fc.record({ protocol: fc.constantFrom(...protocols), value })
const segments = fc.oneof(
  segment(['ip4'], fc.ipV4()),
  segment(['ip6'], fc.ipV6()),
  segment(['dnsaddr'], fc.domain()),
  segment(['tcp', 'udp'], fc.nat(65535).map(String)),
  segment(['ws', 'wss'], fc.constant('')),
  segment(['service', 'worker', 'secure', 'node', 'project', 'space'], fc.stringMatching(/^[!-.0-~é]+$/)),
)

test('any multiaddr prints and parses back the same', () => {
  const property = fc.property(fc.array(segments), (list) => {
    const multiaddr = new Multiaddr(list)
    expect(Multiaddr.parse(multiaddr.toString()).segments).toEqual(multiaddr.segments)
  })
  fc.assert(property, { seed: 2, numRuns: 300 })
})

test('the first slash is optional, and "self" is the local channel listener', () => {
  expect(Multiaddr.parse('service/echo\r\n').toString()).toBe('/service/echo')
  expect(Multiaddr.parse('self').toString()).toBe('/secure/api')
})

test.each([
  ['/dnsaddr/h/tpc/1', 12, 'tpc'],
  ['/dnsaddr/h/tcp/65536', 16, 'port'],
  ['/ip4/1.2.3/tcp/1', 6, 'IPv4'],
  ['/ip6/1.2.3.4', 6, 'IPv6'],
  ['/service/echo/', 15, 'missing'],
  ['/service', 9, 'nothing'],
  ['/constructor/x', 2, 'unknown'],
])('the error for "%s" points at position %i', (text, position, hint) => {
  expect(() => Multiaddr.parse(text)).toThrow(expect.objectContaining({ code: 'invalid_multiaddr' }))
  expect(() => Multiaddr.parse(text)).toThrow(new RegExp(`${hint}.*position ${position} `))
})

test('a value cannot smuggle in further segments', () => {
  expect(() => new Multiaddr([{ protocol: 'service', value: 'a/secure/api' }])).toThrow(/without "\/"/)
})

test.each([
  ['db.internal:5432', 'db.internal:5432'],
  ['[::1]:80', '[::1]:80'],
  [':80', '127.0.0.1:80'],
  [80, '127.0.0.1:80'],
])('the socket address %s is %s', (input, printed) => {
  expect(formatHostPort(parseHostPort(input))).toBe(printed)
})

test.each(['host', 'host:', 'host:65536', '::1:80', '[f1%eth0]:80', 'http://host:80', 'a b:1', ''])(
  '"%s" is no socket address',
  (input) => {
    expect(() => parseHostPort(input)).toThrow(expect.objectContaining({ code: 'invalid_address' }))
  },
)

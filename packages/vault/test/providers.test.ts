import { concat, fromHex, toHex } from '@ockam-ts/core/wire'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cryptoProvider } from '../src/index.ts'
import { platformCrypto as noble } from '../src/noble-crypto.ts'
import { platformCrypto as native } from '../src/node-crypto.ts'

const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length })
const directions = [
  ['noble', noble, native],
  ['node:crypto', native, noble],
]

test('Node gets the native provider', () => {
  expect(cryptoProvider).toBe(native)
})

test('both providers hash, derive and seal alike', () => {
  const pieces = fc.array(fc.uint8Array({ maxLength: 3000, size: 'max' }), { maxLength: 4 })
  const property = fc.property(
    bytes(32),
    bytes(12),
    pieces,
    fc.uint8Array(),
    (key, iv, plaintext, associated) => {
      const [ours, theirs] = [noble, native].map((provider) =>
        [
          provider.sha256(...plaintext),
          provider.hkdf(key, associated, 64),
          concat(provider.seal(key, iv, plaintext, associated)),
        ].map(toHex),
      )
      expect(ours).toEqual(theirs)
    },
  )
  fc.assert(property, { seed: 1, numRuns: 50 })
})

test.each([4095, 4096, 4097, 65_536])(
  'both seal %i bytes alike, which one of them does in two parts',
  (length) => {
    const plaintext = [Uint8Array.from({ length }, (_, index) => index % 251)]
    const [ours, theirs] = [noble, native].map((provider) =>
      toHex(concat(provider.seal(new Uint8Array(32), new Uint8Array(12), plaintext))),
    )
    expect(ours).toBe(theirs)
  },
)

test.each(directions)('what %s seals the other opens, unless any part of it was changed', (_, one, other) => {
  const [key, iv, associated] = [new Uint8Array(32).fill(1), new Uint8Array(12), Uint8Array.of(9)]
  const sealed = concat(one.seal(key, iv, [Uint8Array.of(1, 2), Uint8Array.of(3)], associated))
  expect([...other.open(key, iv, sealed, associated)]).toEqual([1, 2, 3])
  expect(other.open(key, iv, sealed)).toBeUndefined()
  for (let i = 0; i < sealed.length; i++) {
    expect(other.open(key, iv, sealed.with(i, sealed[i] ^ 1), associated)).toBeUndefined()
    expect(other.open(key, iv, sealed.subarray(0, i), associated)).toBeUndefined()
  }
})

test.each(directions)('what %s signs the other verifies, and nothing else', (_, one, other) => {
  for (const algorithm of ['ed25519', 'p256']) {
    const pair = one.generateKeyPair(algorithm)
    const message = Uint8Array.of(1, 2, 3)
    const signature = one.sign(pair, message)
    expect(other.keyPairOf(algorithm, pair.secret).publicKey).toEqual(pair.publicKey)
    expect(other.verify(pair.publicKey, message, signature)).toBe(true)
    expect(other.verify(pair.publicKey, Uint8Array.of(1), signature)).toBe(false)
    expect(other.verify(one.generateKeyPair(algorithm).publicKey, message, signature)).toBe(false)
    expect(other.verify({ algorithm, bytes: pair.publicKey.bytes.map(() => 0xff) }, message, signature)).toBe(
      false,
    )
  }
})

test.each(directions)('%s accepts a P-256 signature with either s', (_, provider) => {
  const order = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n
  const pair = provider.generateKeyPair('p256')
  const signature = provider.sign(pair, Uint8Array.of(1))
  const otherS = (order - BigInt(`0x${toHex(signature.subarray(32))}`)).toString(16).padStart(64, '0')
  expect(
    provider.verify(pair.publicKey, Uint8Array.of(1), concat([signature.subarray(0, 32), fromHex(otherS)])),
  ).toBe(true)
})

test.each(directions)(
  '%s agrees with the other on a secret, and refuses a point of low order',
  (_, one, other) => {
    const [a, b] = [one.generateKeyPair('x25519'), other.generateKeyPair('x25519')]
    expect(one.agree(a, b.publicKey.bytes)).toEqual(other.agree(b, a.publicKey.bytes))
    expect(() => one.agree(a, new Uint8Array(32))).toThrow()
  },
)

test('releasing a large output frees its memory, and no other', () => {
  const [large, tag] = native.seal(new Uint8Array(32), new Uint8Array(12), [new Uint8Array(100_000)])
  for (const piece of [large, tag]) native.release(piece)
  expect([large.length, tag.length]).toEqual([0, 16])
})

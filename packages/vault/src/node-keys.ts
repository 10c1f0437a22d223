import {
  createECDH,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type JsonWebKey,
  type KeyObject,
} from 'node:crypto'
import type { KeyAlgorithm, KeyPair, PublicKey } from './crypto-provider.ts'

// Keys cross into OpenSSL as JWK, which it imports ten times faster than DER.

const encode = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64url')
const decode = (text = ''): Uint8Array => new Uint8Array(Buffer.from(text, 'base64url'))

// RFC 8410, section 7: what precedes the 32 secret bytes in PKCS #8.
const PKCS8_PREFIX = {
  ed25519: '302e020100300506032b657004220420',
  x25519: '302e020100300506032b656e04220420',
}

function toJwk({ algorithm, bytes }: PublicKey): JsonWebKey {
  if (algorithm !== 'p256')
    return { kty: 'OKP', crv: algorithm === 'x25519' ? 'X25519' : 'Ed25519', x: encode(bytes) }
  if (bytes.length !== 65 || bytes[0] !== 4) throw new Error('a P-256 key must be an uncompressed point')
  return { kty: 'EC', crv: 'P-256', x: encode(bytes.subarray(1, 33)), y: encode(bytes.subarray(33)) }
}

export function toPublicObject(key: PublicKey): KeyObject {
  return createPublicKey({ key: toJwk(key), format: 'jwk' })
}

export function toPrivateObject({ publicKey, secret }: KeyPair): KeyObject {
  return createPrivateKey({ key: { ...toJwk(publicKey), d: encode(secret) }, format: 'jwk' })
}

export function generateKeyPair<Algorithm extends KeyAlgorithm>(algorithm: Algorithm): KeyPair<Algorithm> {
  // Asking for JWK here, not exporting afterwards, avoids a deadlock with the collector in Node 20.
  const generate = generateKeyPairSync as unknown as (
    type: string,
    options: object,
  ) => { privateKey: JsonWebKey }
  const options = {
    namedCurve: 'P-256',
    publicKeyEncoding: { format: 'jwk' },
    privateKeyEncoding: { format: 'jwk' },
  }
  const { x, y, d } = generate(algorithm === 'p256' ? 'ec' : algorithm, options).privateKey
  const bytes = algorithm === 'p256' ? Uint8Array.of(4, ...decode(x), ...decode(y)) : decode(x)
  return { publicKey: { algorithm, bytes }, secret: decode(d) }
}

export function keyPairOf<Algorithm extends KeyAlgorithm>(
  algorithm: Algorithm,
  secret: Uint8Array,
): KeyPair<Algorithm> {
  return { publicKey: { algorithm, bytes: publicBytesOf(algorithm, secret) }, secret }
}

function publicBytesOf(algorithm: KeyAlgorithm, secret: Uint8Array): Uint8Array {
  if (algorithm === 'p256') {
    const curve = createECDH('prime256v1')
    curve.setPrivateKey(secret)
    return new Uint8Array(curve.getPublicKey())
  }
  const der = Buffer.concat([Buffer.from(PKCS8_PREFIX[algorithm], 'hex'), secret])
  return decode(createPrivateKey({ key: der, format: 'der', type: 'pkcs8' }).export({ format: 'jwk' }).x)
}

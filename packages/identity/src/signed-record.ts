import { OckamError } from '@ockam-ts/core'
import { asArray, asBytes, asUint, asVariant, decodeCbor, encodeCbor } from '@ockam-ts/core/wire'
import { cryptoProvider, type PublicKey, type SigningAlgorithm, type Vault } from '@ockam-ts/vault'

export type VerifyingKey = PublicKey<SigningAlgorithm>

const RECORD_VERSION = 1
// The type is signed with the record, so that a signature on one kind cannot pass for another.
const RECORD_TYPES = { change: 1, attestation: 2, credential: 3 }
type RecordType = keyof typeof RECORD_TYPES

const ALGORITHMS: readonly SigningAlgorithm[] = ['ed25519', 'p256']
const KEY_BYTES = { ed25519: 32, p256: 65 }

/** The bytes that are hashed and signed. */
export function encodeRecord(type: RecordType, fields: readonly unknown[]): Uint8Array {
  return encodeCbor([RECORD_VERSION, RECORD_TYPES[type], encodeCbor(fields)])
}

export function decodeRecord(type: RecordType, data: Uint8Array, fieldCount: number): unknown[] {
  const [version, actual, fields] = asArray(decodeCbor(data), `a signed ${type}`, 3)
  if (asUint(version, 'a version') !== RECORD_VERSION || actual !== RECORD_TYPES[type]) {
    throw new OckamError('malformed', `the signed data is not a version ${RECORD_VERSION} ${type}`)
  }
  return asArray(decodeCbor(asBytes(fields, `a ${type}`)), `a ${type}`, fieldCount)
}

export function keyToCbor({ algorithm, bytes }: VerifyingKey): unknown {
  return [ALGORITHMS.indexOf(algorithm), [bytes]]
}

export function keyFromCbor(value: unknown): VerifyingKey {
  const [algorithm, bytes] = byAlgorithm(value, 'a key')
  return { algorithm, bytes: asBytes(bytes, 'a key', KEY_BYTES[algorithm]) }
}

/** The signature in its CBOR form. */
export async function signRecord(vault: Vault, key: VerifyingKey, data: Uint8Array): Promise<unknown> {
  return keyToCbor({ algorithm: key.algorithm, bytes: await vault.sign(key, cryptoProvider.sha256(data)) })
}

export function isSignedBy(key: VerifyingKey, data: Uint8Array, signature: unknown): boolean {
  const [algorithm, bytes] = byAlgorithm(signature, 'a signature')
  const digest = cryptoProvider.sha256(data)
  return algorithm === key.algorithm && cryptoProvider.verify(key, digest, asBytes(bytes, 'a signature', 64))
}

function byAlgorithm(value: unknown, what: string): [SigningAlgorithm, unknown] {
  const [index, [bytes]] = asVariant(value, what)
  const algorithm = ALGORITHMS[index]
  if (!algorithm) throw new OckamError('malformed', `${what} uses algorithm ${index}, which is unknown`)
  return [algorithm, bytes]
}

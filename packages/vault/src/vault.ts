import { OckamError } from '@ockam-ts/core'
import { toHex } from '@ockam-ts/core/wire'
import type { KeyAlgorithm, PublicKey, SigningAlgorithm } from './crypto-provider.ts'

/** Holds secret keys and uses them on request. No call returns a secret, so hardware can stand behind it. */
export interface Vault {
  /** Makes a key, and returns its public half, which is its handle. */
  generateKey<Algorithm extends KeyAlgorithm>(algorithm: Algorithm): Promise<PublicKey<Algorithm>>
  /** Whether it holds the secret of this key. */
  hasKey(key: PublicKey): Promise<boolean>
  /** A 64-byte signature. Rejects with `unknown_key` if the secret is not here. */
  sign(key: PublicKey<SigningAlgorithm>, message: Uint8Array): Promise<Uint8Array>
  /** The X25519 secret shared with the owner of `theirs`. */
  agree(key: PublicKey<'x25519'>, theirs: Uint8Array): Promise<Uint8Array>
  /** Destroys the secret, if it is here. */
  deleteKey(key: PublicKey): Promise<void>
}

/** Where a vault keeps its keys, by an id that it derives from the public key. A `Map` is one. */
export interface KeyRepository<Secret> {
  /** The secret, or undefined. */
  get(id: string): Secret | undefined | Promise<Secret | undefined>
  /** Stores a secret. If it returns a promise, the secret is safe once that resolves. */
  set(id: string, secret: Secret): unknown
  /** Removes a secret. */
  delete(id: string): unknown
}

export function idOf({ algorithm, bytes }: PublicKey): string {
  return `${algorithm}:${toHex(bytes)}`
}

export async function secretOf<Secret>(repository: KeyRepository<Secret>, key: PublicKey): Promise<Secret> {
  const secret = await repository.get(idOf(key))
  if (secret === undefined) throw new OckamError('unknown_key', `the vault has no secret for ${idOf(key)}`)
  return secret
}

/** The part of a vault that is the same whatever form its secrets take. */
export function bookkeeping<Secret>(repository: KeyRepository<Secret>): Pick<Vault, 'hasKey' | 'deleteKey'> {
  return {
    hasKey: async (key) => (await repository.get(idOf(key))) !== undefined,
    deleteKey: async (key) => void (await repository.delete(idOf(key))),
  }
}

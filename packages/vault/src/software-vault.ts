import { OckamError } from '@ockam-ts/core'
import { platformCrypto } from '#platform-crypto'
import type { KeyAlgorithm, KeyPair, PublicKey } from './crypto-provider.ts'
import { bookkeeping, idOf, type KeyRepository, secretOf, type Vault } from './vault.ts'

/** A vault whose secrets are bytes in a repository. */
export interface SoftwareVault extends Vault {
  /** Stores a copy of a 32-byte secret that was made elsewhere. */
  importKey<Algorithm extends KeyAlgorithm>(
    algorithm: Algorithm,
    secret: Uint8Array,
  ): Promise<PublicKey<Algorithm>>
}

/** Makes a vault. By default its secrets last as long as the process. */
export function createVault(secrets: KeyRepository<Uint8Array> = new Map()): SoftwareVault {
  const store = async <Algorithm extends KeyAlgorithm>(
    pair: KeyPair<Algorithm>,
  ): Promise<PublicKey<Algorithm>> => {
    await secrets.set(idOf(pair.publicKey), pair.secret)
    return pair.publicKey
  }
  return {
    ...bookkeeping(secrets),
    generateKey: (algorithm) => store(platformCrypto.generateKeyPair(algorithm)),
    async importKey(algorithm, secret) {
      if (secret.length !== 32)
        throw new OckamError('invalid_key', `a secret has 32 bytes, not ${secret.length}`)
      return store(platformCrypto.keyPairOf(algorithm, new Uint8Array(secret)))
    },
    sign: async (publicKey, message) =>
      platformCrypto.sign({ publicKey, secret: await secretOf(secrets, publicKey) }, message),
    agree: async (publicKey, theirs) =>
      platformCrypto.agree({ publicKey, secret: await secretOf(secrets, publicKey) }, theirs),
  }
}

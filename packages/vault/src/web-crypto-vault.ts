import { bookkeeping, idOf, type KeyRepository, secretOf, type Vault } from './vault.ts'

/** A WebCrypto `CryptoKey`, by the members that browsers and Node agree on. */
export interface WebCryptoKey {
  /** Always false for the keys that this vault makes. */
  readonly extractable: boolean
  /** Always `private`. */
  readonly type: string
}

type CryptoKey = Parameters<typeof crypto.subtle.exportKey>[1]

const PARAMETERS = {
  ed25519: { name: 'Ed25519' },
  p256: { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' },
  x25519: { name: 'X25519' },
}

/**
 * Makes a vault whose secrets cannot be exported, not even by this program. IndexedDB can store
 * such keys, so a repository on it makes them outlive a page.
 */
export function createWebCryptoVault(keys: KeyRepository<WebCryptoKey> = new Map()): Vault {
  const { subtle } = crypto
  return {
    ...bookkeeping(keys),
    async generateKey(algorithm) {
      const usages = algorithm === 'x25519' ? (['deriveBits'] as const) : (['sign', 'verify'] as const)
      const generated = await subtle.generateKey(PARAMETERS[algorithm], false, [...usages])
      const pair = generated as { publicKey: CryptoKey; privateKey: CryptoKey }
      const publicKey = { algorithm, bytes: new Uint8Array(await subtle.exportKey('raw', pair.publicKey)) }
      await keys.set(idOf(publicKey), pair.privateKey)
      return publicKey
    },
    async sign(key, message) {
      const secret = (await secretOf(keys, key)) as CryptoKey
      return new Uint8Array(await subtle.sign(PARAMETERS[key.algorithm], secret, new Uint8Array(message)))
    },
    async agree(key, theirs) {
      const secret = (await secretOf(keys, key)) as CryptoKey
      const other = await subtle.importKey('raw', new Uint8Array(theirs), PARAMETERS.x25519, true, [])
      return new Uint8Array(await subtle.deriveBits({ ...PARAMETERS.x25519, public: other }, secret, 256))
    },
  }
}

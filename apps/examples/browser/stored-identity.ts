import { OckamError } from '@ockam-ts/core'
import { equalBytes } from '@ockam-ts/core/wire'
import { createIdentity, type HistoryRepository, type Identity, loadIdentity } from '@ockam-ts/identity'
import { createWebCryptoVault, type KeyRepository, type WebCryptoKey } from '@ockam-ts/vault'
import { del, get, set, type UseStore, update } from 'idb-keyval'

/** This browser's identity, made on the first visit. Scripts can sign with its key, but none can read it. */
export async function openIdentity(store: UseStore): Promise<Identity> {
  if (!isSecureContext) {
    throw new OckamError('insecure_page', 'browsers keep keys only for pages from https:// or localhost')
  }
  const options = { vault: createWebCryptoVault(keysIn(store)), histories: historiesIn(store) }
  // Two tabs that open at once must not each make one.
  return await navigator.locks.request('ockam-identity', async () => {
    const identifier = await get<string>('identifier', store)
    if (identifier) return loadIdentity(identifier, options)
    // Browsers have had P-256 for far longer than Ed25519.
    const identity = await createIdentity({ ...options, algorithm: 'p256' })
    await set('identifier', identity.identifier, store)
    return identity
  })
}

function keysIn(store: UseStore): KeyRepository<WebCryptoKey> {
  return {
    get: (id) => get(`key ${id}`, store),
    set: (id, key) => set(`key ${id}`, key, store),
    delete: (id) => del(`key ${id}`, store),
  }
}

function historiesIn(store: UseStore): HistoryRepository {
  return {
    get: (identifier) => get(`history ${identifier}`, store),
    async replace(identifier, expected, history) {
      let isAsExpected = false
      const choose = (stored: Uint8Array | undefined): Uint8Array | undefined => {
        isAsExpected = stored && expected ? equalBytes(stored, expected) : stored === expected
        // A copy, since IndexedDB would store the whole buffer behind a view.
        return isAsExpected ? new Uint8Array(history) : stored
      }
      await update<Uint8Array | undefined>(`history ${identifier}`, choose, store)
      return isAsExpected
    },
  }
}

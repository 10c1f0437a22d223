import { describe, expect, test } from 'vitest'
import { createVault, createWebCryptoVault, cryptoProvider } from '../src/index.ts'

const message = Uint8Array.of(1, 2, 3)

describe.each([
  ['the software vault', createVault],
  ['the WebCrypto vault', createWebCryptoVault],
])('%s', (_, create) => {
  test.each(['ed25519', 'p256'])('signs with %s, also after it is opened again', async (algorithm) => {
    const repository = new Map()
    const key = await create(repository).generateKey(algorithm)
    expect(cryptoProvider.verify(key, message, await create(repository).sign(key, message))).toBe(true)
  })

  test('agrees on a secret', async () => {
    const vault = create()
    const [key, theirs] = [await vault.generateKey('x25519'), cryptoProvider.generateKeyPair('x25519')]
    expect(await vault.agree(key, theirs.publicKey.bytes)).toEqual(cryptoProvider.agree(theirs, key.bytes))
  })

  test('cannot use a key once it is deleted', async () => {
    const vault = create()
    const key = await vault.generateKey('ed25519')
    expect(await vault.hasKey(key)).toBe(true)
    await vault.deleteKey(key)
    expect(await vault.hasKey(key)).toBe(false)
    await expect(vault.sign(key, message)).rejects.toMatchObject({ code: 'unknown_key' })
  })
})

test('not even its own repository can export a key of the WebCrypto vault', async () => {
  const repository = new Map()
  await createWebCryptoVault(repository).generateKey('ed25519')
  await expect(crypto.subtle.exportKey('pkcs8', [...repository.values()][0])).rejects.toThrow(/extractable/)
})

test('a secret of the wrong length is refused', async () => {
  await expect(createVault().importKey('ed25519', new Uint8Array(31))).rejects.toMatchObject({
    code: 'invalid_key',
  })
})

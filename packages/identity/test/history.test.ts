import { OckamError } from '@ockam-ts/core'
import { decodeCbor, encodeCbor, toHex } from '@ockam-ts/core/wire'
import { createVault, createWebCryptoVault, cryptoProvider } from '@ockam-ts/vault'
import { expect, onTestFinished, test, vi } from 'vitest'
import { appendChange } from '../src/change-history.ts'
import {
  createHistoryRepository,
  createIdentity,
  loadIdentity,
  parseHistory,
  parseIdentifier,
  recognizeHistory,
  rememberHistory,
} from '../src/index.ts'
import { encodeRecord, keyToCbor, signRecord } from '../src/signed-record.ts'
import { clockAt } from './clock.ts'
import recorded from './fixtures/identities-and-tickets.json'

const coded = (code) => expect.objectContaining({ code })

test("Rust's histories verify, and give Rust's identifiers", () => {
  for (const { history, identifier } of Object.values(recorded.identities)) {
    expect(parseHistory(`${history}\r\n`).identifier).toBe(identifier)
  }
})

test('a known seed and time give the identifier that the protocol derives', async () => {
  const vault = createVault()
  const key = await vault.importKey('ed25519', new Uint8Array(32).fill(1))
  const { identifier, history } = await createIdentity({ vault, key, clock: clockAt(1_700_000_000_000) })
  expect(identifier).toBe('I3dd461c06600ec6bd4ac9197f9f65e0cea5b64e7a0e12275abfd4bc297aa3bbc')
  expect(toHex(history.encoded)).toMatch(/^81825837.{110}8200815840cd72e6b8.{112}9d1d170e$/)
})

test('no single changed byte of a rotated history passes, unless the history stays the same', async () => {
  const identity = await createIdentity()
  await identity.rotate('p256')
  const { encoded, latest } = identity.history
  for (let i = 0; i < encoded.length; i++) {
    try {
      expect(parseHistory(encoded.with(i, encoded[i] ^ 0x40)).latest.hash).toEqual(latest.hash)
    } catch (error) {
      expect(error).toBeInstanceOf(OckamError)
    }
  }
})

test.each([createVault, createWebCryptoVault])(
  'rotation keeps the identifier and destroys the old key',
  async (create) => {
    const [vault, histories] = [create(), createHistoryRepository()]
    const identity = await createIdentity({ vault, histories, algorithm: 'p256' })
    const { identifier, latest } = identity.history
    await Promise.all([identity.rotate('ed25519'), identity.rotate()])
    const loaded = await loadIdentity(identifier, { vault, histories })
    expect(loaded.identifier).toBe(identifier)
    expect(loaded.history.changes.map(({ key }) => key.algorithm)).toEqual(['p256', 'ed25519', 'ed25519'])
    expect(await vault.hasKey(latest.key)).toBe(false)
  },
)

test('an identity cannot be loaded without its history or its secret', async () => {
  const { identifier, histories } = await createIdentity()
  await expect(loadIdentity(identifier, { histories, vault: createVault() })).rejects.toEqual(
    coded('unknown_key'),
  )
  await expect(loadIdentity(identifier, { histories: createHistoryRepository() })).rejects.toEqual(
    coded('unknown_identity'),
  )
})

test.each([
  ['is not signed by the key before it', { previousSigner: 'own' }],
  ['is not signed by the key before it', { previousSigner: 'none' }],
  ['is not signed by its own key', { ownSigner: 'previous' }],
  ['does not name the one before it', { previousHash: new Uint8Array(32) }],
  ['is older than the one before it', { from: 1 }],
])('a change that %s is refused', async (problem, flaw) => {
  const vault = createVault()
  const { history } = await createIdentity({ vault })
  const keys = { previous: history.latest.key, own: await vault.generateKey('ed25519') }
  const {
    previousHash = history.latest.hash,
    from = 2e9,
    ownSigner = 'own',
    previousSigner = 'previous',
  } = flaw
  const data = encodeRecord('change', [previousHash, keyToCbor(keys.own), false, from, 3e9])
  const signers = [keys[ownSigner], keys[previousSigner]].filter(Boolean)
  const change = [data, ...(await Promise.all(signers.map((key) => signRecord(vault, key, data))))]
  expect(() => parseHistory(encodeCbor([...decodeCbor(history.encoded), change]))).toThrow(problem)
})

test('a history cannot be empty, or start in the middle', async () => {
  const identity = await createIdentity()
  await identity.rotate()
  expect(() => parseHistory('80')).toThrow('empty')
  expect(() => parseHistory(encodeCbor(decodeCbor(identity.history.encoded).slice(1)))).toThrow(
    'names an earlier one',
  )
})

test('a longer history replaces the stored one; a forked or rolled-back one is refused', async () => {
  const vault = createVault()
  const { history: first } = await createIdentity({ vault })
  const extend = async (history) =>
    appendChange(vault, history, await vault.generateKey('ed25519'), Date.now())
  const [second, fork] = [await extend(first), await extend(first)]
  const repository = createHistoryRepository()
  for (const history of [first, second, second]) await recognizeHistory(repository, history)
  for (const history of [first, fork, await extend(fork)]) {
    await expect(recognizeHistory(repository, history)).rejects.toEqual(coded('history_conflict'))
  }
  expect(await repository.get(first.identifier)).toEqual(second.encoded)

  const racing = createHistoryRepository()
  const outcomes = await Promise.allSettled([second, fork].map((history) => rememberHistory(racing, history)))
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected'])
})

test('a peer that never rotated takes up no room, and a full repository says so', async () => {
  const repository = createHistoryRepository(100)
  const identity = await createIdentity()
  await recognizeHistory(repository, identity.history)
  await identity.rotate()
  await expect(recognizeHistory(repository, identity.history)).rejects.toEqual(coded('too_many_identities'))
})

test('an identifier takes either case and surrounding space, but needs its capital I', () => {
  expect(parseIdentifier(` I${'AB'.repeat(32)}\n`)).toBe(`I${'ab'.repeat(32)}`)
  for (const text of [`i${'a'.repeat(64)}`, `I${'a'.repeat(63)}`, '']) {
    expect(() => parseIdentifier(text)).toThrow(coded('invalid_identifier'))
  }
})

test('a stored history cannot grow past the limit of its repository', async () => {
  const identity = await createIdentity()
  await identity.rotate()
  const repository = createHistoryRepository(identity.history.encoded.length)
  await recognizeHistory(repository, identity.history)
  await identity.rotate()
  await expect(recognizeHistory(repository, identity.history)).rejects.toEqual(coded('too_many_identities'))
})

test('a short history does not make a long stored one be verified again', async () => {
  const identity = await createIdentity()
  const { history: first } = identity
  for (let i = 0; i < 3; i++) await identity.rotate()
  const verify = vi.spyOn(cryptoProvider, 'verify')
  onTestFinished(() => verify.mockRestore())
  await expect(recognizeHistory(identity.histories, first)).rejects.toEqual(coded('history_conflict'))
  expect(verify).not.toHaveBeenCalled()
})

test('a history that could not pass a handshake is refused', async () => {
  const padded = new Uint8Array(65_536)
  padded.set((await createIdentity()).history.encoded)
  expect(() => parseHistory(padded)).toThrow('longer than 65535 bytes')
})

import { join } from 'node:path'
import { createIdentity, loadIdentity } from '@ockam-ts/identity'
import { temporaryFolder } from '@ockam-ts/test-support'
import { createVault } from '@ockam-ts/vault'
import { describe, expect, it } from 'vitest'
import { createMemoryStorage, openSqliteStorage } from '../src/index.ts'

const bytes = (...values) => new Uint8Array(values)
const pin = (name, identifier = 'x') => ({ name, identifier })

describe.each([
  ['memory', async () => createMemoryStorage()],
  ['SQLite', () => openSqliteStorage(join(temporaryFolder(), 'state.db'))],
])('storage in %s', (_, open) => {
  it('lists records in the order of their first storing', async () => {
    const pins = (await open()).pinsOf('n')
    for (const name of ['b', 'c', 'a']) await pins.put(pin(name))
    await pins.put(pin('b', 'changed'))
    expect(await pins.delete('c')).toBe(true)
    expect(await pins.delete('c')).toBe(false)
    expect(await pins.list()).toEqual([pin('b', 'changed'), pin('a')])
    expect(await pins.get('c')).toBeUndefined()
  })

  it('replaces a record only if it is as expected', async () => {
    const pins = (await open()).pinsOf('n')
    expect(await pins.replace(pin('a'), pin('a'))).toBe(false)
    expect(await pins.replace(undefined, pin('a', '1'))).toBe(true)
    expect(await pins.replace(undefined, pin('a', '2'))).toBe(false)
    const read = await pins.get('a')
    expect(await pins.replace(read, pin('a', '3'))).toBe(true)
    expect(await pins.replace(read, pin('a', '4'))).toBe(false)
    expect(await pins.get('a')).toEqual(pin('a', '3'))
  })

  it('keeps tables and owners apart', async () => {
    const storage = await open()
    const repositories = [
      ...[storage.vaults, storage.identities, storage.nodes, storage.defaults, storage.projects],
      ...['m', 'n'].flatMap((node) => [
        storage.pinsOf(node),
        storage.resourcesOf(node),
        storage.credentialsOf(node),
      ]),
    ]
    for (const [index, repository] of repositories.entries()) await repository.put({ name: 'a', index })
    for (const [index, repository] of repositories.entries()) {
      expect(await repository.list()).toEqual([{ name: 'a', index }])
      await repository.clear()
      expect(await repository.list()).toEqual([])
    }
  })

  it('keeps any text as text, and shares no object with its caller', async () => {
    const pins = (await open()).pinsOf("n'--")
    const record = pin(`'); DROP TABLE pins; -- 名前`, 'a\0b\n')
    await pins.put(record)
    const copy = { ...record }
    record.identifier = 'changed'
    expect(await pins.get(record.name)).toEqual(copy)
  })

  it('keeps authorities apart', async () => {
    const storage = await open()
    const ticket = { codeHash: 'c', attributes: new Map(), issuedBy: 'I0', expiresAt: 9, usesLeft: 2 }
    await storage.authorityOf('I1').addTicket(ticket)
    expect(await storage.authorityOf('I1').redeemTicket('c', 'I3', 1)).toMatchObject({ identifier: 'I3' })
    expect(await storage.authorityOf('I2').redeemTicket('c', 'I3', 1)).toBe('no_ticket')
    expect(await storage.authorityOf('I2').listMembers('', 9)).toEqual([])
  })

  it('holds the secrets of each vault', async () => {
    const storage = await open()
    await storage.secretsOf('a').set('key', bytes(9, 0, 255, 9).subarray(1, 3))
    expect(await storage.secretsOf('a').get('key')).toEqual(bytes(0, 255))
    expect([...(await storage.secretsOf('a').keys())]).toEqual(['key'])
    expect(await storage.secretsOf('b').get('key')).toBeUndefined()
    await storage.secretsOf('a').delete('key')
    expect(await storage.secretsOf('a').get('key')).toBeUndefined()
  })

  it('replaces a history only if it is as expected', async () => {
    const { histories } = await open()
    expect(await histories.replace('I', bytes(1), bytes(2))).toBe(false)
    expect(await histories.replace('I', undefined, bytes(1))).toBe(true)
    expect(await histories.replace('I', undefined, bytes(2))).toBe(false)
    expect(await histories.replace('I', bytes(1), bytes(3))).toBe(true)
    expect(await histories.replace('I', bytes(1), bytes(4))).toBe(false)
    expect(await histories.get('I')).toEqual(bytes(3))
  })

  it('backs an identity through a rotation', async () => {
    const storage = await open()
    const stores = { vault: createVault(storage.secretsOf('v')), histories: storage.histories }
    const identity = await createIdentity(stores)
    await identity.rotate()
    expect((await loadIdentity(identity.identifier, stores)).history).toEqual(identity.history)
    expect([...(await storage.secretsOf('v').keys())]).toHaveLength(1)
  })
})

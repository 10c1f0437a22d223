import { inspect } from 'node:util'
import { openPostgresAuthority } from '@ockam-ts/storage-sql/postgres'
import { forward, serve, until } from '@ockam-ts/test-support'
import pg from 'pg'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { describeAuthorityRepository } from '../../../packages/authority/test/repository-contract.ts'
import { runSql, startPostgres } from '../server.js'

const server = await startPostgres()
afterAll(() => server.close())

async function open(url, options = {}, authority = 'I1') {
  const repository = await openPostgresAuthority(url, authority, { timeout: 30_000, ...options })
  onTestFinished(() => repository.close())
  return repository
}
const member = (identifier) => ({
  identifier,
  attributes: new Map(),
  addedBy: 'I0',
  addedAt: 1.5,
  isPreTrusted: false,
})

/** A session that holds the lock which every change of members needs. */
async function holdLock(url) {
  const client = new pg.Client(url)
  await client.connect()
  onTestFinished(() => client.end())
  await client.query('BEGIN; LOCK TABLE authority_counters')
  return () => client.query('COMMIT')
}

// Both open at once, so each test also races the migrations.
describeAuthorityRepository('PostgreSQL', async () => {
  const url = await server.newDatabase()
  return Promise.all([open(url), open(url)])
})

test('keeps authorities apart, and numbers revocations without gaps', async () => {
  const url = await server.newDatabase()
  const [a, b, other] = [await open(url), await open(url), await open(url, {}, 'I2')]
  const numbers = Array.from({ length: 20 }, (_, index) => index + 1)
  await Promise.all(
    numbers.map(async (number) => {
      const replica = number % 2 ? a : b
      await replica.putMember(member(`I${number}`))
      await replica.recordCredential(`I${number}`, 9)
      expect(await other.deleteMember(`I${number}`)).toBe(false)
      await replica.deleteMember(`I${number}`)
    }),
  )
  expect((await a.listRevocations(0, 99)).map(({ sequence }) => sequence)).toEqual(numbers)
  expect(await other.listRevocations(0, 99)).toEqual([])
})

test('refuses a database of a later release', async () => {
  const url = await server.newDatabase()
  await open(url)
  await runSql(url, 'INSERT INTO authority_migrations VALUES (99)')
  await expect(open(url)).rejects.toMatchObject({ code: 'storage_too_new' })
})

test('says why it cannot connect, without the password', async () => {
  const url = await server.newDatabase()
  const silent = await serve(() => {})
  for (const [wrong, options, reason] of [
    [url.replace(server.password, 'hunter2'), {}, /password authentication failed/],
    [`${url}_missing`, {}, /does not exist/],
    [url.replace(`:${server.port}/`, `:${silent.port}/`), { timeout: 100 }, /timeout/],
    ['postgres://ockam:1/hunter2@127.0.0.1/db', {}, /percent-encoded/],
    ['mysql://ockam:hunter2@127.0.0.1/db', {}, /looks like postgres:/],
  ]) {
    const error = await open(wrong, options).catch((error) => error)
    expect(error.message).toMatch(reason)
    expect(inspect(error, { depth: 9 })).not.toMatch(new RegExp(`hunter2|${server.password}`))
  }
})

test('gives up on a lock that is never released, and works again afterwards', async () => {
  const url = await server.newDatabase()
  const repository = await open(url, { timeout: 3000 })
  const release = await holdLock(url)
  await expect(repository.putMember(member('I5'))).rejects.toThrow(/timeout/)
  await release()
  expect(await repository.deleteMember('I5')).toBe(false)
})

test('starts a transaction again when its connection is cut, and spends the ticket once', async () => {
  const url = await server.newDatabase()
  const link = await forward(server.port)
  const repository = await open(url.replace(`:${server.port}/`, `:${link.port}/`))
  await repository.addTicket({
    codeHash: 'c',
    attributes: new Map(),
    issuedBy: 'I0',
    expiresAt: 9,
    usesLeft: 2,
  })
  const release = await holdLock(url)
  const redeeming = repository.redeemTicket('c', 'I5', 1.5)
  await until(async () => (await runSql(url, 'SELECT FROM pg_locks WHERE NOT granted')).length > 0)
  link.cut()
  await release()
  expect(await redeeming).toEqual(member('I5'))
  expect(await runSql(url, 'SELECT uses_left FROM authority_tickets')).toEqual([{ uses_left: '1' }])
})

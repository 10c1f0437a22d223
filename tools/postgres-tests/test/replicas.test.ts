import { createAuthority, createAuthorityClient, joinAuthority } from '@ockam-ts/authority'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { anyone, listenSecure } from '@ockam-ts/secure-channel'
import { openPostgresAuthority } from '@ockam-ts/storage-sql/postgres'
import { until } from '@ockam-ts/test-support'
import { listenTcp, tcpTransport } from '@ockam-ts/transport-tcp'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { startPostgres } from '../server.js'

const server = await startPostgres()
afterAll(() => server.close())

async function replica(url, identity) {
  const repository = await openPostgresAuthority(url, identity.identifier, { timeout: 30_000 })
  const node = createNode({ transports: [tcpTransport()] })
  onTestFinished(() => node.close().then(() => repository.close()))
  const tcp = await listenTcp(node, '127.0.0.1:0')
  const from = listenSecure(node, { identity, trust: anyone, from: tcp })
  await createAuthority(node, { identity, repository, from })
  const where = {
    authority: identity.history,
    authorityRoutes: [`/ip4/127.0.0.1/tcp/${tcp.port}/service/api`],
    attemptTimeout: 30_000,
  }
  const clients = createNode({ transports: [tcpTransport()] })
  onTestFinished(() => clients.close())
  return {
    repository,
    client: (identity) => createAuthorityClient(clients, { ...where, identity }),
    join: (identity, code) => joinAuthority(clients, { ...where, identity, code }),
  }
}

test('a one-use ticket raced over two authorities is redeemed once', async () => {
  const [url, identity] = [await server.newDatabase(), await createIdentity()]
  const replicas = await Promise.all([replica(url, identity), replica(url, identity)])
  const racers = await Promise.all(Array.from({ length: 12 }, () => createIdentity()))
  const code = await replicas[0].client(identity).createTicket()
  const outcomes = await Promise.all(
    racers.map((racer, index) =>
      replicas[index % 2]
        .client(racer)
        .enroll(code)
        .catch((error) => error.code),
    ),
  )
  expect(outcomes.toSorted()).toEqual(['enrolled', ...Array(11).fill('ticket_refused')])
  const winner = racers[outcomes.indexOf('enrolled')]
  for (const { client, repository } of replicas) {
    expect(await repository.listMembers('', 99)).toMatchObject([{ identifier: winner.identifier }])
    expect((await client(winner).fetchCredential()).subject).toBe(winner.identifier)
  }
})

test.each([
  ['stopped', 'SIGINT'],
  ['crashed', 'SIGQUIT'],
])('an authority outlasts a server that has %s, and disowns nobody', async (_, signal) => {
  const [url, identity, member] = [await server.newDatabase(), await createIdentity(), await createIdentity()]
  const { repository, client, join } = await replica(url, identity)
  const membership = join(member, await client(identity).createTicket())
  await membership.whenReady()

  await server.stop(signal)
  await expect(repository.getMember(member.identifier)).rejects.toMatchObject({ code: 'storage_failed' })
  // The client keeps asking, since a failure of the authority is no refusal.
  const { code } = await client(member)
    .fetchCredential({ timeout: 3000 })
    .catch((error) => error)
  expect(['timeout', 'authority_failed']).toContain(code)
  expect(membership.status.state).toBe('member')

  await server.start()
  expect((await client(member).fetchCredential()).subject).toBe(member.identifier)
  await client(identity).deleteMember(member.identifier)
  await until(() => membership.status.state === 'refused')
})

import { createAttributeStore, createIdentity } from '@ockam-ts/identity'
import { forward, until } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { createAuthorityRepository } from '../src/index.ts'
import { clockAhead, join, newClient, projectAt, startHub } from './hub.ts'

const frozenClock = () => {
  const now = Date.now()
  return { ...clockAhead(0), now: () => now }
}

function admits({ attributes }, credential) {
  try {
    return Boolean(attributes.verify(credential, credential.subject))
  } catch (error) {
    if (error.code !== 'revoked') throw error
    return false
  }
}

async function watcherOf(hub, options, project = hub.project) {
  const member = await join({ ...(await hub.invite()), ...project }, options)
  await member.membership.whenReady()
  return Object.assign(member.membership, { member })
}

async function credentialWith(hub, client, attributes) {
  await hub.admin.addMember(client.identifier, attributes)
  return client.fetchCredential()
}

test('credentials of one and the same second are told apart by what they say', async () => {
  const hub = await startHub({ clock: frozenClock(), projectId: 'p' })
  const [watcher, client] = [await watcherOf(hub), await newClient(hub.project)]
  const before = await credentialWith(hub, client, { role: 'admin' })
  const after = await credentialWith(hub, client, { role: 'guest' })
  expect(after.createdAt).toBe(before.createdAt)
  await until(() => !admits(watcher, before))
  expect([admits(watcher, after), admits(hub, before), admits(hub, after)]).toEqual([true, false, true])

  await hub.admin.deleteMember(client.identifier)
  await until(() => !admits(watcher, after))
  // This one is presented before the news that spares it, and never again.
  const returned = await hub.identity.issueCredential({
    subject: client.identifier,
    attributes: { role: 'back', trust_context_id: 'p' },
  })
  expect(admits(watcher, returned)).toBe(false)
  await hub.admin.addMember(client.identifier, { role: 'back' })
  await until(() => watcher.attributes.attributesOf(client.identifier)?.get('role') === 'back')
  expect([admits(watcher, before), admits(watcher, after)]).toEqual([false, false])
})

test('a member that is deleted while its credential is being signed gets none', async () => {
  const inner = createAuthorityRepository()
  const recordCredential = (who, time) =>
    inner.deleteMember(who).then(() => inner.recordCredential(who, time))
  const hub = await startHub({ repository: { ...inner, recordCredential } })
  await expect(credentialWith(hub, await newClient(hub.project), {})).rejects.toMatchObject({
    code: 'not_a_member',
  })
})

test('a node that starts later learns every page of revocations before it is ready', async () => {
  const repository = createAuthorityRepository()
  for (let n = 0; n < 4500; n++) {
    const identifier = `I${String(n).padStart(64, '0')}`
    await repository.putMember({ identifier, attributes: new Map() })
    await repository.recordCredential(identifier, Date.now() + 3_600_000)
    await repository.deleteMember(identifier)
  }
  const first = await startHub({ repository })
  const credential = await credentialWith(first, await newClient(first.project), {})
  await first.admin.deleteMember(credential.subject)
  // A shorter lifetime must not shorten the memory of what was issued under the longer one.
  const hub = await startHub({ repository, identity: first.identity, credentialLifetime: 200_000 })
  expect([admits(hub, credential), admits(await watcherOf(hub), credential)]).toEqual([false, false])
})

test('members leave a replica that has lost its database, and learn from another', async () => {
  const repository = createAuthorityRepository()
  let isDown = false
  const listRevocations = (...page) =>
    isDown ? Promise.reject(new Error('gone')) : repository.listRevocations(...page)
  const hub = await startHub({ repository })
  const cutOff = await startHub({ repository: { ...repository, listRevocations }, identity: hub.identity })
  const watcher = await watcherOf(hub, {}, projectAt(hub.identity, cutOff.port, hub.port))
  const credential = await credentialWith(hub, await newClient(hub.project), {})
  isDown = true
  await hub.admin.deleteMember(credential.subject)
  await until(() => !admits(watcher, credential))
  expect(admits(cutOff, credential)).toBe(true)
  isDown = false
  await until(() => !admits(cutOff, credential))
})

test('a restart while the authority is away keeps the credential and the revocations', async () => {
  const hub = await startHub()
  let state = Uint8Array.of(0xff)
  const cache = {
    load: async () => state,
    async save(bytes) {
      state = bytes
    },
  }
  const watcher = await watcherOf(hub, { cache })
  const revoked = await credentialWith(hub, await newClient(hub.project), {})
  await hub.admin.deleteMember(revoked.subject)
  await until(() => !admits(watcher, revoked))
  const { credential } = watcher.status
  await Promise.all([watcher.close(), hub.node.close()])

  const { membership } = await join(hub.project, { cache, identity: watcher.member.identity })
  expect(await membership.whenReady()).toEqual(credential)
  expect(admits(membership, revoked)).toBe(false)
  const stranger = await join(hub.project, { cache })
  expect(await stranger.membership.current({})).toBeUndefined()
})

test('a deleted member stops presenting, and is back once it is added again', async () => {
  const hub = await startHub()
  const watcher = await watcherOf(hub)
  await hub.admin.deleteMember(watcher.member.identifier)
  await until(() => watcher.status.state === 'refused')
  await expect(watcher.whenReady()).rejects.toMatchObject({ code: 'not_a_member' })
  await hub.admin.addMember(watcher.member.identifier, { again: 'yes' })
  await until(
    () => watcher.status.credential?.attributes.has('again') && watcher.status.revocations === 'following',
  )
})

test('only members may read revocations, and reading on costs no query for the member', async () => {
  const inner = createAuthorityRepository()
  const asked = []
  const hub = await startHub({
    repository: { ...inner, getMember: (who) => asked.push(who) && inner.getMember(who) },
  })
  const client = await newClient(hub.project)
  await expect(client.nextRevocations()).rejects.toMatchObject({ code: 'not_a_member' })
  const link = await forward(hub.port)
  const watcher = await watcherOf(hub, { attemptTimeout: 30_000 }, projectAt(hub.identity, link.port))
  asked.length = 0
  for (const round of ['1', '2']) {
    const credential = await credentialWith(hub, client, { round })
    await hub.admin.deleteMember(client.identifier)
    await until(() => !admits(watcher, credential))
  }
  expect(asked).not.toContain(watcher.member.identifier)
  expect(link.accepted).toBe(1)
})

test('the grace is only for a credential that is held, and cannot be stretched', async () => {
  let time = 0
  const [issuer, other] = [await createIdentity(), await createIdentity()]
  const clock = { ...clockAhead(0), monotonic: () => time }
  const attributes = createAttributeStore({ authorities: [issuer.history, other.history], clock })
  const subject = other.identifier
  const credential = await issuer.issueCredential({ subject, attributes: { a: 'b' } })
  const revocation = { issuer: issuer.identifier, subject, expiresAt: credential.expiresAt, grace: 100 }
  attributes.accept(credential)
  attributes.revoke({ ...revocation, issuer: other.identifier, grace: 0 })
  attributes.revoke(revocation)
  time = 99
  attributes.revoke(revocation)
  expect(attributes.attributesOf(subject)).toBeDefined()
  expect(admits({ attributes }, credential)).toBe(false)
  time = 100
  attributes.revoke({ ...revocation, expiresAt: 0 })
  expect(attributes.attributesOf(subject)).toBeUndefined()
})

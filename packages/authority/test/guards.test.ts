import { encodeCbor } from '@ockam-ts/core/wire'
import { createAttributeStore, createIdentity } from '@ockam-ts/identity'
import { connect } from '@ockam-ts/node'
import { until } from '@ockam-ts/test-support'
import { listenTcp } from '@ockam-ts/transport-tcp'
import { expect, test } from 'vitest'
import { Service } from '../src/bodies.ts'
import { encodeRequest, NO_BODY, record } from '../src/envelope.ts'
import { createAuthority, createAuthorityRepository } from '../src/index.ts'
import { join, newClient, rawCaller, startHub, testNode } from './hub.ts'

async function newMember(hub, attributes) {
  const client = await newClient(hub.project)
  await hub.admin.addMember(client.identifier, attributes)
  return client
}

test("an authority's own credentials cannot make its admins", async () => {
  const identity = await createIdentity()
  const attributes = createAttributeStore({ authorities: [identity.history] })
  await expect(
    createAuthority(testNode(), { identity, from: [], attributes, accountAttributes: attributes }),
  ).rejects.toMatchObject({ code: 'invalid_argument' })
})

test.each([
  ['directAuthentication', [Service.members]],
  ['ticketEnrollment', [Service.ticketIssuer, Service.ticketAcceptor]],
])('turning %s off leaves out its services, and no other', async (option, absent) => {
  const { node } = await startHub({ [option]: false })
  expect(Object.values(Service).filter((address) => !node.hasWorker(address))).toEqual(
    expect.arrayContaining(absent),
  )
  expect(Object.values(Service).filter((address) => node.hasWorker(address))).toHaveLength(4 - absent.length)
})

test('a member that changes while its credential is being signed gets the new attributes', async () => {
  const inner = createAuthorityRepository()
  const attributes = new Map([['role', 'guest']])
  const recordCredential = async (who, time) => {
    await inner.putMember({ ...(await inner.getMember(who)), attributes })
    return inner.recordCredential(who, time)
  }
  const hub = await startHub({ repository: { ...inner, recordCredential } })
  const member = await newMember(hub, { role: 'admin' })
  expect((await member.fetchCredential()).attributes).toEqual(attributes)
})

test('each ticket has a code of its own, and at least a second and a use', async () => {
  const hub = await startHub()
  expect((await hub.invite()).code).not.toBe((await hub.invite()).code)
  const { ask } = await rawCaller(hub)
  const statusOf = async (seconds, uses) =>
    (await ask(Service.ticketIssuer, 'POST', '/', encodeCbor(record(new Map(), seconds, uses)))).status
  expect([await statusOf(1, 1), await statusOf(0, 1), await statusOf(1, 0)]).toEqual([200, 400, 400])
})

test('a request outside a channel is dropped, even where the services were opened to a link', async () => {
  const node = testNode()
  const listener = await listenTcp(node, 0)
  await createAuthority(node, { identity: await createIdentity(), from: listener })
  const stranger = testNode()
  const { route } = await connect(stranger, `/ip4/127.0.0.1/tcp/${listener.port}`)
  await stranger.send(
    route.concat(Service.issuer),
    encodeRequest({ method: 'POST', path: '/', body: NO_BODY }),
  )
  await expect.poll(() => node.drops.get('unauthenticated_request'), { timeout: 10_000 }).toBe(1)
})

test('a request of over 128 KiB is dropped unread', async () => {
  const hub = await startHub()
  const { ask, send } = await rawCaller(hub)
  const padded = (length) => encodeCbor(new Uint8Array(length))
  await send(Service.members, encodeRequest({ method: 'POST', path: '/', body: padded(128 * 1024) }))
  expect((await ask(Service.members, 'POST', '/', padded(127 * 1024))).status).toBe(400)
  expect(hub.node.drops.get('bad_request')).toBe(1)
})

test('many identities together cannot pass the bound on work in flight', async () => {
  const inner = createAuthorityRepository()
  const waiting = []
  const getMember = (who) => new Promise((resolve) => waiting.push(resolve)).then(() => inner.getMember(who))
  const hub = await startHub({ repository: { ...inner, getMember }, maxRequests: 1 })
  const first = (await newClient(hub.project)).fetchCredential()
  await until(() => waiting.length === 1)
  await expect((await newClient(hub.project)).fetchCredential()).rejects.toThrow('too many requests')
  waiting[0]()
  await expect(first).rejects.toMatchObject({ code: 'not_a_member' })
})

test('a deleted member can no longer read revocations', async () => {
  const hub = await startHub()
  const member = await newMember(hub)
  await member.fetchCredential()
  const { cursor } = await member.nextRevocations()
  const news = member.nextRevocations(cursor).catch(() => {})
  await hub.admin.deleteMember(member.identifier)
  await news
  await expect(member.nextRevocations()).rejects.toMatchObject({ code: 'not_a_member' })
})

test('those who wait for revocations are bounded', async () => {
  const hub = await startHub({ maxWatchers: 0 })
  const member = await newMember(hub)
  const { cursor } = await member.nextRevocations()
  await expect(member.nextRevocations(cursor)).rejects.toMatchObject({ code: 'authority_unavailable' })
})

test("another replica's place in the revocations skips none here", async () => {
  const hub = await startHub()
  const [reader, deleted] = [await newMember(hub), await newMember(hub)]
  await deleted.fetchCredential()
  const { cursor: start } = await reader.nextRevocations()
  await hub.admin.deleteMember(deleted.identifier)
  const { cursor } = await reader.nextRevocations(start)
  const { notices } = await reader.nextRevocations(['elsewhere', cursor[1]])
  expect(notices.map(({ subject }) => subject)).toEqual([deleted.identifier])
})

test('a node that has just started presents its credential only once it knows the revocations', async () => {
  const inner = createAuthorityRepository()
  const identity = await createIdentity()
  const waiting = []
  let lookups = 0
  // The first is for the credential, and the second for leave to read the revocations.
  const getMember = async (who) => {
    if (who === identity.identifier && ++lookups === 2) await new Promise((resolve) => waiting.push(resolve))
    return inner.getMember(who)
  }
  const hub = await startHub({ repository: { ...inner, getMember } })
  const { membership } = await join(await hub.invite(), { identity, handshakeWait: 30_000 })
  const seen = membership.current({}).then(() => membership.status.revocations)
  await until(() => waiting.length === 1)
  waiting[0]()
  expect(await seen).toBe('following')
})

import { Multiaddr } from '@ockam-ts/core'
import { createIdentity } from '@ockam-ts/identity'
import { createMemoryStorage } from '@ockam-ts/storage-sql'
import { serveEcho, until } from '@ockam-ts/test-support'
import { expect, it } from 'vitest'
import { onlineAuthority, ownAuthority, projectClient, projectsOf } from '../src/index.ts'
import { at, failureOf, inletTo, passes, testNode } from './nodes.ts'

function projectAt(node, history = node.identity.history) {
  const routes = [Multiaddr.parse(`${at(node)}/service/api`)]
  return { id: 'p', name: 'default', history, routes, authority: history, authorityRoutes: routes }
}

async function startHub() {
  const hub = await testNode({ identity: 'hub', authority: ownAuthority('hub') })
  const project = projectAt(hub)
  const admin = await projectClient(hub, project)
  async function member(attributes) {
    const node = await testNode({ authority: onlineAuthority(project) })
    await admin.addMember(node.identity.identifier, attributes)
    await until(() => node.credential.current({}), 30_000)
    return node
  }
  const holder = await member({ 'ockam-relay': 'db' })
  await holder.outlets.create({ to: (await serveEcho()).port, allowAnyone: true })
  await holder.relays.create({ name: 'db', at: `${at(hub)}/secure/api` })
  await holder.relays.whenUp('db')
  return { hub, admin, holder, member }
}

const TO_OUTLET = '/service/forward_to_db/secure/api/service/outlet'
const isReleased = (hub) => until(() => !hub.node.hasWorker('forward_to_db'), 30_000)

it('relays only for members, and only inside a channel', async () => {
  const { hub, member } = await startHub()
  const [insider, stranger] = [await member({}), await testNode()]
  expect(await passes(await inletTo(insider, `${at(hub)}/secure/api${TO_OUTLET}`))).toBe(true)
  const dial = (node, way) => node.dialer(`${at(hub)}${way}${TO_OUTLET}`).dial({ timeout: 2000 })
  await Promise.all([
    expect(dial(stranger, '/secure/api')).rejects.toThrow(),
    expect(dial(insider, '')).rejects.toThrow(),
  ])
})

it('takes a name from a member that has lost its leave, or its membership', async () => {
  const { hub, admin, holder } = await startHub()
  await admin.addMember(holder.identity.identifier, { 'ockam-relay': 'other' })
  await isReleased(hub)
  await admin.addMember(holder.identity.identifier, { 'ockam-relay': 'db' })
  await until(() => hub.node.hasWorker('forward_to_db'), 30_000)
  await admin.deleteMember(holder.identity.identifier)
  await isReleased(hub)
  expect(hub.log).toContainEqual(
    expect.objectContaining({ message: 'closed a channel whose credential no longer holds' }),
  )
})

it("a stored project is reached only at its own identity, and gives way to no other authority's", async () => {
  const [impostor, storage] = [await testNode(), createMemoryStorage()]
  const { history } = await createIdentity()
  const projects = projectsOf(storage)
  await projects.store(projectAt(impostor, history))
  expect((await projects.store(projectAt(impostor))).name).not.toBe('default')
  const client = await testNode({ storage })
  await client.relays.create({ name: 'db', at: '/project/default' })
  expect((await failureOf(client.relays, 'db')).code).toBe('untrusted_identity')
})

import { formatTicket, parseTicket } from '@ockam-ts/authority'
import { toHex } from '@ockam-ts/core/wire'
import { enroll, ownAuthority, projectAuthority, projectClient, projectsOf } from '@ockam-ts/ockam'
import { expect, test } from 'vitest'
import { startBackend } from '../src/index.ts'
import { alone, at, frontendOn, testNode } from './fleet.ts'

const SOMEBODY = `I${'a'.repeat(64)}`
const ENROLLER = { 'ockam-role': 'enroller' }

async function startHub() {
  const seed = await testNode()
  await seed.close()
  const hub = await testNode({ storage: seed.storage, authority: ownAuthority('default') })
  const { history } = hub.identity
  const routes = [`${at(hub)}/service/api`]
  const described = { id: 'p', name: 'default', history, routes, authority: history, authorityRoutes: routes }
  const { project } = await projectsOf(hub.storage).store(described)
  const admin = await projectClient(hub, project)
  const invite = async (attributes) => ({ ...project, code: await admin.createTicket({ attributes }) })
  /** The options of a node that is a member with these attributes. */
  const member = async (attributes) => {
    const node = await testNode()
    await enroll(node, await invite(attributes), 'default')
    await node.close()
    return { storage: node.storage, authority: projectAuthority() }
  }
  return { hub, admin, invite, member }
}

test.each(['', 'node_'])(
  'by default %scontrol_api_* attributes admit, and relays are found at the project',
  async (prefix) => {
    const { member } = await startHub()
    const call = await frontendOn(await testNode(await member({ [`${prefix}control_api_frontend`]: 'true' })))
    const stranger = await frontendOn(
      await testNode(await member({ [`${prefix}control_api_backend`]: 'true' })),
    )
    const back = await testNode(
      await member({ [`${prefix}control_api_backend`]: 'true', 'ockam-relay': 'db' }),
    )
    startBackend(back)
    await back.relays.create({ name: 'db', at: '/project/default' })
    await back.relays.whenUp('db')
    expect(await call('GET', '/db/relays')).toMatchObject({ status: 200, body: [{ to: '/project/default' }] })
    expect((await stranger('GET', '/db/relays')).status).toBe(403)
  },
)

test('an enroller manages members, and others are refused', async () => {
  const { hub, member } = await startHub()
  const { call } = await alone({}, await member(ENROLLER))
  const path = `/self/authority-members/${SOMEBODY}`
  const entry = { identity: SOMEBODY, attributes: { role: 'web' } }
  expect((await call('PUT', path, { attributes: entry.attributes })).status).toBe(201)
  expect((await call('GET', path)).body).toEqual(entry)
  expect((await call('GET', '/self/authority-members')).body).toContainEqual(entry)
  const provided = { route: `${at(hub)}/service/api`, identity: hub.identity.identifier }
  expect((await call('DELETE', path, { authority: { provided } })).status).toBe(204)
  expect((await call('GET', path)).status).toBe(404)
  expect((await call('DELETE', path, { authority: { project: { name: 'other' } } })).status).toBe(404)
  expect((await call('GET', '/self/authority-members/nobody')).status).toBe(400)
  const plain = await alone({}, await member({}))
  expect((await plain.call('PUT', path, { attributes: {} })).status).toBe(403)
})

test('a ticket made through the API enrols as many identities as it says', async () => {
  const { admin, member } = await startHub()
  const { call, node } = await alone({}, await member(ENROLLER))
  const made = await call('POST', '/self/tickets', { attributes: { role: 'web' }, 'usage-count': 2 })
  const ticket = made.body.encoded
  const { identifier } = await node.home.identities.create({ name: 'second' })
  expect((await call('POST', '/self/tickets/enroll', { ticket, identity: identifier })).status).toBe(201)
  expect((await admin.showMember(identifier)).attributes.get('role')).toBe('web')
  expect((await call('POST', '/self/tickets/enroll', { ticket })).status).toBe(200)
  expect((await (await alone()).call('POST', '/self/tickets/enroll', { ticket })).status).toBe(202)

  const late = await alone()
  expect((await late.call('POST', '/self/tickets/enroll', { ticket })).status).toBe(502)
  expect(await projectsOf(late.node.storage).list()).toEqual([])
  const cut = await late.call('POST', '/self/tickets/enroll', { ticket: ticket.slice(0, 250) })
  expect(cut).toMatchObject({ status: 400, body: { message: expect.stringMatching(/^ticket: /) } })
  expect((await late.call('POST', '/self/tickets', { attributes: {} })).status).toBe(404)
})

test('a ticket describes the project as the request says', async () => {
  const { hub, invite, member } = await startHub()
  const { call } = await alone({}, await member(ENROLLER))
  const ticketFor = async (project) =>
    parseTicket((await call('POST', '/self/tickets', { attributes: {}, project })).body.encoded)
  const elsewhere = '/dnsaddr/hub.example/tcp/4000/service/api'
  expect(String((await ticketFor({ existing: { authority_route: elsewhere } })).authorityRoutes)).toBe(
    elsewhere,
  )
  const [route, history] = [`${at(hub)}/service/api`, toHex(hub.identity.history.encoded)]
  const provided = {
    project_name: 'mine',
    authority_route: route,
    project_route: elsewhere,
    authority_change_history: history,
    project_change_history: history,
  }
  expect((await ticketFor({ provided })).name).toBe('mine')
  const { body } = await call('POST', '/self/tickets/enroll', { ticket: formatTicket(await invite({})) })
  const address = { hostname: '127.0.0.1', port: Number(hub.listening.split(':')[1]) }
  expect(body).toEqual({ route, identity: hub.identity.identifier, address })
})

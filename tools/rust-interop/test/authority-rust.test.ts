import { writeFileSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { formatProject, parseTicket } from '@ockam-ts/authority'
import { createIdentity, parseHistory } from '@ockam-ts/identity'
import { createInlet } from '@ockam-ts/portals/node'
import { anyone, secureWith } from '@ockam-ts/secure-channel'
import { ask, dial, freePort, serveEcho, until } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { join, newClient, projectAt } from '../../../packages/authority/test/hub.ts'
import { startMemberNode } from './authority-member.ts'
import { at } from './roles.ts'
import { rustHome } from './rust.ts'

async function rustAuthority() {
  const rust = rustHome()
  const identity = await createIdentity()
  for (const name of ['e', 'a']) await rust.run('identity', 'create', name)
  const history = parseHistory(await rust.run('identity', 'show', 'a', '--full', '--encoding', 'hex'))
  const enrollers = [identity.identifier, await rust.run('identity', 'show', 'e')]
  const trusted = JSON.stringify(
    Object.fromEntries(enrollers.map((one) => [one, { 'ockam-role': 'enroller' }])),
  )
  const port = await freePort()
  const flags = [
    '--project-identifier',
    '1',
    '--tcp-listener-address',
    `127.0.0.1:${port}`,
    '--trusted-identities',
    trusted,
  ]
  rust.start('authority', 'create', '--foreground', '--identity', 'a', ...flags)
  const project = projectAt({ history }, port)
  const admin = await newClient(project, { identity, attemptTimeout: 5000 })
  await until(() => admin.fetchCredential().catch(() => false), 60_000)
  const file = joinPath(rust.home, 'project.json')
  writeFileSync(file, formatProject(project))
  await rust.run('project', 'import', '--project-file', file)
  return { rust, project, admin }
}

test("we enrol at Rust's authority with every form of its tickets, and do without revocations", async () => {
  const { rust } = await rustAuthority()
  const make = (...flags) =>
    rust.run('project', 'ticket', '--identity', 'e', '--attribute', 'role=web', ...flags)
  const texts = [await make(), await make('--hex'), await make('--output', 'json'), await make('--legacy')]
  for (const text of [...texts, Buffer.from(await make('--legacy'), 'hex')]) {
    const { membership, node } = await join(parseTicket(text))
    expect(Object.fromEntries((await membership.whenReady()).attributes)).toEqual({
      role: 'web',
      trust_context_id: '1',
    })
    expect(membership.status.revocations).toBe('unsupported')
    expect(node.log.filter(({ level }) => level === 'warn')).toEqual([])
  }
  await expect((await join(parseTicket(texts[0]))).membership.whenReady()).rejects.toMatchObject({
    code: 'ticket_refused',
  })
})

test("our client manages the members of Rust's authority", async () => {
  const { project, admin } = await rustAuthority()
  const [one, two] = [await newClient(project), await newClient(project)]
  const code = await admin.createTicket({ attributes: { city: 'Zürich' }, lifetime: 60_000, uses: 2 })
  expect([await one.enroll(code), await one.enroll(code)]).toEqual(['enrolled', 'already_member'])
  await expect(one.createTicket()).rejects.toMatchObject({ code: 'request_refused' })
  await admin.addMember(two.identifier, { role: 'web' })
  const shown = await admin.showMember(one.identifier)
  expect(shown).toMatchObject({ attributes: new Map([['city', 'Zürich']]), addedBy: admin.identifier })
  const members = []
  for await (const member of admin.listMembers()) members.push(member)
  expect(members).toHaveLength(4)
  expect(members).toContainEqual(shown)
  await admin.deleteMember(one.identifier)
  await expect(one.fetchCredential()).rejects.toMatchObject({ code: 'not_a_member' })
  await admin.deleteAllMembers()
  await expect(two.fetchCredential()).rejects.toMatchObject({ code: 'not_a_member' })
})

test("credentials of Rust's authority gate a portal between our inlet and a Rust outlet, at both ends", async () => {
  const { rust, project, admin } = await rustAuthority()
  const port = await startMemberNode(rust, 'e')
  const target = `127.0.0.1:${(await serveEcho()).port}`
  await rust.run('tcp-outlet', 'create', '--at', 'n', '--to', target, '--allow', 'role=web')
  const echo = async (role, policy) => {
    const { node, secure, allowing, membership } = await join({
      ...project,
      code: await admin.createTicket({ attributes: { role } }),
    })
    await membership.whenReady()
    const to = `${at(port)}/secure/api/service/outlet`
    const inlet = await createInlet(node, {
      to,
      secure: secureWith({ ...secure, trust: anyone }),
      allow: allowing(policy),
    })
    await inlet.whenUp()
    return ask(dial(inlet.port), 'hello').catch(() => 'refused')
  }
  expect(await echo('web', 'ockam-role=enroller')).toBe('hello')
  expect(await echo('guest', 'ockam-role=enroller')).toBe('refused')
  expect(await echo('web', 'ockam-role=other')).toBe('refused')
})

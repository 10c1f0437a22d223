import { writeFileSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { formatProject, formatTicket, parseTicket } from '@ockam-ts/authority'
import { ask, dial, freePort, readAll, serveEcho, until } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import {
  CONNECT,
  connectTo,
  EXPOSE,
  expose,
  join,
  newClient,
  projectAt,
  startHub,
} from '../../../packages/authority/test/hub.ts'
import { startMemberNode } from './authority-member.ts'
import { rustHome } from './rust.ts'

async function enrolled(ticket, form) {
  const rust = rustHome()
  await rust.run('identity', 'create', 'm')
  await rust.run('project', 'enroll', formatTicket(ticket, form), '--identity', 'm')
  return Object.assign(rust, { identifier: await rust.run('identity', 'show', 'm') })
}

async function rustOutlet(hub, target) {
  const rust = await enrolled(await hub.invite(EXPOSE))
  await startMemberNode(rust, 'm')
  await rust.run('tcp-outlet', 'create', '--to', `127.0.0.1:${target}`, '--allow', 'connect=db')
  await rust.run('relay', 'create', 'db')
  return rust
}

async function rustInlet(hub, attributes = CONNECT) {
  const rust = await enrolled(await hub.invite(attributes))
  await startMemberNode(rust, 'm')
  const bound = await rust.run(
    'tcp-inlet',
    'create',
    '--from',
    '127.0.0.1:0',
    '--via',
    'db',
    '--allow',
    'expose=db',
  )
  return Object.assign(rust, { port: Number(bound.split(':').at(-1)) })
}

test.each(['plain', 'hex', 'json', 'legacy'])(
  'Rust enrols with our %s ticket, which has further routes',
  async (form) => {
    const hub = await startHub()
    const ticket = {
      ...(await hub.invite({ city: 'Zürich' })),
      ...projectAt(hub.identity, hub.port, await freePort()),
    }
    const rust = await enrolled(ticket, form)
    expect((await hub.admin.showMember(rust.identifier)).attributes.get('city')).toBe('Zürich')
    await rust.run('project', 'enroll', formatTicket(ticket, form), '--identity', 'm')
    await expect(enrolled(ticket, form)).rejects.toThrow(/used up/)
  },
)

test("Rust's project ticket and project-member commands work at our authority", async () => {
  const rust = rustHome()
  await rust.run('identity', 'create', 'e')
  const enroller = await rust.run('identity', 'show', 'e')
  const hub = await startHub({ preTrusted: { [enroller]: { 'ockam-role': 'enroller' } } })
  const file = joinPath(rust.home, 'project.json')
  writeFileSync(file, formatProject(hub.project))
  await rust.run('project', 'import', '--project-file', file)
  const terms = ['--attribute', 'role=web', '--relay', 'db', '--usage-count', 2, '--expires-in', '1h']
  const ticket = parseTicket(await rust.run('project', 'ticket', '--identity', 'e', ...terms))
  const [one, two, three] = [await newClient(ticket), await newClient(ticket), await newClient(ticket)]
  for (const client of [one, two]) await client.enroll(ticket.code)
  await expect(three.enroll(ticket.code)).rejects.toMatchObject({ code: 'ticket_refused' })
  expect(Object.fromEntries((await one.fetchCredential()).attributes)).toEqual({
    role: 'web',
    'ockam-relay': 'db',
  })

  const members = (...args) => rust.run('project-member', ...args, '--identity', 'e')
  await members('add', three.identifier, '--attribute', 'city=Zürich')
  expect(await members('show', three.identifier)).toContain('Zürich')
  await members('delete', one.identifier)
  for (const listing of [await members('list'), await members('list-ids')]) {
    expect(listing).toContain(two.identifier)
    expect(listing).not.toContain(one.identifier)
  }
  await expect(one.fetchCredential()).rejects.toMatchObject({ code: 'not_a_member' })
})

test('two Rust nodes meet at our hub, which gives a name only to its member', async () => {
  const hub = await startHub()
  const outlet = await rustOutlet(hub, (await serveEcho()).port)
  const inlet = await rustInlet(hub)
  expect(await ask(dial(inlet.port), 'hello')).toBe('hello')
  inlet.start('relay', 'create', 'db')
  await until(() => hub.node.log.some(({ code }) => code === 'relay_name_denied'))
  expect(hub.relay.names()).toEqual([{ name: 'db', peer: outlet.identifier }])
})

test('our outlet admits a Rust inlet by its credential, until it is deleted', async () => {
  const hub = await startHub()
  const target = await serveEcho()
  await expose(await join(await hub.invite(EXPOSE)), target.port).relay.whenUp()
  const outsider = await rustInlet(hub, { connect: 'web' })
  await expect(ask(dial(outsider.port), 'hello')).rejects.toThrow()
  expect(target.accepted).toBe(0)
  const inlet = await rustInlet(hub)
  const socket = dial(inlet.port)
  expect(await ask(socket, 'hello')).toBe('hello')
  await hub.admin.deleteMember(inlet.identifier)
  expect((await readAll(socket)).length).toBe(0)
  await expect(ask(dial(inlet.port), 'hello')).rejects.toThrow()
})

test('a Rust outlet refuses our inlet, until a new credential comes through the same channel', async () => {
  const hub = await startHub()
  await rustOutlet(hub, (await serveEcho()).port)
  const laptop = await join(await hub.invite({ connect: 'web' }))
  const inlet = await connectTo(laptop)
  await inlet.whenUp()
  await expect(ask(dial(inlet.port), 'hello')).rejects.toThrow()
  await hub.admin.addMember(laptop.identifier, CONNECT)
  await until(() => ask(dial(inlet.port), 'hello').catch(() => false))
  expect(inlet.status.reconnects).toBe(0)
})

test('Rust renews its credential on a live channel, and our outlet takes it', async () => {
  // Rust renews 120 s before the expiry.
  const hub = await startHub({ credentialLifetime: 125_000 })
  const db = await join(await hub.invite(EXPOSE))
  const { relay, channels } = expose(db, (await serveEcho()).port)
  await relay.whenUp()
  const inlet = await rustInlet(hub, { connect: 'web' })
  await expect(ask(dial(inlet.port), 'hello')).rejects.toThrow()
  const open = [...channels.channels]
  await hub.admin.addMember(inlet.identifier, CONNECT)
  await until(() => db.membership.attributes.attributesOf(inlet.identifier)?.get('connect') === 'db')
  expect(await ask(dial(inlet.port), 'hello')).toBe('hello')
  expect(Array.from(channels.channels, ({ flowId }) => flowId)).toEqual(open.map(({ flowId }) => flowId))
})

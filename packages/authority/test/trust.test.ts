import { createPolicyStore, policyAccessControl } from '@ockam-ts/abac'
import { createIdentity } from '@ockam-ts/identity'
import { connect } from '@ockam-ts/node'
import { createRelayService } from '@ockam-ts/relay'
import { anyone, listenSecure, secureWith } from '@ockam-ts/secure-channel'
import {
  ask,
  dial,
  forward,
  freePort,
  readAll,
  sampleData,
  sampleHash,
  serve,
  serveEcho,
  until,
} from '@ockam-ts/test-support'
import { listenTcp } from '@ockam-ts/transport-tcp'
import { expect, test } from 'vitest'
import { createAuthorityRepository, secureRoute } from '../src/index.ts'
import { CONNECT, clockAhead, connectTo, EXPOSE, expose, join, projectAt, startHub } from './hub.ts'

/** Sends sample data for as long as the connection lasts, slowly enough to leave the processor to others. */
function serveDownload() {
  return serve(async (socket) => {
    for (const block of sampleData(2 ** 40)) {
      if (socket.destroyed) return
      await new Promise((resolve) => socket.write(block, () => setTimeout(resolve, 20)))
    }
  })
}

async function download(port) {
  const socket = dial(port)
  const reading = readAll(socket)
  const flows = async () => {
    const mark = socket.bytesRead + 500_000
    await until(() => socket.bytesRead > mark || socket.destroyed)
    expect(socket.destroyed).toBe(false)
  }
  await flows()
  const expectPrefixThenReset = async () => {
    const { ending, length, hash } = await reading
    expect({ ending, hash }).toEqual({ ending: 'reset', hash: sampleHash(length) })
  }
  return { flows, expectPrefixThenReset }
}

async function tunnel(hub, { project, db: dbOptions, laptop: laptopOptions, allow } = {}) {
  const db = await join({ ...(await hub.invite(EXPOSE)), ...project }, dbOptions)
  const laptop = await join({ ...(await hub.invite(CONNECT)), ...project }, laptopOptions)
  await Promise.all([db, laptop].map(({ membership }) => membership.whenReady()))
  const { relay } = expose(db, (await serveDownload()).port, allow?.(db))
  await until(() => relay.statuses.every(({ state }) => state === 'up'))
  const inlet = await connectTo(laptop)
  await inlet.whenUp()
  return { db, laptop, port: inlet.port }
}

const expectRefusal = async (port) =>
  expect(await readAll(dial(port))).toMatchObject({ ending: 'reset', length: 0 })
const nextRenewal = ({ membership }) => new Promise((resolve) => membership.onRenewal(resolve))

/** A member that keeps its first credential, and presents it whatever happens. */
async function stubborn(hub) {
  const member = await join(await hub.invite(CONNECT))
  const credential = await member.membership.whenReady()
  await member.membership.close()
  return { ...member, secure: { ...member.secure, credential } }
}

test('a member that is deleted during a download is cut off, and its old credential does not bring it back', async () => {
  const hub = await startHub()
  const bystander = await download((await tunnel(hub)).port)
  const member = await stubborn(hub)
  const inlet = await connectTo(member)
  const stream = await download(inlet.port)
  await hub.admin.deleteMember(member.identifier)
  await stream.expectPrefixThenReset()
  await expectRefusal(inlet.port)
  await expectRefusal((await connectTo(member)).port)
  await bystander.flows()
})

test('deleting the member that serves stops its streams, and the relay stops believing it', async () => {
  const hub = await startHub()
  const { db, port } = await tunnel(hub)
  const stream = await download(port)
  expect(hub.attributes.attributesOf(db.identifier)).toBeDefined()
  await hub.admin.deleteMember(db.identifier)
  await stream.expectPrefixThenReset()
  expect(hub.attributes.attributesOf(db.identifier)).toBeUndefined()
})

test('a change of attributes leaves a stream that is still allowed, and stops one that is not', async () => {
  const hub = await startHub()
  const { db, laptop, port } = await tunnel(hub)
  const stream = await download(port)
  const member = await stubborn(hub)
  const stale = await download((await connectTo(member)).port)
  await hub.admin.addMember(laptop.identifier, { ...CONNECT, team: 'blue' })
  await hub.admin.addMember(member.identifier, {})
  // By now the grace of the earlier change is over too.
  await stale.expectPrefixThenReset()
  await stream.flows()
  expect(db.membership.attributes.attributesOf(laptop.identifier).get('team')).toBe('blue')
  await hub.admin.addMember(laptop.identifier, { connect: 'web' })
  await stream.expectPrefixThenReset()
  await expectRefusal(port)
})

test('a policy that is tightened during a download stops open and new streams', async () => {
  const policies = createPolicyStore()
  policies.set({ resource: 'db' }, 'connect=db')
  const allow = ({ membership: { attributes } }) =>
    policyAccessControl({ policies, resource: 'db', attributes })
  const { port } = await tunnel(await startHub(), { allow })
  const stream = await download(port)
  policies.set({ resource: 'db' }, 'connect=db and team=blue')
  await stream.expectPrefixThenReset()
  await expectRefusal(port)
})

test('a credential that expires during a download gives an exact prefix, then a reset', async () => {
  let offset = 0
  const hub = await startHub()
  const { port } = await tunnel(hub, { db: { clock: { ...clockAhead(0), now: () => Date.now() + offset } } })
  const stream = await download(port)
  await hub.authority.close()
  offset = 3_602_000
  await stream.expectPrefixThenReset()
})

test('with credentials of 20 s, an authority that is away for one renewal interrupts nothing', async () => {
  const hub = await startHub({ credentialLifetime: 20_000 })
  const link = await forward(hub.port)
  const { authorityRoutes } = projectAt(hub.identity, link.port)
  const { db, laptop, port } = await tunnel(hub, { project: { authorityRoutes } })
  const stream = await download(port)
  const expiry = Math.max(...[db, laptop].map(({ membership }) => membership.status.credential.expiresAt))
  link.mode = 'refuse'
  link.cut()
  await until(() => db.membership.status.lastFailure && laptop.membership.status.lastFailure)
  link.mode = 'pass'
  await Promise.all([db, laptop].map(nextRenewal))
  await until(() => Date.now() > expiry + 1500)
  await stream.flows()
})

test('losing one of two hubs leaves streams, renewals and revocation working', async () => {
  const repository = createAuthorityRepository()
  const first = await startHub({ repository })
  const second = await startHub({ repository, identity: first.identity })
  const { laptop, port } = await tunnel(first, {
    project: projectAt(first.identity, first.port, second.port),
  })
  const stream = await download(port)
  await first.node.close({ timeout: 0 })
  await Promise.all([
    nextRenewal(laptop),
    second.admin.addMember(laptop.identifier, { ...CONNECT, team: 'blue' }),
  ])
  await stream.flows()
  await second.admin.deleteMember(laptop.identifier)
  await stream.expectPrefixThenReset()
})

test('clocks that differ by 3 s work', async () => {
  const { port } = await tunnel(await startHub(), {
    db: { clock: clockAhead(-3000) },
    laptop: { clock: clockAhead(3000) },
  })
  await download(port)
})

test.each([3_600_000, -3_600_000])(
  'a clock that is %i ms ahead gives an error that names the clock',
  async (offset) => {
    const { membership } = await join(await (await startHub()).invite(), { clock: clockAhead(offset) })
    await expect(membership.whenReady()).rejects.toThrow(/clock/)
  },
)

test('a used-up ticket is named as the cause', async () => {
  const ticket = await (await startHub()).invite()
  await (await join(ticket)).membership.whenReady()
  await expect((await join(ticket)).membership.whenReady()).rejects.toMatchObject({ code: 'ticket_refused' })
})

const orders = (parts) =>
  parts.length === 0
    ? [[]]
    : parts.flatMap((first) => orders(parts.filter((part) => part !== first)).map((rest) => [first, ...rest]))

test.each(orders(['authority', 'relay', 'outlet', 'inlet']))(
  'it works when started as %s, %s, %s, %s',
  async (...order) => {
    const [identity, relayIdentity] = [await createIdentity(), await createIdentity()]
    const repository = createAuthorityRepository()
    const earlier = await startHub({ identity, repository })
    const [authorityPort, relayPort] = [await freePort(), await freePort()]
    const { history, routes } = projectAt(relayIdentity, relayPort)
    const project = { ...projectAt(identity, authorityPort), history, routes }
    const tickets = {
      outlet: await earlier.invite(EXPOSE),
      inlet: await earlier.invite(CONNECT),
      relay: await earlier.invite(),
    }
    await earlier.node.close()
    const member = async (role, options) => {
      const joined = await join({ ...tickets[role], ...project }, options)
      await until(() => joined.membership.status.credential || joined.membership.status.lastFailure)
      return joined
    }
    let inlet
    const start = {
      authority: () => startHub({ identity, repository, port: authorityPort }),
      async relay() {
        const { node, secure } = await member('relay', { identity: relayIdentity })
        const from = listenSecure(node, { ...secure, trust: anyone, from: await listenTcp(node, relayPort) })
        createRelayService(node, {
          from,
          mayRegister: ({ name, peer }) => secure.attributes.attributesOf(peer)?.get('ockam-relay') === name,
        })
      },
      outlet: async () => expose(await member('outlet'), (await serveEcho()).port),
      async inlet() {
        inlet = await connectTo(await member('inlet'))
      },
    }
    for (const role of order) await start[role]()
    await until(() => ask(dial(inlet.port), 'hello').catch(() => false))
    expect(await ask(dial(inlet.port), 'again')).toBe('again')
  },
)

test('a channel that opened without a credential gets it once the authority is there', async () => {
  const hub = await startHub()
  const link = Object.assign(await forward(hub.port), { mode: 'silent' })
  const { node, secure, identifier } = await join({
    ...(await hub.invite(CONNECT)),
    ...projectAt(hub.identity, link.port),
  })
  const connection = await connect(node, secureRoute(hub.project.routes[0]), {
    secure: secureWith({ ...secure, trust: anyone }),
  })
  expect(hub.attributes.attributesOf(identifier)).toBeUndefined()
  link.mode = 'pass'
  await until(() => hub.attributes.attributesOf(identifier))
  expect(connection.isClosed).toBe(false)
})

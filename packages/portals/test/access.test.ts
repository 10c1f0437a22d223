import { abacAccessControl, createPolicyStore, policyAccessControl } from '@ockam-ts/abac'
import { createAttributeStore, createIdentity } from '@ockam-ts/identity'
import { ask, dial, readAll, sampleHash, serve, serveEcho, writeSample } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { tunnel } from './tunnel.ts'

const serveEndlessly = () => serve((socket) => writeSample(socket, Number.MAX_SAFE_INTEGER))

test.each([
  ['outlet', 'negotiate'],
  ['inlet', 'negotiate'],
  ['outlet', 'rust'],
])('tightening the policy of the %s ends even an idle stream (%s)', async (side, protocol) => {
  const policies = createPolicyStore()
  policies.set({ resource: 'db' }, '(exists? subject.identifier)')
  const target = await serveEcho()
  const allow = policyAccessControl({ policies, resource: 'db' })
  const options = { inlet: { protocol }, outlet: {} }
  const portals = await tunnel(target, { ...options, [side]: { ...options[side], allow } })
  const client = dial(portals.port)
  await ask(client, 'hi')
  const [atClient, atTarget] = [readAll(client), readAll([...target.sockets][0])]
  policies.set({ resource: 'db' }, 'admin')
  expect((await atTarget).ending).toBe('reset')
  // Rust's protocol has one word for every kind of end.
  expect((await atClient).ending).toBe(protocol === 'rust' ? 'end' : 'reset')
  expect(portals[side].stats.lastFailure.error.code).toBe('access_denied')
})

test('a credential that expires during a download leaves an exact prefix and a reset', async () => {
  const [authority, identity] = [await createIdentity(), await createIdentity()]
  let skipped = 0
  const attributes = createAttributeStore({
    authorities: [authority.history],
    clock: { now: () => Date.now() + skipped },
  })
  const credential = await authority.issueCredential({
    subject: identity.identifier,
    attributes: { web: 'true' },
  })
  const outlet = { listen: { attributes }, allow: abacAccessControl({ policy: 'web', attributes }) }
  const { port } = await tunnel(await serveEndlessly(), { inlet: { identity, credential }, outlet })
  const reading = await readAll(dial(port), (length) => {
    if (length > 1_000_000) skipped = 2 * 3_600_000
  })
  expect(reading.length).toBeGreaterThan(1_000_000)
  expect(reading).toMatchObject({ ending: 'reset', hash: sampleHash(reading.length) })
  expect(await readAll(dial(port))).toMatchObject({ ending: 'reset', length: 0 })
})

test('an access control that throws refuses', async () => {
  const allow = () => {
    throw new Error('the directory is down')
  }
  const target = await serveEcho()
  const { port, exit } = await tunnel(target, { outlet: { allow } })
  expect((await readAll(dial(port))).ending).toBe('reset')
  expect([target.accepted, exit.node.log.pop().code, exit.node.log.pop().level]).toEqual([
    0,
    'access_denied',
    'error',
  ])
})

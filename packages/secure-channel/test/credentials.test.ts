import { createAttributeStore, createIdentity } from '@ockam-ts/identity'
import { expect, test } from 'vitest'
import { pair } from './pair.ts'

async function withAuthority(listener = {}) {
  const authority = await createIdentity()
  const attributes = createAttributeStore({ authorities: [authority.history] })
  const parts = await pair({ listener: { attributes, ...listener } })
  const issue = (role, subject = parts.alice) =>
    authority.issueCredential({ subject: subject.history, attributes: { role } })
  return {
    ...parts,
    authority,
    issue,
    roleOf: ({ identifier }) => attributes.attributesOf(identifier)?.get('role'),
  }
}

test('a credential in the handshake gives attributes, which trust can already see', async () => {
  const trust = ({ attributes }) => attributes?.get('role') === 'web'
  const { alice, open, ask, issue, roleOf } = await withAuthority({ trust })
  await (await open({ credential: await issue('guest') })).closed
  expect(roleOf(alice)).toBeUndefined()
  await ask(await open({ credential: await issue('web') }))
  expect(roleOf(alice)).toBe('web')
})

test("someone else's credential, or a stranger's, leaves the channel open and gives nothing", async () => {
  const { alice, bob, bobNode, open, ask, issue, roleOf } = await withAuthority()
  const selfMade = await alice.issueCredential({ subject: alice.identifier, attributes: { role: 'admin' } })
  for (const credential of [await issue('admin', bob), selfMade]) {
    const channel = await open({ credential })
    channel.present(credential)
    await ask(channel)
  }
  expect([roleOf(alice), roleOf(bob), bobNode.drops.get('bad_credential')]).toEqual([undefined, undefined, 4])
})

test('a renewed credential reaches every open channel, ahead of the next message', async () => {
  const { alice, open, ask, issue, roleOf } = await withAuthority()
  const listeners = new Set()
  let current = await issue('first')
  const onRenewal = (listener) => listeners.add(listener) && (() => listeners.delete(listener))
  const channel = await open({ credential: { current: () => current, onRenewal } })
  await ask(channel)
  current = await issue('second')
  for (const listener of listeners) listener(current)
  await ask(channel)
  expect(roleOf(alice)).toBe('second')
  await channel.close()
  expect(listeners.size).toBe(0)
})

test("a refresh carries a rotation, but cannot bring in another identity's history", async () => {
  const { alice, bob, channels, open, ask, issue, roleOf } = await withAuthority()
  const channel = await open()
  await alice.rotate()
  channel.present(await issue('web'))
  await ask(channel)
  const [responder] = channels.channels
  expect(responder.peerHistory.changes).toHaveLength(2)
  expect(await bob.histories.get(alice.identifier)).toEqual(alice.history.encoded)

  const other = await createIdentity()
  alice.history = other.history
  channel.present(await issue('admin', other))
  expect((await responder.closed).code).toBe('invalid_history')
  expect(roleOf(other)).toBeUndefined()
})

import { Route } from '@ockam-ts/core'
import { createNode } from '@ockam-ts/node'
import { expect, onTestFinished, test } from 'vitest'
import { abacAccessControl, createPolicyStore, policyAccessControl } from '../src/index.ts'

const [admin, guest] = ['a', 'b'].map((digit) => `I${digit.repeat(64)}`)
const attributes = { attributesOf: (peer) => new Map([['role', peer === admin ? 'admin' : 'guest']]) }

/** A worker that answers `admin`, `guest` and an anonymous peer, each behind a stand-in for a channel. */
function guardedWorker(rules) {
  const node = createNode()
  onTestFinished(() => node.close())
  const log = []
  const handler = (context, message) => {
    log.push(`from ${message.returnRoute.first.value}`)
    return context.answer(message, message.payload)
  }
  node.startWorker('db', handler, rules)
  const channels = Object.entries({ admin, guest, anonymous: undefined }).map(([name, peer]) => {
    const carrier = { peer, heardAt: 0, busyAt: 0, wantsNotices: false, share() {} }
    const channel = node.startWorker(name, () => log.push(`to ${name}`), { carrier })
    return () =>
      channel.forward({ onwardRoute: Route.parse('db'), returnRoute: Route.parse(name), payload: [], peer })
  })
  const everyoneAsks = () => {
    for (const ask of channels) ask()
    return log.splice(0)
  }
  return { node, everyoneAsks }
}

test('an incoming policy keeps others from the handler', () => {
  const { node, everyoneAsks } = guardedWorker({
    incoming: abacAccessControl({ policy: 'role=admin', attributes }),
  })
  expect(everyoneAsks()).toEqual(['from admin', 'to admin'])
  expect([...node.drops]).toEqual([['denied_incoming', 2]])
})

test('an outgoing policy keeps answers from others', () => {
  const { node, everyoneAsks } = guardedWorker({
    outgoing: abacAccessControl({ policy: 'role=admin', attributes }),
  })
  expect(everyoneAsks()).toEqual(['from admin', 'to admin', 'from guest', 'from anonymous'])
  expect([...node.drops]).toEqual([['denied_outgoing', 2]])
})

test.each([
  ['incoming', 'from'],
  ['outgoing', 'to'],
])('an %s policy changes while the worker runs, and never admits a missing identity', (direction, word) => {
  const policies = createPolicyStore()
  const { everyoneAsks } = guardedWorker({
    [direction]: policyAccessControl({ policies, resource: 'db', attributes }),
  })
  const passed = () => everyoneAsks().filter((line) => line.startsWith(word))
  expect(passed()).toEqual([])
  policies.set({ resource: 'db' }, 'role=guest')
  expect(passed()).toEqual([`${word} guest`])
  policies.set({ resource: 'db' }, '(= 1 1)')
  expect(passed()).toEqual([`${word} admin`, `${word} guest`])
  policies.delete({ resource: 'db' })
  expect(passed()).toEqual([])
})

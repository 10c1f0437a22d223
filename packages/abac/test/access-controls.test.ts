import { Route } from '@ockam-ts/core'
import { expect, test, vi } from 'vitest'
import { abacAccessControl, createPolicyStore, parsePolicy, policyAccessControl } from '../src/index.ts'

const alice = `I${'a'.repeat(64)}`
const bob = `I${'b'.repeat(64)}`
const message = { onwardRoute: Route.parse('0#db'), returnRoute: Route.parse('0#app'), payload: [] }

function attested(ofAlice) {
  const known = new Map([[alice, new Map<string, string>(Object.entries(ofAlice))]])
  return { known, attributesOf: vi.fn((identifier) => known.get(identifier)) }
}

function admits(control, peer) {
  const allowed = control(message, peer)
  expect(control.explain(peer).allowed).toBe(allowed)
  return allowed
}

test('admits by attribute, until the credential is gone', () => {
  const attributes = attested({ role: 'admin' })
  const control = abacAccessControl({ policy: 'role=admin', attributes })
  expect([admits(control, alice), admits(control, bob)]).toEqual([true, false])
  attributes.known.clear()
  expect(admits(control, alice)).toBe(false)
  expect(control.explain(alice).attributes).toEqual([{ name: 'subject.role', value: undefined }])
})

test('refuses without an authenticated peer, whatever the policy', () => {
  const control = abacAccessControl({ policy: parsePolicy('(= 1 1)') })
  expect([admits(control, alice), admits(control, undefined)]).toEqual([true, false])
  expect(control({ ...message, peer: alice }, undefined)).toBe(false)
  expect(control.explain(undefined).reason).toContain('no authenticated identity')
})

test('has_credential is true, false, or unbound without a source of attributes', () => {
  const seen = (options, peer) =>
    abacAccessControl({ policy: '(= subject.has_credential true)', ...options }).explain(peer).attributes[0]
      ?.value
  expect(seen({ attributes: attested({}) }, alice)).toBe(true)
  expect(seen({ attributes: attested({}) }, bob)).toBe(false)
  expect(seen({ environment: { 'subject.has_credential': true } }, alice)).toBeUndefined()
})

test('neither an attribute nor the environment replaces a built-in name', () => {
  const policies = createPolicyStore()
  const names = [
    'subject.identifier',
    'subject.has_credential',
    'resource.id',
    'action.id',
    'subject.zone',
    'zone',
  ]
  policies.set({ resource: 'db' }, `(exists? ${names.slice(0, 5).join(' ')})`)
  const control = policyAccessControl({
    policies,
    resource: 'db',
    attributes: attested({ identifier: bob, has_credential: 'no', zone: 'theirs' }),
    environment: Object.fromEntries(names.map((name) => [name, 'ours'])),
  })
  const values = control.explain(alice).attributes.map(({ value }) => value)
  expect(values).toEqual([alice, true, 'db', 'handle_message', 'ours'])
})

test('a fixed policy takes its resource from the environment, and attributes only under subject', () => {
  const policy = '(and (= resource.id "db") (= action.id "handle_message") (not (exists? role)))'
  const attributes = attested({ role: 'admin', 'resource.id': 'db' })
  expect(admits(abacAccessControl({ policy, attributes, environment: { 'resource.id': 'db' } }), alice)).toBe(
    true,
  )
  expect(admits(abacAccessControl({ policy, attributes }), alice)).toBe(false)
})

test('asks for attributes once per message, and only when they are needed', () => {
  const attributes = attested({ a: 'true', b: 'true' })
  expect(abacAccessControl({ policy: `${alice} or a`, attributes })(message, alice)).toBe(true)
  expect(attributes.attributesOf).toHaveBeenCalledTimes(0)
  expect(abacAccessControl({ policy: 'a and b', attributes })(message, alice)).toBe(true)
  expect(attributes.attributesOf).toHaveBeenCalledTimes(1)
})

test('the name wins over the type, with neither it denies, and each change applies at once', () => {
  const policies = createPolicyStore()
  const control = policyAccessControl({ policies, resource: 'db', resourceType: 'tcp-outlet' })
  const admitted = () => [alice, bob].filter((peer) => admits(control, peer))
  policies.set({ resource: 'db', action: 'other' }, alice)
  policies.set({ resourceType: 'db' }, alice)
  expect(admitted()).toEqual([])
  expect(control.explain(alice).reason).toMatch(/no policy .* "db" or type "tcp-outlet"/)
  policies.set({ resourceType: 'tcp-outlet' }, alice)
  expect(admitted()).toEqual([alice])
  policies.set({ resource: 'db' }, bob)
  expect(admitted()).toEqual([bob])
  policies.delete({ resource: 'db' })
  expect(admitted()).toEqual([alice])
  expect(admits(policyAccessControl({ policies, resource: 'db', action: 'other' }), alice)).toBe(true)
})

test('the store lists and deletes, and keeps a policy when its replacement is invalid', () => {
  const policies = createPolicyStore()
  policies.set({ resourceType: 'relay', action: 'create' }, 'b')
  policies.set({ resource: 'db' }, 'a')
  expect(() => policies.set({ resource: 'db' }, 'a or')).toThrow(/column 5/)
  expect(JSON.parse(JSON.stringify(policies.list()))).toEqual([
    { resource: 'db', action: 'handle_message', policy: '(= subject.a "true")' },
    { resourceType: 'relay', action: 'create', policy: '(= subject.b "true")' },
  ])
  expect([policies.delete({ resource: 'db' }), policies.delete({ resource: 'db' })]).toEqual([true, false])
  expect(policies.get({ resource: 'db' })).toBeUndefined()
})

test.each([{}, { resource: 'db', resourceType: 'relay' }])('%o is not a key', (key) => {
  expect(() => createPolicyStore().set(key, 'a')).toThrow(/exactly one/)
})

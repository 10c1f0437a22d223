import { expect, test } from 'vitest'
import { evaluatePolicy, explainPolicy, parsePolicy } from '../src/index.ts'

const loop: never[][] = []
loop.push(loop as never)
const environment = { s: 'x', yes: true, whole: 2, half: 0.5, big: 2n ** 62n, list: ['x', 'y'], loop }

/** Tells the four outcomes apart by what the policy language itself can see of them. */
function outcome(text) {
  const allows = (policy) => evaluatePolicy(parsePolicy(`${policy} ;;`), environment)
  if (allows(text)) return 'true'
  if (allows(`(not ${text})`)) return 'false'
  return allows(`(or ${text} true)`) ? 'unknown' : 'error'
}

const cases = {
  true: `(and) | (and true yes) | (or false true) | (or true (frob)) | (not false) | (if yes true (frob))
    | (if false (frob) true) | (= s "x" "x") | (= (and true 5) 5) | (= () ()) | (= list ["x" "y"]) | (= [s] ["x"])
    | (= 0.0 -0.0) | (!= 1 2) | (!= 1 1 2) | (!= nan nan) | (< 1 2 3) | (> 2.5 1.5 -inf) | (< false true)
    | (< "a" "ab" "b") | (< "\\u{ffff}" "\\u{10000}") | (< [9] [1 1] [1 2]) | (= whole 2) | (< whole 2.5)
    | (= half 0.5) | (= big 4611686018427387904) | (< big 4611686018427387905) | (< whole big)
    | (member? s list) | (member? [1] [[2] [1]]) | (member? s [s whole]) | (exists?) | (exists? s yes)
    | (or gone true) | (or (= gone 1) false yes)`,
  false: `(or) | (and true false (frob)) | (not true) | (= 1 2 "x") | (!=) | (!= 1) | (!= 1 1) | (< 1 1) | (> 1 2)
    | (< 1 3 2) | (= nan nan) | (< nan 1.0) | (> nan 1.0) | (= [1] ["a" "b"]) | (member? "z" list) | (member? 1 [])
    | (exists? s gone) | (exists? gone 1) | (exists? toString) | (exists? __proto__) | (and gone false)`,
  unknown: `(= gone 1) | (!= gone 1) | (< 1 gone) | (not gone) | (not (not gone)) | (and gone true)
    | (and true gone) | (or gone false) | (if gone true true) | (member? gone list) | (member? s [s gone])
    | (= constructor 1)`,
  error: `(= 1 1.0) | (!= 1 "1") | (< s 1) | (= half 1) | (= big 1.0) | (= [1] ["a"]) | (= 1) | (< 1) | (> 1)
    | (not) | (not 1) | (not true true) | (if 1 true true) | (if true true) | (and 1 true) | (or "x" true)
    | (and true 1) | (member? 1 list) | (member? s s) | (member? s) | (exists? 1) | (and (frob)) | (and (1 2))
    | (= 1 2 (frob)) | (or gone (= 1 "1") true) | (= loop loop)`,
}

for (const [expected, texts] of Object.entries(cases)) {
  test.each(texts.split(/\s+\| /))(`%s is ${expected}`, (text) => {
    expect(outcome(text)).toBe(expected)
  })
}

test('`a or b` admits someone who has only b, and `not a` does not', () => {
  expect(evaluatePolicy(parsePolicy('a or b'), { 'subject.b': 'true' })).toBe(true)
  expect(evaluatePolicy(parsePolicy('not a'), { 'subject.b': 'true' })).toBe(false)
})

test('`notary` asks for the attribute notary', () => {
  expect(evaluatePolicy(parsePolicy('notary'), { 'subject.ary': 'false' })).toBe(false)
  expect(evaluatePolicy(parsePolicy('notary'), { 'subject.notary': 'true' })).toBe(true)
})

test('inherited and null properties are absent', () => {
  const policy = parsePolicy('(exists? a)')
  expect(evaluatePolicy(policy, Object.create({ a: 1 }))).toBe(false)
  expect(evaluatePolicy(policy, JSON.parse('{"a":null}'))).toBe(false)
  expect(evaluatePolicy(policy, Object.assign(Object.create(null), { a: 1 }))).toBe(true)
})

test('text in place of a policy is refused', () => {
  expect(() => evaluatePolicy('a' as never, {})).toThrow(/parsePolicy/)
})

test.each([
  ['(or (= gone 1) (= s "x"))', 'allowed: (= s "x") is true; s is "x"'],
  ['(and yes (= s "y") gone)', 'denied: (= s "y") is false; s is "x"'],
  ['(and yes (or (= s "y") (= gone 1)))', 'denied: (= gone 1) is unknown; gone is absent'],
  ['(or a (= s "y") b)', 'denied: (or a (= s "y") b) is unknown; a is absent, b is absent'],
  ['(and yes (< whole 3))', 'allowed: (and yes (< whole 3)) is true; yes is true, whole is 2'],
  ['(not (or (= half 1.0) yes))', 'denied: (not (or (= half 1.0) yes)) is false; yes is true'],
  ['(if yes (member? "z" list) gone)', 'denied: (member? "z" list) is false; yes is true, list is ["x" "y"]'],
  ['(if (exists? s gone) yes false)', 'denied: (if (exists? s gone) yes false) is false; gone is absent'],
  ['(or (< s 1) yes)', 'denied: (< s 1) fails, as it compares a string with an integer; s is "x"'],
  ['(if yes s s)', 'denied: s is a string, not a boolean; yes is true, s is "x"'],
])('explains %s', (text, reason) => {
  expect(explainPolicy(parsePolicy(text), environment).reason).toBe(reason)
})

test('an explanation holds the whole value, and its reason stays one short line', () => {
  const value = 'line\n'.repeat(1000)
  expect(explainPolicy(parsePolicy('a and b'), { 'subject.b': value })).toEqual({
    allowed: false,
    clause: '(= subject.b "true")',
    attributes: [{ name: 'subject.b', value }],
    reason: expect.stringMatching(/^.{1,300}$/),
  })
})

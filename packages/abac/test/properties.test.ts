import { OckamError } from '@ockam-ts/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { evaluatePolicy, explainPolicy, parsePolicy } from '../src/index.ts'
import { expressionOf } from '../src/policy.ts'

const runs = { seed: 20_240_607, numRuns: 1500 }
const anyText = fc.string({ unit: 'binary', maxLength: 5 })
const escaped = (text) => `"${[...text].map((char) => `\\u{${char.codePointAt(0).toString(16)}}`).join('')}"`
const name = fc.constantFrom('a', 'b', 'c', 'subject.a', 'subject.b')
const atom = fc.oneof(
  { weight: 8, arbitrary: name },
  {
    weight: 4,
    arbitrary: fc.constantFrom('true', 'false', '"true"', '1', '[1 2]', '[a b]', '()', 'or', 'not'),
  },
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String),
  fc.double().map((float) => float.toExponential().replace('Infinity', 'inf').replace('NaN', 'nan')),
  anyText.map(escaped),
  anyText.map((text) => `$${escaped(text || 'true')}`),
)
const operator = fc.constantFrom(...'and or and or not if < > = != member? exists?'.split(' '))
const { call, short } = fc.letrec((tie) => ({
  full: fc.oneof({ maxDepth: 4 }, atom, tie('call')),
  call: fc
    .tuple(operator, fc.array(tie('full'), { maxLength: 3 }))
    .map(([head, items]) => `(${head} ${items.join(' ')})`),
  short: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b', 'notary', 'a=x', 'b="x\n\\"'),
    tie('short').map((inner) => `not (${inner})`),
    fc.tuple(tie('short'), fc.constantFrom('and', 'or'), tie('short')).map((parts) => parts.join(' ')),
  ),
}))
const policies = fc
  .oneof(
    call.map((text) => `${text} ;;`),
    short.map(String),
  )
  .map((text) => parsePolicy(text))
const environments = fc.dictionary(name, fc.constantFrom(true, false, 'true', 'x', 1, 0.5, 2n, [1, 2]))

const tree = (policy) =>
  JSON.stringify(expressionOf(policy), (key, value) => {
    if (key === 'at') return undefined
    if (typeof value === 'number') return `float ${Object.is(value, -0) ? '-0' : value}`
    return typeof value === 'bigint' ? { integer: String(value) } : value
  })

function expectToParseBack(policy) {
  const again = parsePolicy(policy.toString())
  expect(tree(again)).toBe(tree(policy))
  expect(again.toString()).toBe(policy.toString())
}

test('a printed policy parses back to the same tree', () => {
  fc.assert(fc.property(policies, expectToParseBack), runs)
})

test('an explanation agrees with evaluation, and its attributes alone give the same answer', () => {
  const answers = new Set()
  const agrees = fc.property(policies, environments, (policy, environment) => {
    const { allowed, attributes, reason } = explainPolicy(policy, environment)
    answers.add(allowed)
    expect(allowed).toBe(evaluatePolicy(policy, environment))
    expect(reason).toMatch(allowed ? /^allowed: .+$/ : /^denied: .+$/)
    for (const { name, value } of attributes) expect(value).toBe(environment[name])
    // `exists?` could change its answer when a name that did not decide is taken away.
    if (!allowed || policy.toString().includes('exists?')) return
    expect(evaluatePolicy(policy, Object.fromEntries(attributes.map((a) => [a.name, a.value])))).toBe(true)
  })
  fc.assert(agrees, runs)
  expect(answers.size).toBe(2)
})

test('any text gives a policy that parses back, or a coded error', () => {
  const token = fc.constantFrom(
    ...'( ( ) ) [ ] " \\ \\u{ } ;; (; ;) $ @ = not and or if a 1 0x _ . e - nan \ud800'.split(' '),
  )
  const noise = fc
    .array(fc.oneof(token, token, fc.constant(' '), anyText), { maxLength: 6 })
    .map((all) => all.join(''))
  const damaged = fc.tuple(fc.oneof(call, short).map(String), fc.nat(40), fc.nat(2), noise)
  const texts = damaged.map(([text, at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut))
  const seen = { parsed: 0, refused: 0 }
  const survives = fc.property(fc.oneof(noise, texts), (text) => {
    let policy
    try {
      policy = parsePolicy(text)
    } catch (error) {
      seen.refused++
      expect(error).toBeInstanceOf(OckamError)
      expect(error).toMatchObject({
        code: 'invalid_policy',
        message: expect.stringMatching(/column \d+: .+$/),
      })
      return
    }
    seen.parsed++
    expectToParseBack(policy)
    expect(explainPolicy(policy, {}).allowed).toBe(evaluatePolicy(policy, {}))
  })
  fc.assert(survives, { ...runs, numRuns: 5000 })
  expect(Math.min(seen.parsed, seen.refused)).toBeGreaterThan(200)
})

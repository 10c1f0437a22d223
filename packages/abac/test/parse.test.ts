import { describe, expect, test } from 'vitest'
import { evaluatePolicy, parsePolicy } from '../src/index.ts'
import vectors from './fixtures/policies.json' with { type: 'json' }

const printed = (text, limits?) => parsePolicy(text, limits).toString()
const refusal = (part, code = 'invalid_policy') =>
  expect.objectContaining({ code, message: expect.stringContaining(part) })

describe('what Rust stores', () => {
  test.each(vectors.cases.filter(({ stored }) => stored !== null))('$input', ({ input, stored }) => {
    expect(printed(input)).toBe(stored)
    expect(printed(stored)).toBe(stored)
  })

  test.each(vectors.cases.filter(({ stored }) => stored === null))('refuses $input', ({ input }) => {
    expect(() => parsePolicy(input)).toThrow(refusal('line 1'))
  })
})

test.each([
  ['notary', '(= subject.notary "true")'],
  [
    'not-a or order and android',
    '(or (= subject.not-a "true") (and (= subject.order "true") (= subject.android "true")))',
  ],
  ['not(a)', '(not (= subject.a "true"))'],
  ['not=x', '(= subject.not "x")'],
  ['a="x\\y"', '(= subject.a "x\\\\y")'],
  ['a or b or c', '(or (or (= subject.a "true") (= subject.b "true")) (= subject.c "true"))'],
  ['(not subject.x)', '(not (= subject.subject.x "true"))'],
  ['(not subject.x) ;; full', '($not subject.x)'],
  ['(and) ;;', '($and)'],
  ['(or (or (or) a b c) d e)', '(or (or (or) a b c) d e)'],
  ['\ufeff web\r\n', '(= subject.web "true")'],
  ['\ufeff;; why\r\n(= a\r\n (; a (; b ;) ;) 1)\r\n', '(= a 1)'],
  ['= +1 -0x1_F 0x0 007 1_000 -9223372036854775808', '(= 1 -31 0 7 1000 -9223372036854775808)'],
  ['= 1. -0.0 1e16 1e15 0.0001 0.00001 2E+3', '(= 1.0 -0.0 1e16 1000000000000000.0 0.0001 1e-5 2000.0)'],
  ['= inf -inf -nan nan:0x1f 1e999', '(= +inf -inf nan nan +inf)'],
  ['= "\\c3\\a9\\u{1F600}\\\'\\00\\u{202e}"', '(= "é😀\'\\u{0}\\u{202e}")'],
  ['= $a @b $"c d" $true $1 $$x $inf', '(= a b $"c d" $"true" $"1" $"$x" $"inf")'],
])('%j prints as %s', (text, expected) => {
  expect(printed(text)).toBe(expected)
  expect(printed(expected)).toBe(expected)
})

test.each([
  ['', 'column 1: the policy is empty'],
  ['a or', 'column 5: expected an attribute name'],
  ['a orb', "column 3: expected 'and', 'or' or the end"],
  ['(a or b', "column 8: expected 'and', 'or' or ')'"],
  ['a=""', 'column 3: expected a word'],
  ['(and\r\n  (= a 1)\r\n  (= b 1x))', 'line 3, column 8: "1x" is neither'],
  ['(not (= a 1)', "column 1: this '(' is never closed"],
  ['(= a 1))', "column 8: this ')' has no matching"],
  ['(= a [1)', "column 8: this ')' has no matching"],
  ['(= a [1, 2])', 'column 8: unexpected ","'],
  ['(= a [[1] [1.0]])', 'column 6: the items of a sequence'],
  ['(= a [b "c"])', 'column 6: the items of a sequence'],
  ['(= a 9223372036854775808)', 'column 6: this integer does not fit'],
  ['(= a 1__0)', 'column 6'],
  ['(= a 0x1.8)', 'column 6'],
  ['(= a "b)', 'column 6: this string has no closing quote'],
  ['(= a"b")', 'column 5: put a space'],
  ['(= a "\n")', 'column 7: a string holds a line break'],
  ['(= a "\u202e")', 'column 7: a string holds a direction control'],
  ['(= a 1) ;; \u202e', 'column 12: a comment holds a direction control'],
  ['(= a "\\q")', 'column 7: unknown escape'],
  ['(= a "\\ff")', 'not UTF-8'],
  ['(= a "\\u{d800}")', 'not a Unicode character'],
  ['a="\ud800"', 'column 4: this is half'],
  ['(= a 1) (; open', 'column 9: this comment'],
  [undefined, 'A policy is text'],
])('%j is refused with %j', (text, part) => {
  expect(() => printed(text)).toThrow(refusal(part))
})

describe('limits', () => {
  test('64 KiB, counted in bytes', () => {
    const text = `(= a "${'é'.repeat((65_536 - 8) / 2)}")`
    expect(printed(text)).toBe(text)
    expect(() => printed(`${text} `)).toThrow(refusal('maxBytes'))
    expect(printed(`${text} `, { maxBytes: 65_537 })).toBe(text)
  })

  test.each([
    ['calls', (n) => `${'(not '.repeat(n - 1)}(= 1 1)${')'.repeat(n - 1)}`],
    ['sequences', (n) => `= a ${'['.repeat(n - 1)}${']'.repeat(n - 1)}`],
    ['negations', (n) => `${'not '.repeat(n - 1)}a`],
    ['groups', (n) => `${'('.repeat(n)}a${')'.repeat(n)}`],
    ['chains to the right', (n) => `${'a or ('.repeat(n - 1)}a${')'.repeat(n - 1)}`],
    ['calls that look like shorthand', (n) => `${'($not '.repeat(n)}a${')'.repeat(n)}`],
  ])('64 levels of %s', (_, nested) => {
    expect(printed(printed(nested(64)))).toBe(printed(nested(64)))
    expect(() => printed(nested(65))).toThrow(refusal('maxDepth'))
    expect(() => printed(nested(9000))).toThrow(refusal('maxDepth'))
    expect(() => printed(nested(256), { maxDepth: 256 })).not.toThrow()
  })

  test('the depth error points at the first level too many', () => {
    expect(() => printed('(= a [[1]])', { maxDepth: 2 })).toThrow(refusal('column 7'))
  })

  test.each([{ maxDepth: 257 }, { maxDepth: 0 }, { maxBytes: Number.NaN }])('%o is no limit', (limits) => {
    expect(() => printed('a', limits)).toThrow(refusal('must be a whole number', 'invalid_option'))
  })

  const chain = (length) => Array.from({ length }, (_, index) => `a${index}`).join(' or ')

  test('a long chain prints left-nested and parses back', () => {
    const text = printed(chain(2000))
    expect(text.startsWith(`${'(or '.repeat(1999)}(= subject.a0 "true") (= subject.a1 "true"))`)).toBe(true)
    expect(printed(text)).toBe(text)
    expect(evaluatePolicy(parsePolicy(text), { 'subject.a1999': 'true' })).toBe(true)
  })

  test('a chain too long to expand prints as it was written', () => {
    expect(printed(chain(7000))).toBe(chain(7000))
    expect(evaluatePolicy(parsePolicy(chain(7000)), { 'subject.a6999': 'true' })).toBe(true)
  })
})

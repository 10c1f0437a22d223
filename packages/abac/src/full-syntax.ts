import { readAtom } from './atom.ts'
import { call, checkDepth, type Expression, OPERATORS, partsOf, sequence } from './expression.ts'
import { BIDI_CONTROL, matchAt } from './string-literal.ts'
import { SyntaxFault } from './syntax-error.ts'
import { compare } from './value.ts'

const SPACE_OR_LINE_COMMENT = /[ \t\r\n]+|;;[^\r\n]*/y

interface Open {
  readonly at: number
  readonly parts: Expression[]
}

/** Reads `(and (= a 1) (member? b [1 2]))`, or throws a {@link SyntaxFault}. */
export function parseFullSyntax(text: string, maxDepth: number): Expression {
  const top: Open = { at: skipBlank(text, 0), parts: [] }
  // An explicit stack, because a chain of `or` may open thousands of parentheses.
  const open: Open[] = []
  for (let at = top.at; at < text.length; at = skipBlank(text, at)) {
    const char = text[at]
    if (char === '(' || char === '[') {
      open.push({ at: at++, parts: [] })
      continue
    }
    const [part, end] =
      char === ')' || char === ']' ? [close(text, at, open.pop(), maxDepth), at + 1] : readAtom(text, at)
    const parent = open.at(-1) ?? top
    parent.parts.push(part)
    at = end
  }
  const unclosed = open.at(-1)
  if (unclosed) throw new SyntaxFault(unclosed.at, `this '${text[unclosed.at]}' is never closed`)
  return rootOf(top, maxDepth)
}

function close(text: string, at: number, open: Open | undefined, maxDepth: number): Expression {
  const opener = text[at] === ')' ? '(' : '['
  if (!open || text[open.at] !== opener)
    throw new SyntaxFault(at, `this '${text[at]}' has no matching '${opener}'`)
  const { parts } = open
  const closed = opener === '(' ? call(parts, open.at) : sequence(parts, open.at)
  checkDepth(closed, maxDepth)
  if (opener === '[' && parts.some((part, index) => likeness(part, parts[index + 1] ?? part) === 'mixed')) {
    throw new SyntaxFault(open.at, 'the items of a sequence must be of one type')
  }
  return closed
}

function rootOf({ at, parts }: Open, maxDepth: number): Expression {
  const [first] = parts
  if (!first) throw new SyntaxFault(at, 'the policy is empty')
  const root = parts.length > 1 ? call(parts, at) : first
  checkDepth(root, maxDepth)
  let leftmost: Expression | undefined = root
  while (leftmost?.kind === 'call') leftmost = leftmost.head
  if (leftmost?.kind === 'name' && OPERATORS.includes(leftmost.name)) return root
  throw new SyntaxFault(at, `a policy must start with an operator: ${OPERATORS.join(' ')}`)
}

/** Compares unevaluated neighbours as Rust does: up to the first difference. */
function likeness(a: Expression, b: Expression): 'same' | 'different' | 'mixed' {
  if (a === b) return 'same'
  if (a.kind === 'name' && b.kind === 'name') return a.name === b.name ? 'same' : 'different'
  if (a.kind === 'literal' && b.kind === 'literal') {
    const order = compare(a.value, b.value)
    if (order === undefined) return 'mixed'
    return order === 0 ? 'same' : 'different'
  }
  if (a.kind !== b.kind || !('items' in a && 'items' in b)) return 'mixed'
  const [left, right] = [partsOf(a), partsOf(b)]
  if (left.length !== right.length) return 'different'
  for (const [index, part] of left.entries()) {
    const result = likeness(part, right[index] ?? part)
    if (result !== 'same') return result
  }
  return 'same'
}

function skipBlank(text: string, start: number): number {
  let at = start
  for (;;) {
    if (text.startsWith('(;', at)) at = skipBlockComment(text, at)
    else if (matchAt(SPACE_OR_LINE_COMMENT, text, at)) at = SPACE_OR_LINE_COMMENT.lastIndex
    else break
  }
  const bidi = text.slice(start, at).search(BIDI_CONTROL)
  if (bidi >= 0) throw new SyntaxFault(start + bidi, 'a comment holds a direction control; remove it')
  return at
}

function skipBlockComment(text: string, start: number): number {
  let level = 0
  for (let at = start; at < text.length; at++) {
    const step = Number(text.startsWith('(;', at)) - Number(text.startsWith(';)', at))
    if (step === 0) continue
    level += step
    at++
    if (level === 0) return at + 1
  }
  throw new SyntaxFault(start, "this comment has no closing ';)'")
}

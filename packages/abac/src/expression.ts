import { DepthFault } from './syntax-error.ts'
import type { Float } from './value.ts'

/** A parsed expression. */
export type Expression = Literal | Name | Sequence | Call

/** A string, boolean, integer or float. */
export interface Literal {
  readonly kind: 'literal'
  readonly value: string | boolean | bigint | Float
}

/** An identifier, looked up in the environment. */
export interface Name {
  readonly kind: 'name'
  readonly name: string
}

interface Compound {
  readonly items: Expression[]
  /** Its offset in the text. */
  readonly at: number
  /** Its levels of nesting, itself included. */
  depth: number
}

/** `[a b]`. */
export interface Sequence extends Compound {
  readonly kind: 'sequence'
}

/** `(head items…)`, or `()` without a head. */
export interface Call extends Compound {
  readonly kind: 'call'
  readonly head: Expression | undefined
  /**
   * `(or (or a b) c)` is held as one call of three items, so a long chain is one level and needs no
   * recursion. These are the item counts at which its inner calls close, kept for printing.
   */
  readonly closes: number[]
}

/** The ten operators. */
export const OPERATORS: readonly string[] = 'and or not if < > = != member? exists?'.split(' ')

/** The name at the head of a call. */
export function operatorOf(expression: Expression): string | undefined {
  return expression.kind === 'call' && expression.head?.kind === 'name' ? expression.head.name : undefined
}

/** Makes a sequence. */
export function sequence(items: Expression[], at: number): Sequence {
  return { kind: 'sequence', items, at, depth: depthAround(items) }
}

/** Makes a call. It takes over its arguments: the first may be extended in place. */
export function call(parts: Expression[], at: number): Call {
  const [head, first] = parts
  const chains = head?.kind === 'name' && (head.name === 'and' || head.name === 'or')
  if (!chains || first?.kind !== 'call' || operatorOf(first) !== head.name) {
    return { kind: 'call', head, items: parts.slice(1), closes: [], at, depth: depthAround(parts) }
  }
  const rest = parts.slice(2)
  first.closes.push(first.items.length)
  for (const item of rest) first.items.push(item)
  first.depth = Math.max(first.depth, depthAround(rest))
  return first
}

/** The expressions directly inside this one, the head of a call included. */
export function partsOf(compound: Sequence | Call): Expression[] {
  return compound.kind === 'call' && compound.head ? [compound.head, ...compound.items] : compound.items
}

/** Refuses an expression that is too deep, pointing at the first level past the limit. */
export function checkDepth(expression: Expression, maxDepth: number): void {
  if (depthOf(expression) <= maxDepth) return
  let at = 0
  let inner: Expression | undefined = expression
  for (let left = maxDepth; left >= 0 && inner && 'items' in inner; left--) {
    at = inner.at
    inner = partsOf(inner).find((part) => depthOf(part) >= left)
  }
  throw new DepthFault(at, maxDepth)
}

function depthOf(expression: Expression): number {
  return 'depth' in expression ? expression.depth : 0
}

function depthAround(parts: Expression[]): number {
  return parts.reduce((deepest, part) => Math.max(deepest, depthOf(part)), 0) + 1
}

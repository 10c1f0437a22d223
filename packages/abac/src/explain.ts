import { type PolicyEnvironment, type PolicyValue, type Scope, scopeOf } from './environment.ts'
import { evaluate, Failure, type Outcome } from './evaluate.ts'
import { type Expression, operatorOf } from './expression.ts'
import { expressionOf, type Policy } from './policy.ts'
import { print, printName, printValue } from './print.ts'
import { typeOf } from './value.ts'

/** A name on which a decision rested. */
export interface DecidingAttribute {
  /** The name as the policy has it, such as `subject.role`. */
  readonly name: string
  /** Its value, or undefined if it is absent. */
  readonly value: PolicyValue | undefined
}

/** Why a policy allowed or denied. */
export interface PolicyExplanation {
  /** What evaluation returns. */
  readonly allowed: boolean
  /** The clause that decided, in the full syntax; undefined if there was no peer or no policy. */
  readonly clause: string | undefined
  /** The names that decided it. */
  readonly attributes: readonly DecidingAttribute[]
  /** One line for a person. Long parts are cut short, and its wording may change. */
  readonly reason: string
}

interface Grounds {
  readonly clause: Expression
  readonly names: string[]
}

const SHOWN_CHARACTERS = 160
const SHOWN_ATTRIBUTES = 5

/** Evaluates a policy, and says which clause and which attributes decided. */
export function explainPolicy(policy: Policy, environment: PolicyEnvironment): PolicyExplanation {
  return explain(policy, scopeOf(environment))
}

/** {@link explainPolicy} in any scope. The verdict comes from the evaluator, so the two cannot disagree. */
export function explain(policy: Policy, scope: Scope): PolicyExplanation {
  const root = expressionOf(policy)
  const outcome = evaluate(root, scope)
  const grounds = outcome instanceof Failure ? whole(outcome.clause) : groundsOf(root, scope)
  const clause = print(grounds.clause)
  const attributes = [...new Set(grounds.names)].map((name) => ({ name, value: scope.lookUp(name) }))
  const allowed = outcome === true
  const reason = `${allowed ? 'allowed' : 'denied'}: ${clip(clause)} ${verdict(outcome)}${listed(attributes)}`
  return { allowed, clause, attributes, reason }
}

/** For an expression that does not fail. The clause it returns has the same outcome as the expression. */
function groundsOf(clause: Expression, scope: Scope): Grounds {
  if (!('items' in clause)) return whole(clause)
  const deciders = decidersOf(clause, clause.items, scope).map((item) => groundsOf(item, scope))
  const names = deciders.flatMap((grounds) => grounds.names)
  const operator = operatorOf(clause)
  const passesOn = operator === 'if' || ((operator === 'and' || operator === 'or') && deciders.length === 1)
  const inner = passesOn ? deciders.at(-1)?.clause : undefined
  // A bare literal says nothing without the call around it.
  return { clause: inner && inner.kind !== 'literal' ? inner : clause, names }
}

function decidersOf(clause: Expression, items: Expression[], scope: Scope): Expression[] {
  const operator = operatorOf(clause)
  const yields = (outcome: Outcome) => (item: Expression) => evaluate(item, scope) === outcome
  if (operator === 'if') {
    const test = items[0] && evaluate(items[0], scope)
    return items.filter((_, index) => index === 0 || test === (index === 1))
  }
  if (operator === 'exists?') {
    const absent = items.find(yields(undefined))
    return absent ? [absent] : items
  }
  if (operator !== 'and' && operator !== 'or') return items
  const decisive = items.find(yields(operator === 'or'))
  if (decisive) return [decisive]
  const unknown = items.filter(yields(undefined))
  return unknown.length > 0 ? unknown : items
}

function whole(clause: Expression): Grounds {
  return { clause, names: namesIn(clause) }
}

function namesIn(expression: Expression): string[] {
  if (expression.kind === 'name') return [expression.name]
  return expression.kind === 'literal' ? [] : expression.items.flatMap(namesIn)
}

function verdict(outcome: Outcome): string {
  if (outcome instanceof Failure) return `fails, as ${outcome.problem}`
  if (outcome === undefined) return 'is unknown'
  return typeof outcome === 'boolean' ? `is ${outcome}` : `is ${typeOf(outcome)}, not a boolean`
}

function listed(attributes: DecidingAttribute[]): string {
  const shown = attributes
    .slice(0, SHOWN_ATTRIBUTES)
    .map(
      ({ name, value }) =>
        `${clip(printName(name))} is ${value === undefined ? 'absent' : clip(printValue(value))}`,
    )
  if (attributes.length > shown.length) shown.push(`and ${attributes.length - shown.length} more`)
  return shown.length > 0 ? `; ${shown.join(', ')}` : ''
}

function clip(text: string): string {
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS).replace(/\p{Cs}$/u, '')}…` : text
}

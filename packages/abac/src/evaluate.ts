import type { Scope } from './environment.ts'
import { type Call, type Expression, operatorOf } from './expression.ts'
import { compare, typeOf, UNIT, type Value } from './value.ts'

/** A mistake that ends the whole evaluation. It is returned, not thrown, as it may happen at every message. */
export class Failure {
  readonly clause: Expression
  readonly problem: string

  constructor(clause: Expression, problem: string) {
    this.clause = clause
    this.problem = problem
  }
}

/** A value, a failure, or undefined for unknown: it depends on a name that is unbound. */
export type Outcome = Value | Failure | undefined

/** Evaluates as Rust does, except that an unbound name is unknown instead of a failure. */
export function evaluate(expression: Expression, scope: Scope): Outcome {
  switch (expression.kind) {
    case 'literal':
      return expression.value
    case 'name':
      return scope.lookUp(expression.name)
    case 'sequence':
      return evaluateAll(expression.items, scope)
    case 'call':
      return expression.head ? apply(expression, scope) : UNIT
  }
}

function apply(call: Call, scope: Scope): Outcome {
  const count = call.items.length
  const operator = operatorOf(call)
  switch (operator) {
    case 'and':
    case 'or':
      return connect(call, operator === 'or', scope)
    case 'not':
      return count === 1 ? negate(truthOf(call, 0, scope)) : new Failure(call, "'not' takes one argument")
    case 'if':
      return count === 3 ? choose(call, scope) : new Failure(call, "'if' takes three arguments")
    case '=':
    case '<':
    case '>':
      if (count < 2) return new Failure(call, `'${operator}' takes at least two arguments`)
      return relate(call, operator, scope)
    case '!=':
      return negate(relate(call, '=', scope))
    case 'member?':
      return count === 2 ? member(call, scope) : new Failure(call, "'member?' takes two arguments")
    case 'exists?':
      return exists(call, scope)
    default:
      return new Failure(call, 'it does not start with an operator')
  }
}

type Truth = boolean | Failure | undefined

function argument(call: Call, index: number, scope: Scope): Outcome {
  return evaluate(call.items[index] as Expression, scope)
}

function truthOf(call: Call, index: number, scope: Scope): Truth {
  const outcome = argument(call, index, scope)
  if (typeof outcome === 'boolean' || outcome === undefined || outcome instanceof Failure) return outcome
  return new Failure(call, `'${operatorOf(call)}' needs a boolean, not ${typeOf(outcome)}`)
}

function negate(truth: Truth): Truth {
  return typeof truth === 'boolean' ? !truth : truth
}

/** `decisive` is the value that ends the search: true for `or`, false for `and`. */
function connect(call: Call, decisive: boolean, scope: Scope): Outcome {
  const last = call.items.length - 1
  let outcome: Outcome = !decisive
  let unknown = false
  for (let index = 0; index <= last; index++) {
    // Rust hands back the last value without checking its type.
    outcome = index === last ? argument(call, index, scope) : truthOf(call, index, scope)
    if (outcome === decisive || outcome instanceof Failure) return outcome
    unknown ||= outcome === undefined
  }
  return unknown ? undefined : outcome
}

function choose(call: Call, scope: Scope): Outcome {
  const test = truthOf(call, 0, scope)
  return typeof test === 'boolean' ? argument(call, test ? 1 : 2, scope) : test
}

function evaluateAll(items: Expression[], scope: Scope): Value[] | Failure | undefined {
  const values: Value[] = []
  for (const item of items) {
    const outcome = evaluate(item, scope)
    if (outcome instanceof Failure) return outcome
    if (outcome !== undefined) values.push(outcome)
  }
  return values.length === items.length ? values : undefined
}

function relate(call: Call, relation: '=' | '<' | '>', scope: Scope): Truth {
  const values = evaluateAll(call.items, scope)
  if (!Array.isArray(values)) return values
  for (let index = 1; index < values.length; index++) {
    const order = compare(values[index - 1], values[index])
    if (order === undefined) return mismatch(call, values[index - 1], values[index])
    const holds = relation === '=' ? order === 0 : relation === '<' ? order < 0 : order > 0
    if (!holds) return false
  }
  return true
}

function member(call: Call, scope: Scope): Truth {
  const values = evaluateAll(call.items, scope)
  if (!Array.isArray(values)) return values
  const [wanted, candidates] = values
  if (!Array.isArray(candidates))
    return new Failure(call, `'member?' needs a sequence, not ${typeOf(candidates)}`)
  for (const candidate of candidates) {
    const order = compare(wanted, candidate)
    if (order === undefined) return mismatch(call, wanted, candidate)
    if (order === 0) return true
  }
  return false
}

function exists(call: Call, scope: Scope): Truth {
  for (const item of call.items) {
    if (item.kind !== 'name') return new Failure(call, "'exists?' takes only names")
    if (scope.lookUp(item.name) === undefined) return false
  }
  return true
}

function mismatch(call: Call, a: unknown, b: unknown): Failure {
  if (Array.isArray(a) && Array.isArray(b))
    return new Failure(call, 'the items of the sequences differ in type')
  return new Failure(call, `it compares ${typeOf(a)} with ${typeOf(b)}`)
}

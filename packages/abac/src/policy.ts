import { OckamError } from '@ockam-ts/core'
import { type PolicyEnvironment, scopeOf } from './environment.ts'
import { evaluate } from './evaluate.ts'
import type { Expression } from './expression.ts'
import { parseFullSyntax } from './full-syntax.ts'
import { print } from './print.ts'
import { parseShorthand } from './shorthand.ts'
import { DepthFault, invalidPolicy, SyntaxFault } from './syntax-error.ts'
import { DEPTH_CEILING } from './value.ts'

/** A parsed policy, made by {@link parsePolicy}. It never changes. */
export interface Policy {
  /** The policy as text that parses back to the same policy. */
  toString(): string
  /** The same text, so that a policy survives `JSON.stringify`. */
  toJSON(): string
}

/** How large a policy may be. */
export interface PolicyLimits {
  /** The longest text, in UTF-8 bytes. The default is 65,536. */
  readonly maxBytes?: number | undefined
  /** The deepest nesting, up to 256. The default is 64. A chain of `or`, or of `and`, is one level. */
  readonly maxDepth?: number | undefined
}

const MAX_BYTES = 64 * 1024
const MAX_DEPTH = 64
const LONE_SURROGATE = /\p{Cs}/u
const STARTS_AS_FULL_SYNTAX = /^[\s(]*(?:[;$@<>=!]|(?:and|or|if)[\s(]|member\?|exists\?)/

class ParsedPolicy implements Policy {
  readonly text: string
  readonly #expression: Expression

  constructor(text: string, expression: Expression) {
    this.text = text
    this.#expression = expression
    Object.freeze(this)
  }

  static expressionOf(policy: Policy): Expression {
    if (policy instanceof ParsedPolicy) return policy.#expression
    throw new OckamError('invalid_policy', 'This is not a parsed policy; pass its text to parsePolicy first')
  }

  toString(): string {
    return this.text
  }

  toJSON(): string {
    return this.text
  }
}

/** Reads the shorthand or, failing that, the full syntax. Throws `invalid_policy` with the line and column. */
export function parsePolicy(text: string, limits: PolicyLimits = {}): Policy {
  const { maxBytes = MAX_BYTES, maxDepth = MAX_DEPTH } = limits
  checkLimit('maxBytes', maxBytes, Number.MAX_SAFE_INTEGER)
  checkLimit('maxDepth', maxDepth, DEPTH_CEILING)
  if (typeof text !== 'string') throw new OckamError('invalid_policy', `A policy is text, not ${typeof text}`)
  const source = text.startsWith('\ufeff') ? text.slice(1) : text
  if (!fits(source, maxBytes)) {
    throw new OckamError(
      'invalid_policy',
      `The policy is longer than ${maxBytes} bytes; shorten it or raise maxBytes`,
    )
  }
  const expression = parseEither(source, maxDepth)
  if (expression instanceof SyntaxFault) throw invalidPolicy(source, expression)
  const printed = printUnambiguously(expression, maxDepth)
  // The full syntax can be several times longer than the shorthand, and then would not parse back.
  return new ParsedPolicy(fits(printed, maxBytes) ? printed : source, expression)
}

/** True if the policy allows. False for whatever denies: false, unknown, a type error or a non-boolean. */
export function evaluatePolicy(policy: Policy, environment: PolicyEnvironment): boolean {
  return evaluate(expressionOf(policy), scopeOf(environment)) === true
}

/** The expression inside a policy. */
export function expressionOf(policy: Policy): Expression {
  return ParsedPolicy.expressionOf(policy)
}

/** Parses text, and checks that anything else is a policy. */
export function toPolicy(policy: Policy | string): Policy {
  if (typeof policy === 'string') return parsePolicy(policy)
  expressionOf(policy)
  return policy
}

function checkLimit(name: string, value: number, most: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= most) return
  throw new OckamError('invalid_option', `${name} must be a whole number from 1 to ${most}, not ${value}`)
}

function fits(text: string, maxBytes: number): boolean {
  return text.length <= maxBytes && new TextEncoder().encode(text).length <= maxBytes
}

function parseEither(text: string, maxDepth: number): Expression | SyntaxFault {
  const broken = text.search(LONE_SURROGATE)
  if (broken >= 0) return new SyntaxFault(broken, 'this is half of a Unicode character')
  const short = attempt(parseShorthand, text, maxDepth)
  if (!(short instanceof SyntaxFault) || short instanceof DepthFault) return short
  const full = attempt(parseFullSyntax, text, maxDepth)
  if (!(full instanceof SyntaxFault) || full instanceof DepthFault) return full
  // Report in the syntax that the author most likely meant: the one in force where the shorthand gave up.
  const lastOpening = Math.max(0, text.lastIndexOf('(', short.at))
  const meantFull = [text, text.slice(lastOpening)].some((part) => STARTS_AS_FULL_SYNTAX.test(part))
  return meantFull || !text.trim() ? full : short
}

function attempt(parse: typeof parseShorthand, text: string, maxDepth: number): Expression | SyntaxFault {
  try {
    return parse(text, maxDepth)
  } catch (error) {
    if (error instanceof SyntaxFault) return error
    throw error
  }
}

/** `(not x)` would read back as shorthand. `($not x)` means the same, and only in the full syntax. */
function printUnambiguously(expression: Expression, maxDepth: number): string {
  const text = print(expression)
  const short = attempt(parseShorthand, text, maxDepth)
  const captured = !(short instanceof SyntaxFault) || short instanceof DepthFault
  return captured ? text.replace(/^\(*/, '$&$$') : text
}

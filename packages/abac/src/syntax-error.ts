import { OckamError } from '@ockam-ts/core'

/** Where and why a parser stopped. */
export class SyntaxFault extends Error {
  readonly at: number

  constructor(at: number, problem: string) {
    super(problem)
    this.at = at
  }
}

/** A fault that trying the other syntax cannot mend. */
export class DepthFault extends SyntaxFault {
  constructor(at: number, maxDepth: number) {
    super(at, `it is nested more than ${maxDepth} levels deep; flatten it or raise maxDepth`)
  }
}

/** Turns a fault into the error that users see. */
export function invalidPolicy(text: string, { at, message }: SyntaxFault): OckamError {
  const lines = text.slice(0, at).split(/\r\n?|\n/)
  const column = [...(lines.at(-1) ?? '')].length + 1
  return new OckamError(
    'invalid_policy',
    `Invalid policy at line ${lines.length}, column ${column}: ${message}`,
  )
}

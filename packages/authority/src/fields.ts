import { Multiaddr, type OckamError } from '@ockam-ts/core'
import { type ChangeHistory, parseHistory, parseIdentifier } from '@ockam-ts/identity'

// Any part of a damaged ticket may be its code, so no error here quotes the input or carries a cause.

export type Fail = (problem: string) => OckamError

const MAX_INPUT_LENGTH = 1024 * 1024
const MAX_ROUTES = 64

/** The text of a file as editors and shells save it. */
export function readText(input: string | Uint8Array, fail: Fail): string {
  if (input.length > MAX_INPUT_LENGTH) throw fail(`it is longer than ${MAX_INPUT_LENGTH} bytes`)
  const encoding = input[0] === 0xff ? 'utf-16le' : input[0] === 0xfe ? 'utf-16be' : 'utf-8'
  // Trimming takes a byte order mark too.
  const text = (typeof input === 'string' ? input : new TextDecoder(encoding).decode(input)).trim()
  if (text === '') throw fail('it is empty')
  return text
}

export function parseJson(text: string, fail: Fail): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw fail('it is not well-formed JSON')
  }
}

/** Reads the named parts of a ticket or a project. */
export class Fields {
  readonly #values: Readonly<Record<string, unknown>>
  readonly #fail: Fail

  constructor(values: unknown, fail: Fail) {
    if (typeof values !== 'object' || values === null || Array.isArray(values))
      throw fail('a JSON object is missing')
    this.#values = values as Record<string, unknown>
    this.#fail = fail
  }

  has(name: string): boolean {
    return (this.#values[name] ?? undefined) !== undefined
  }

  nested(name: string): Fields {
    return new Fields(this.#values[name], this.#fail)
  }

  text(name: string): string {
    const value = this.#values[name]
    if (typeof value !== 'string' || value.trim() === '') throw this.#fail(`${name} is missing`)
    if (/\p{Cc}/u.test(value.trim())) throw this.#fail(`${name} holds a line break or a control character`)
    return value.trim()
  }

  parsed<Value>(name: string, expected: string, parse: (text: string) => Value): Value {
    const text = this.text(name)
    try {
      return parse(text)
    } catch {
      throw this.#fail(`${name} is not ${expected}`)
    }
  }

  /** A verified history. `identifierName` names a field that must hold its identifier. */
  history(name: string, identifierName?: string): ChangeHistory {
    const history = this.parsed(name, 'a whole and valid change history', parseHistory)
    if (
      identifierName &&
      this.parsed(identifierName, 'an identifier', parseIdentifier) !== history.identifier
    ) {
      throw this.#fail(`${identifierName} does not belong to ${name}`)
    }
    return history
  }

  routes(name: string, moreName: string): Multiaddr[] {
    const more = this.#values[moreName] ?? []
    if (!Array.isArray(more) || more.length >= MAX_ROUTES)
      throw this.#fail(`${moreName} is not a list of under ${MAX_ROUTES} routes`)
    const route = (key: string, value: unknown): Multiaddr =>
      new Fields({ [key]: value }, this.#fail).parsed(key, 'a multiaddr', Multiaddr.parse)
    // A ticket in JSON wraps its project's route, beside an id.
    const first = this.#values[name]
    const unwrapped = typeof first === 'object' && first !== null && 'route' in first ? first.route : first
    return [route(name, unwrapped), ...more.map((value) => route(moreName, value))]
  }
}

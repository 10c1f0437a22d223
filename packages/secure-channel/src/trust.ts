import { type ChangeHistory, parseIdentifier } from '@ockam-ts/identity'

/** The other side of a handshake, once it has proven its identity. */
export interface Peer {
  /** Its identifier. */
  readonly identifier: string
  /** Its verified history. */
  readonly history: ChangeHistory
  /** From the valid credential that it presented in this handshake, if there was one. */
  readonly attributes: ReadonlyMap<string, string> | undefined
}

/** Decides whether to open a channel with a peer; only `true` does. */
export type Trust = (peer: Peer) => boolean | Promise<boolean>

/** Trusts every identity. The channel is encrypted, but who is there is left to access controls. */
export const anyone: Trust = () => true

const expectations = new WeakMap<Trust, string>()

/** Trusts these identities, or identifiers, and no others. */
export function only(...trusted: readonly (string | { readonly identifier: string })[]): Trust {
  const identifiers = new Set(
    trusted.map((one) => parseIdentifier(typeof one === 'string' ? one : one.identifier)),
  )
  const trust: Trust = ({ identifier }) => identifiers.has(identifier)
  if (identifiers.size === 1) expectations.set(trust, `only ${[...identifiers][0]} is trusted`)
  return trust
}

export function whyUntrusted(trust: Trust): string {
  return expectations.get(trust) ?? 'that identity is not trusted'
}

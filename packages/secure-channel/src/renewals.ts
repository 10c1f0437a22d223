import type { Credential } from '@ockam-ts/identity'
import type { Node } from '@ockam-ts/node'
import type { SecureOptions } from './secure-channel.ts'

/** Calls `present` with each credential that follows the one in the handshake. Returns what stops that. */
export function followRenewals(
  node: Node,
  { credential: source }: SecureOptions,
  presented: Credential | undefined,
  present: (credential: Credential) => void,
): () => void {
  if (!source || !('current' in source)) return () => {}
  let last = presented
  const offer = (credential: Credential | undefined): void => {
    if (!credential || credential === last) return
    last = credential
    present(credential)
  }
  // It may have been renewed while the handshake ran.
  Promise.resolve()
    .then(() => source.current({}))
    .then(offer, (error: unknown) => node.logger.debug({ err: error }, 'there is no credential to present'))
  return source.onRenewal(offer)
}

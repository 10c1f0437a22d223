import type { Message } from './message.ts'

/**
 * Decides whether a message may pass; only `true` lets it. `peer` is the authenticated identifier
 * on the far side: the sender of an incoming message, or the receiver of an outgoing one.
 * It runs for every message, so it answers from memory and at once.
 */
export type AccessControl = (message: Message, peer: string | undefined) => boolean

/** Lets everything pass. */
export const allowAll: AccessControl = () => true

/** Lets nothing pass. */
export const denyAll: AccessControl = () => false

/** Lets pass only what comes from, or goes to, a secure channel with one of these identifiers. */
export function allowPeers(...identifiers: readonly string[]): AccessControl {
  const allowed = new Set(identifiers)
  return (_, peer) => peer !== undefined && allowed.has(peer)
}

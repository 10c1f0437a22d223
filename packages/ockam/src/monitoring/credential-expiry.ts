import type { Membership } from '@ockam-ts/authority'
import type { Ockam } from '../ockam.ts'

/** When the credential of the node's identity expires, in milliseconds since 1970; 0 if it has none. */
export async function credentialExpiry({ credential }: Ockam): Promise<number | undefined> {
  if (!credential) return undefined
  // Asking a membership for its credential can wait for the authority, which a scrape must not.
  const held =
    'status' in credential ? (credential as Membership).status.credential : await credential.current({})
  return held?.expiresAt ?? 0
}

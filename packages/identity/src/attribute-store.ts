import { type Clock, systemClock } from '@ockam-ts/core'
import type { ChangeHistory } from './change-history.ts'
import { type Credential, verifyCredential } from './credential.ts'
import { hasExpired } from './validity.ts'

/** What trusted authorities have said about peers. Secure channels fill it, and policies read it. */
export interface AttributeStore {
  /** Returns the credential if a trusted authority issued it to `subject` and it holds now; otherwise throws. */
  verify(credential: Credential | Uint8Array, subject: string): Credential
  /** Makes a credential that `verify` returned the subject's current one, in place of any other. */
  accept(credential: Credential): void
  /** The attributes of a peer; undefined without a credential, or once that has expired. */
  attributesOf(identifier: string): ReadonlyMap<string, string> | undefined
}

/** How an attribute store is made. */
export interface AttributeStoreOptions {
  /** The issuers to believe. */
  readonly authorities: readonly ChangeHistory[]
  /** By default, the system's. */
  readonly clock?: Clock | undefined
}

/** Makes a store in memory. It needs no more, since peers present their credential at every handshake. */
export function createAttributeStore({
  authorities,
  clock = systemClock,
}: AttributeStoreOptions): AttributeStore {
  const current = new Map<string, Credential>()
  const verified = new WeakSet<Credential>()
  let sweepAtSize = 64

  const verify = (input: Credential | Uint8Array, subject: string): Credential => {
    const credential = verifyCredential(input, { authorities, subject, clock })
    verified.add(credential)
    return credential
  }
  const sweep = (): void => {
    for (const [subject, credential] of current)
      if (hasExpired(credential, clock.now())) current.delete(subject)
    sweepAtSize = 64 + 2 * current.size
  }
  return {
    verify,
    accept(credential) {
      current.set(
        credential.subject,
        verified.has(credential) ? credential : verify(credential, credential.subject),
      )
      if (current.size >= sweepAtSize) sweep()
    },
    attributesOf(identifier) {
      const credential = current.get(identifier)
      return credential && !hasExpired(credential, clock.now()) ? credential.attributes : undefined
    },
  }
}

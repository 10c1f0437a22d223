import {
  asArray,
  asBoolean,
  asBytes,
  asUint,
  concat,
  decodeCbor,
  encodeCbor,
  equalBytes,
} from '@ockam-ts/core/wire'
import type { Revocation } from '@ockam-ts/identity'
import { digestOf } from './attributes.ts'
import { identifierFromCbor, identifierToCbor } from './bodies.ts'
import { joinItems } from './envelope.ts'

export const FEED_PATH = '/revocations'
/** The longest that the authority keeps a request for revocations waiting. */
export const FEED_HOLD = 30_000
const DEFAULT_GRACE = 4000
/** How long a revocation is kept past its expiry, for nodes whose clocks are behind. */
export const RETENTION: number = 5 * 60_000

/** A revocation as it travels. */
export interface Notice {
  readonly subject: string
  readonly expiresAt: number
  /** The digest of what a true credential says now; undefined if the subject is no member. */
  readonly digest: Uint8Array | undefined
}

export interface FeedPage {
  /** Means something only to the replica that made it. */
  readonly cursor: unknown
  readonly hasMore: boolean
  readonly notices: readonly Notice[]
}

export function noticeToCbor({ subject, expiresAt, digest }: Notice): unknown[] {
  return [identifierToCbor(subject), Math.ceil(expiresAt / 1000), digest]
}

export function noticeFromCbor(value: unknown): Notice {
  const [subject, seconds, digest] = asArray(value, 'a revocation', 3)
  return {
    subject: identifierFromCbor(subject),
    expiresAt: asUint(seconds, "a revocation's expiry") * 1000,
    digest: digest === null ? undefined : asBytes(digest, "a revocation's digest", 32),
  }
}

export function encodeFeedPage(
  cursor: unknown,
  hasMore: boolean,
  notices: readonly Uint8Array[],
): Uint8Array {
  const arrayOfThree = Uint8Array.of(0x83)
  return concat([arrayOfThree, encodeCbor(cursor), encodeCbor(hasMore), joinItems('array', notices)])
}

export function decodeFeedPage(body: Uint8Array): FeedPage {
  const [cursor, hasMore, notices] = asArray(decodeCbor(body), 'a page of revocations', 3)
  return {
    cursor,
    hasMore: asBoolean(hasMore, 'the mark of further pages'),
    notices: asArray(notices, 'revocations').map(noticeFromCbor),
  }
}

export function toRevocation(
  issuer: string,
  { subject, expiresAt, digest }: Notice,
  grace: number = DEFAULT_GRACE,
): Revocation {
  if (!digest) return { issuer, subject, expiresAt }
  return {
    issuer,
    subject,
    expiresAt,
    grace,
    spares: ({ attributes }) => equalBytes(digestOf(attributes), digest),
  }
}

import { OckamError } from '@ockam-ts/core'
import { parseHistory } from '@ockam-ts/identity'
import { type OckamOptions, offlineAuthority } from '@ockam-ts/ockam'
import type { TrustSettings } from './settings.ts'

/** The `authority` option that the trust flags stand for. */
export function authorityOf(trust: TrustSettings | undefined): OckamOptions['authority'] {
  try {
    return trust && offlineAuthority(parseHistory(trust.authority), trust.scope)
  } catch (error) {
    const wanted = 'it takes what `ockam-ts identity show NAME --full --encoding hex` prints'
    throw new OckamError('bad_usage', `--authority-identity: ${(error as Error).message}; ${wanted}`)
  }
}

import { OckamError } from '@ockam-ts/core'
import { type ChangeHistory, parseHistory } from '@ockam-ts/identity'
import {
  type NodeParts,
  type OckamOptions,
  offlineAuthority,
  onlineAuthority,
  ownAuthority,
  projectAuthority,
} from '@ockam-ts/ockam'
import { variable } from '../environment.ts'
import type { AuthoritySettings, TrustSettings } from './settings.ts'

/** The `authority` option that the trust flags stand for. */
export function authorityOf(trust: TrustSettings | undefined): OckamOptions['authority'] {
  if (trust?.authority === undefined) return trust && projectAuthority(trust.project)
  const authority = historyIn('authority-identity', trust.authority)
  return trust.route === undefined
    ? offlineAuthority(authority, trust.scope)
    : onlineAuthority({ authority, authorityRoutes: [trust.route] })
}

/** The `authority` option of a node that is the authority itself. */
export function servedAuthority(identity: string, settings: AuthoritySettings): OckamOptions['authority'] {
  const { isShared, ...options } = settings
  return async (parts) => {
    const repository = isShared ? await openShared(parts, identity) : undefined
    return ownAuthority(identity, { ...options, repository })(parts)
  }
}

export function historyIn(flag: string, hex: string): ChangeHistory {
  try {
    return parseHistory(hex)
  } catch (error) {
    const wanted = 'it takes what `ockam-ts identity show NAME --full --encoding hex` prints'
    throw new OckamError('bad_usage', `--${flag}: ${(error as Error).message}; ${wanted}`)
  }
}

/** The URL may hold a password, so it is read at each start and never stored. */
async function openShared({ name, node, home }: NodeParts, identity: string) {
  const url = variable('OCKAM_DATABASE_CONNECTION_URL')
  if (url === undefined) {
    const advice = 'set OCKAM_DATABASE_CONNECTION_URL again'
    throw new OckamError('no_database', `the node "${name}" keeps its members in PostgreSQL; ${advice}`)
  }
  const { openPostgresAuthority } = await import('@ockam-ts/storage-sql/postgres')
  const repository = await openPostgresAuthority(url, (await home.identities.get(identity)).identifier)
  node.onClose(() => void repository.close().catch(() => {}))
  return repository
}

import { type Ockam, startOckam } from '@ockam-ts/ockam'
import { variable } from '../environment.ts'
import { authorityOf } from '../node-process/authority.ts'
import { createLogger, toStandardError } from '../node-process/logger.ts'
import { TEMPORARY_NODE, type TrustSettings } from '../node-process/settings.ts'
import type { Session } from '../session.ts'
import { chosenTrust } from '../trust/chosen-project.ts'

/** A node inside this process, for one task. It presents the stored credentials of the default node. */
export async function startTemporaryNode(
  session: Session,
  identity: string | undefined,
  trust: TrustSettings | undefined,
): Promise<Ockam> {
  // A node would create an identity that is missing, but here that is a typing error.
  if (identity !== undefined) await (await session.home()).identities.get(identity)
  const lender = (await (await session.nodes()).default())?.name ?? TEMPORARY_NODE
  const authority = authorityOf(trust ?? (await chosenTrust(session)))
  return startOckam({
    name: TEMPORARY_NODE,
    storage: await session.storage(),
    isTemporary: true,
    webSocketPath: variable('OCKAM_WEBSOCKET_PATH'),
    identity,
    authority: authority && ((parts) => authority({ ...parts, name: lender })),
    logger: session.globals.verbose ? createLogger(true, [toStandardError()]) : undefined,
  })
}

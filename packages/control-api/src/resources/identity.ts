import type { Ockam } from '@ockam-ts/ockam'
import { SpecError } from '@ockam-ts/ockam/schemas'

/** The name of the identity that a request gives by name or identifier. By default, the node's. */
export async function identityName(ockam: Ockam, given: string | null | undefined): Promise<string> {
  if (!given || given === ockam.identity.identifier) return ockam.status().identityName
  const found = (await ockam.home.identities.list()).find(
    ({ name, identifier, isForeign }) => !isForeign && (name === given || identifier === given),
  )
  if (found) return found.name
  throw new SpecError(['identity'], `the node "${ockam.name}" has no such identity`)
}

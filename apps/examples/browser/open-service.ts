import type { Membership, Project } from '@ockam-ts/authority'
import { Multiaddr, OckamError } from '@ockam-ts/core'
import type { Identity } from '@ockam-ts/identity'
import type { Node } from '@ockam-ts/node'
import { createStreamOpener, type PortalStream } from '@ockam-ts/portals'
import { only, secureWith, type Trust } from '@ockam-ts/secure-channel'

/** Who asks, and through which hub. */
export interface Member {
  readonly identity: Identity
  readonly membership: Membership
  readonly project: Project
  readonly hub: Multiaddr
}

/** Opens a stream to the outlet of the service `name`. It lasts no longer than the node. */
export async function openService(node: Node, member: Member, name: string): Promise<PortalStream> {
  const { identity, membership, project, hub } = member
  const { attributes } = membership
  const relay = new Multiaddr([{ protocol: 'service', value: `forward_to_${name}` }])
  // The hub could send the name anywhere, so the far end must show that it was invited to serve it.
  const servesName: Trust = (peer) => peer.attributes?.get('ockam-relay') === name
  const failed = new AbortController()
  const opener = createStreamOpener(node, {
    to: hub.concat('/secure/api').concat(relay).concat('/secure/api/service/outlet'),
    secure: secureWith(({ isLast }) => ({
      identity,
      attributes,
      credential: membership,
      trust: isLast ? servesName : only(project.history),
    })),
    // Asked again while the stream is open, so a revocation ends it.
    allow: (_, peer) => peer !== undefined && attributes.attributesOf(peer)?.get('ockam-relay') === name,
    // Someone is watching the page, and would rather hear of a failure than wait through retries.
    onStatus: ({ state, lastFailure }) => state === 'down' && failed.abort(lastFailure),
  })
  try {
    return await opener.open({ signal: failed.signal })
  } catch (cause) {
    const { code, message } = OckamError.from(cause, 'connect_failed', 'opening a stream')
    throw new OckamError(code, `cannot reach the service "${name}": ${message}`, { cause })
  }
}

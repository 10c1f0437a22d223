import type { OckamError } from '@ockam-ts/core'
import type { Ockam, OckamOptions } from '@ockam-ts/ockam'
import { variable } from '../environment.ts'
import type { NodeSettings } from './settings.ts'

/** The options for UDP and WebSocket. The environment of a later start wins over the stored rendezvous service. */
export function transportOptions({
  udp,
  webSocket,
}: NodeSettings): Pick<OckamOptions, 'udp' | 'webSocket' | 'webSocketPath'> {
  return {
    udp: udp && { ...udp, rendezvous: variable('OCKAM_RENDEZVOUS_SERVER') ?? udp.rendezvous },
    webSocket,
    webSocketPath: variable('OCKAM_WEBSOCKET_PATH'),
  }
}

/** Only an address that was asked for has to work, since a hub can relay without the service. */
export async function serveRendezvous({ node, listening }: Ockam, where: string | true): Promise<void> {
  const { createRendezvous } = await import('@ockam-ts/transport-udp')
  try {
    const { hostPort } = await createRendezvous(node, where === true ? (listening as string) : where)
    node.logger.info({ udp: hostPort }, 'the rendezvous service is up')
  } catch (error) {
    if (where !== true) throw error
    node.logger.warn(
      { cause: (error as OckamError).message },
      'going on without a rendezvous service, so streams stay on the relay; --rendezvous gives it another port',
    )
  }
}

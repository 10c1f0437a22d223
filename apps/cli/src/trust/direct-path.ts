import { createRequire } from 'node:module'
import { formatHostPort } from '@ockam-ts/core'
import { projectsOf, type UdpSettings } from '@ockam-ts/ockam'
import type { Session } from '../session.ts'

/** Direct paths for a member of a hub, whose rendezvous service has the host and port number of its listener. */
export async function directPathsVia(session: Session, name: string): Promise<UdpSettings> {
  try {
    createRequire(import.meta.url)('udx-native')
  } catch {
    session.warn('the optional package udx-native cannot load here, so streams stay on the relay')
  }
  const { routes } = (await projectsOf(await session.storage()).get(name)).project
  const plain = routes.find(({ segments }) => !segments.some(({ protocol }) => /^wss?$/.test(protocol)))
  const [host, port] = (plain ?? routes[0])?.segments ?? []
  const isAddress = host && port?.protocol === 'tcp'
  return {
    rendezvous: isAddress ? formatHostPort({ host: host.value, port: Number(port.value) }) : undefined,
  }
}

import { Multiaddr, OckamError } from '@ockam-ts/core'
import type { Ockam } from '@ockam-ts/ockam'
import { SpecError } from '@ockam-ts/ockam/schemas'
import type { NodeResolution } from './frontend-options.ts'
import { HttpError } from './replies.ts'
import { BACKEND_ADDRESS } from './wire.ts'

const TO_BACKEND = `/secure/api/service/${BACKEND_ADDRESS}`

type Locate = (name: string) => string

/** Gives the route to the backend of a node whose name has passed `nodeName`. */
export function backendRoutes(ockam: Ockam, resolution: NodeResolution = { by: 'relay' }): Locate {
  const locate =
    resolution.by === 'dns' ? byDns(resolution.pattern, resolution.port) : byRelay(ockam, resolution.at)
  return (name) => `${name === 'self' ? '' : locate(name)}${TO_BACKEND}`
}

function byDns(pattern = '{name}', port = 4100): Locate {
  if (!/^[\w.-]+$/.test(pattern.replaceAll('{name}', 'a')))
    throw new OckamError('invalid_argument', 'the pattern must be a host name, such as {name}.nodes.internal')
  if (!Number.isInteger(port) || port < 1 || port > 65_535)
    throw new OckamError('invalid_argument', 'the port of the nodes must be from 1 to 65535')
  return (name) => {
    const host = pattern.replaceAll('{name}', () => name)
    // A dot would leave the pattern's domain, and resolvers read a lone number as an IPv4 address.
    if (!/^[\w-]{1,63}$/.test(name) || /^(\d+|0x[0-9a-f]*)$/i.test(host))
      throw new SpecError(['node'], 'a name must be one DNS label here, with no dots, that is not an address')
    return `/dnsaddr/${host}/tcp/${port}`
  }
}

function byRelay(ockam: Ockam, at: string | undefined): Locate {
  const given = at && String(Multiaddr.parse(at))
  return (name) => {
    const alias = `forward_to_${name}`
    if (given) return `${given}/service/${alias}`
    // A relay joins links and channels, so the frontend comes to its own through a channel as well.
    if (ockam.node.hasWorker(alias)) return `/secure/api/service/${alias}`
    if (at === undefined && ockam.authority?.project !== undefined) return `/project/default/service/${alias}`
    throw new HttpError(502, 'node_unreachable', `no relay named "${name}" is registered at the frontend`)
  }
}

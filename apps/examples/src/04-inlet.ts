// Reaches 04-outlet through the relay. The channel runs from end to end, past the relay.
// Usage: 04-inlet.js INLET_ADDRESS RELAY_ADDRESS OUTLET_IDENTIFIER
import { parseHostPort } from '@ockam-ts/core'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { createInlet } from '@ockam-ts/portals/node'
import { only, secureWith } from '@ockam-ts/secure-channel'
import { tcpTransport } from '@ockam-ts/transport-tcp'

const [listen, relayNode = '4000', outletIdentifier = ''] = process.argv.slice(2)
const { host, port } = parseHostPort(relayNode)
const node = createNode({ transports: [tcpTransport()] })

const inlet = await createInlet(node, {
  listen,
  to: `/dnsaddr/${host}/tcp/${port}/service/forward_to_service/secure/api/service/outlet`,
  secure: secureWith({ identity: await createIdentity(), trust: only(outletIdentifier) }),
})
await inlet.whenUp()
console.log(`inlet on ${inlet.listening}`)

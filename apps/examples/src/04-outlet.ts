// The outlet's node opens no port: it dials the relay and registers a name there.
// Usage: 04-outlet.js RELAY_ADDRESS TARGET_ADDRESS
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { createOutlet } from '@ockam-ts/portals/node'
import { registerRelay } from '@ockam-ts/relay'
import { anyone, listenSecure } from '@ockam-ts/secure-channel'
import { tcpTransport } from '@ockam-ts/transport-tcp'

const [relayNode = '127.0.0.1:4000', to = '5000'] = process.argv.slice(2)
const node = createNode({ transports: [tcpTransport()] })
const identity = await createIdentity()

const relay = registerRelay(node, { at: `1#${relayNode}`, name: 'service' })
// Any identity may open a channel here; `only(identifier)` would admit just one.
const channels = listenSecure(node, { identity, trust: anyone, from: relay })
createOutlet(node, { to, from: channels })
await relay.whenUp()
console.log(`outlet registered as ${identity.identifier}`)

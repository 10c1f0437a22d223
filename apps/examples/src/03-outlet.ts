// The outlet now answers only through a secure channel.
// Usage: 03-outlet.js LISTEN_ADDRESS TARGET_ADDRESS
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { createOutlet } from '@ockam-ts/portals/node'
import { anyone, listenSecure } from '@ockam-ts/secure-channel'
import { listenTcp } from '@ockam-ts/transport-tcp'

const [listen = '4000', to = '5000'] = process.argv.slice(2)
const node = createNode()
const identity = await createIdentity()

const port = await listenTcp(node, listen)
// Any identity may open a channel here; `only(identifier)` would admit just one.
const channels = listenSecure(node, { address: 'api', identity, trust: anyone, from: port })
createOutlet(node, { address: 'outlet', to, from: channels })
console.log(`outlet node on ${port.hostPort} is ${identity.identifier}`)

// The outlet moves to a node of its own, which listens on TCP. Nothing is encrypted yet.
// Usage: 02-outlet.js LISTEN_ADDRESS TARGET_ADDRESS
import { createNode } from '@ockam-ts/node'
import { createOutlet } from '@ockam-ts/portals/node'
import { listenTcp } from '@ockam-ts/transport-tcp'

const [listen = '4000', to = '5000'] = process.argv.slice(2)
const node = createNode()

const port = await listenTcp(node, listen)
// Without `from`, nothing from the network would reach the outlet.
createOutlet(node, { address: 'outlet', to, from: port })
console.log(`outlet node on ${port.hostPort}`)

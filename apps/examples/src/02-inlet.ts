// Reaches 02-outlet over TCP, and reconnects whenever it has to.
// Usage: 02-inlet.js INLET_ADDRESS OUTLET_NODE_ADDRESS
import { createNode } from '@ockam-ts/node'
import { createInlet } from '@ockam-ts/portals/node'
import { tcpTransport } from '@ockam-ts/transport-tcp'

const [listen, outletNode = '127.0.0.1:4000'] = process.argv.slice(2)
const node = createNode({ transports: [tcpTransport()] })

// In a route, type 1 is a TCP address.
const inlet = await createInlet(node, { listen, to: `1#${outletNode};outlet` })
await inlet.whenUp()
console.log(`inlet on ${inlet.listening}`)

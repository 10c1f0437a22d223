// A tunnel within one process: client → inlet → outlet → target.
// Usage: 01-inlet-outlet.js INLET_ADDRESS TARGET_ADDRESS
import { createNode } from '@ockam-ts/node'
import { createInlet, createOutlet } from '@ockam-ts/portals/node'

const [listen, to = '5000'] = process.argv.slice(2)
const node = createNode()

createOutlet(node, { address: 'outlet', to })
const inlet = await createInlet(node, { listen, to: 'outlet' })
console.log(`inlet on ${inlet.listening}`)

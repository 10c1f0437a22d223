// The only node that listens. It has no identity and no key: all that it passes on is ciphertext.
// Usage: 04-relay.js LISTEN_ADDRESS
import { createNode } from '@ockam-ts/node'
import { createRelayService } from '@ockam-ts/relay'
import { listenTcp } from '@ockam-ts/transport-tcp'

const [listen = '4000'] = process.argv.slice(2)
const node = createNode()

const port = await listenTcp(node, listen)
createRelayService(node, { from: port })
console.log(`relay on ${port.hostPort}`)

// The far end of a secure channel over two TCP hops: initiator → middle → responder.
// Usage: two-hops-responder.js LISTEN_ADDRESS
import { stringCodec } from '@ockam-ts/core'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { anyone, listenSecure } from '@ockam-ts/secure-channel'
import { listenTcp } from '@ockam-ts/transport-tcp'

const [listen = '4000'] = process.argv.slice(2)
const node = createNode()
const identity = await createIdentity()

const port = await listenTcp(node, listen)
const channels = listenSecure(node, { address: 'listener', identity, trust: anyone, from: port })
node.startWorker('echoer', (ctx, msg) => ctx.send(msg.returnRoute, msg.body), {
  codec: stringCodec,
  from: channels,
})
console.log(`responder on ${port.hostPort} is ${identity.identifier}`)

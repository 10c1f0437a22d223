// Opens a channel to the responder through the middle node, and has a message echoed.
// Usage: two-hops-initiator.js MIDDLE_ADDRESS RESPONDER_IDENTIFIER
import { stringCodec } from '@ockam-ts/core'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { connectSecure, only } from '@ockam-ts/secure-channel'
import { connectTcp } from '@ockam-ts/transport-tcp'

const [middle = '3000', responderIdentifier = ''] = process.argv.slice(2)
const node = createNode()

const link = await connectTcp(node, middle)
const channel = await connectSecure(node, [link, 'to_responder', 'listener'], {
  identity: await createIdentity(),
  trust: only(responderIdentifier),
})
const reply = await node.sendAndReceive([channel, 'echoer'], 'Hello over two hops', { codec: stringCodec })
console.log(`${reply.peer} answered: ${reply.body}`)
await node.close()

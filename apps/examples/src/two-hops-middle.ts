// Passes messages on to the responder. It takes no part in the channel, and cannot read it.
// Usage: two-hops-middle.js LISTEN_ADDRESS RESPONDER_ADDRESS
import { Route, reroute } from '@ockam-ts/core'
import { createNode } from '@ockam-ts/node'
import { connectTcp, listenTcp } from '@ockam-ts/transport-tcp'

const [listen = '3000', responder = '4000'] = process.argv.slice(2)
const node = createNode()
const onward = await connectTcp(node, responder)
const port = await listenTcp(node, listen)

node.startInlineWorker(
  'to_responder',
  (ctx, message) => {
    const caller = message.returnRoute.first
    // Replies and all later messages go from one connection straight to the other.
    if (caller) node.flowControls.addConsumer(caller, onward)
    return ctx.forward(
      reroute(message, Route.from([onward, message.onwardRoute.slice(1)]), message.returnRoute),
    )
  },
  { from: port },
)
node.flowControls.addConsumer(onward.address, port)
console.log(`middle on ${port.hostPort}`)

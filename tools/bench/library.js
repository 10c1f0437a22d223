// Rates of the library alone, within one process. It prints them as JSON.
import { Route } from '@ockam-ts/core'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { anyone, connectSecure, listenSecure } from '@ockam-ts/secure-channel'

const node = createNode()
const options = { identity: await createIdentity(), trust: anyone }
const channels = listenSecure(node, options)
const body = new Uint8Array(64)
let handled = 0
node.startWorker('sink', () => void handled++, { from: channels })
const sender = node.createContext()

/** How fast `count()` grows while `step` runs again and again, in the second of two seconds. */
async function perSecond(step, count) {
  let rate
  for (let pass = 0; pass < 2; pass++) {
    const [before, startedAt] = [count(), performance.now()]
    while (performance.now() - startedAt < 1000) for (let i = 0; i < 50; i++) await step()
    rate = (1000 * (count() - before)) / (performance.now() - startedAt)
  }
  return rate
}

const messagesTo = (route) =>
  perSecond(
    () => sender.send(route, body),
    () => handled,
  )

async function handshake() {
  const channel = await connectSecure(node, 'api', options)
  await node.sendAndReceive([channel, 'echoer'], body)
  await channel.close()
  handled++
}
node.startWorker('echoer', (ctx, msg) => ctx.send(msg.returnRoute, msg.body), { from: channels })

const workers = await messagesTo(Route.from('sink'))
const channel = await messagesTo(Route.from([await connectSecure(node, 'api', options), 'sink']))
console.log(JSON.stringify({ workers, channel, handshakes: await perSecond(handshake, () => handled) }))
await node.close()

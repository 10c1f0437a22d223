import { retain, stringCodec } from '@ockam-ts/core'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { closedWithTest } from '@ockam-ts/test-support'
import { connectTcp, listenTcp } from '@ockam-ts/transport-tcp'
import { expect } from 'vitest'
import { anyone, connectSecure, listenSecure } from '../src/index.ts'

export const codec = stringCodec
export const coded = (code) => expect.objectContaining({ code })

export const testNode = (options = {}) => closedWithTest(createNode(options))

/** Bob listens, with a worker that says who called. Alice has a TCP link to him. */
export async function pair({ listener = {}, bobNode = testNode(), aliceNode = testNode() } = {}) {
  const [alice, bob] = [await createIdentity(), listener.identity ?? (await createIdentity())]
  const tcp = await listenTcp(bobNode, 0)
  const refusals = []
  const options = {
    identity: bob,
    trust: anyone,
    from: tcp,
    onRefusal: ({ code }) => refusals.push(code),
    ...listener,
  }
  const channels = listenSecure(bobNode, options)
  const heard = []
  const greet = (ctx, msg) =>
    heard.push(msg.body) && ctx.send(msg.returnRoute, `${msg.body} from ${msg.peer}`)
  bobNode.startWorker('greeter', greet, { codec, from: channels })
  const link = await connectTcp(aliceNode, tcp.port)
  const open = (more = {}) =>
    connectSecure(aliceNode, [link, 'api'], { identity: alice, trust: anyone, ...more })
  const ask = async (channel, text = 'hi') =>
    (await aliceNode.sendAndReceive([channel, 'greeter'], text, { codec })).body
  return { alice, bob, aliceNode, bobNode, tcp, link, channels, refusals, heard, open, ask }
}

/** Records every message that a node sends through a link, as a relay could. */
export function recordSent(node, link) {
  const sent = []
  const { inbox } = node.router.endpoints.get(link.address.key)
  const deliver = inbox.deliver.bind(inbox)
  inbox.deliver = (message) => sent.push(retain(message)) && deliver(message)
  return sent
}

import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { createRelayService, registerRelay } from '@ockam-ts/relay'
import { anyone, listenSecure, secureWith } from '@ockam-ts/secure-channel'
import { closedWithTest, forward, testLog } from '@ockam-ts/test-support'
import { listenTcp, tcpTransport } from '@ockam-ts/transport-tcp'
import { createInlet, createOutlet } from '../src/node.ts'

/** A node that closes with the test, keeps its log, and fails the test if it reports a bug. */
export function testNode(options = {}) {
  const { log, logger } = testLog()
  const node = createNode({ transports: [tcpTransport()], logger, ...options })
  return Object.assign(closedWithTest(node), { log })
}

export const at = (port) => `/ip4/127.0.0.1/tcp/${port}`
export const through = (port) => `${at(port)}/service/forward_to_db/secure/api/service/outlet`

export async function startRelay({ port = 0, listener = {}, ...options } = {}) {
  const node = testNode()
  const tcp = await listenTcp(node, port, listener)
  return { node, tcp, port: tcp.port, service: createRelayService(node, { from: tcp, ...options }) }
}

export async function startOutlet(relayPorts, to, { identity, keep = {}, listen = {}, ...options } = {}) {
  const node = testNode()
  const self = identity ?? (await createIdentity())
  const relay = registerRelay(node, { at: [relayPorts].flat().map(at), name: 'db', ...keep })
  const channels = listenSecure(node, { identity: self, trust: anyone, from: relay, ...listen })
  return {
    node,
    relay,
    channels,
    identity: self,
    outlet: createOutlet(node, { to, from: channels, ...options }),
  }
}

export async function startInlet(relayPorts, { identity, credential, ...options } = {}) {
  const node = testNode()
  const self = identity ?? (await createIdentity())
  const secure = secureWith({ identity: self, trust: anyone, credential })
  const inlet = await createInlet(node, { to: [relayPorts].flat().map(through), secure, ...options })
  return { node, inlet, identity: self, port: inlet.port }
}

/** client → inlet → (near) → relay → (far) → outlet → target, where `near` and `far` can be broken. */
export async function tunnel(target, { inlet = {}, outlet = {}, relay = {}, near, far } = {}) {
  const middle = await startRelay(relay)
  const nearLink = near && (await forward(middle.port, near))
  const farLink = far && (await forward(middle.port, far))
  const exit = await startOutlet((farLink ?? middle).port, target.port ?? target, outlet)
  await exit.relay.whenUp()
  const entry = await startInlet((nearLink ?? middle).port, inlet)
  await entry.inlet.whenUp()
  return {
    port: entry.port,
    inlet: entry.inlet,
    outlet: exit.outlet,
    entry,
    relay: middle,
    exit,
    nodes: [entry.node, middle.node, exit.node],
    near: nearLink,
    far: farLink,
  }
}

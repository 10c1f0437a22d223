import { createIdentity } from '@ockam-ts/identity'
import { connect, createNode } from '@ockam-ts/node'
import { createInlet, createOutlet } from '@ockam-ts/portals/node'
import { createRelayService, registerRelay } from '@ockam-ts/relay'
import { anyone, listenSecure, secureWith } from '@ockam-ts/secure-channel'
import { forward, serveEcho } from '@ockam-ts/test-support'
import { listenTcp, tcpTransport } from '@ockam-ts/transport-tcp'
import { expect, onTestFinished } from 'vitest'
import { acceptPunctures, createRendezvous, udpPath, udpTransport } from '../src/index.ts'
import { fakeNat } from './network.ts'

/** A node that closes with the test, and fails it if the node reports a bug. */
export function udpNode(options = {}) {
  const bugs = []
  const logger = { debug() {}, info() {}, warn() {}, error: (fields) => bugs.push(fields) }
  const node = createNode({ transports: [tcpTransport(), udpTransport()], logger, ...options })
  onTestFinished(() => node.close({ timeout: 0 }).then(() => void expect(bugs).toEqual([])))
  return node
}

/** An outlet behind a relay, and the means to reach it. UDP between the two sides passes `nat`. */
export async function site({ target, punctures = {} } = {}) {
  const hub = udpNode()
  const tcp = await listenTcp(hub, 0)
  createRelayService(hub, { from: tcp })
  const nat = await fakeNat((await createRendezvous(hub, 0)).port)
  const { rendezvous } = nat

  const node = udpNode()
  const relay = registerRelay(node, { at: `/ip4/127.0.0.1/tcp/${tcp.port}`, name: 'db' })
  const channels = listenSecure(node, { identity: await createIdentity(), trust: anyone, from: relay })
  createOutlet(node, { to: (target ?? (await serveEcho())).port, from: channels })
  const listener = punctures && acceptPunctures(node, { rendezvous, channels, ...punctures })
  await relay.whenUp()

  const toRelay = await forward(tcp.port)
  const to = `/ip4/127.0.0.1/tcp/${toRelay.port}/service/forward_to_db/secure/api/service/outlet`
  const newSecure = async () => secureWith({ identity: await createIdentity(), trust: anyone })
  return {
    hub,
    node,
    nat,
    channels,
    listener,
    toRelay,
    async inlet({ udp = {}, ...options } = {}) {
      const secure = await newSecure()
      const paths = []
      const onStatus = ({ path }) => path && path !== paths.at(-1) && paths.push(path)
      const direct = udpPath({ rendezvous, secure, ...udp })
      const near = udpNode()
      const inlet = await createInlet(near, { to, secure, direct, onStatus, ...options })
      return Object.assign(inlet, { paths, near })
    },
    async client() {
      const [near, secure] = [udpNode(), await newSecure()]
      const via = await connect(near, to, { secure })
      const dial = (options) => udpPath({ rendezvous, secure, ...options }).dial(near, via)
      return { node: near, via, secure, dial }
    },
  }
}

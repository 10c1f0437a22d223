import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { createInlet, createOutlet } from '@ockam-ts/portals/node'
import { createRelayService, registerRelay } from '@ockam-ts/relay'
import { anyone, listenSecure, only, secureWith } from '@ockam-ts/secure-channel'
import { listenTcp, tcpTransport } from '@ockam-ts/transport-tcp'
import { onTestFinished } from 'vitest'
import { rustHome } from './rust.ts'

export function ourNode() {
  const node = createNode({ transports: [tcpTransport()] })
  onTestFinished(() => node.close({ timeout: 0 }))
  return node
}

export const at = (port) => `/ip4/127.0.0.1/tcp/${port}`
const through = (port) => `${at(port)}/service/forward_to_db/secure/api/service/outlet`

/** Each role in both implementations. An inlet pins the identifier of the outlet. */
export const roles = {
  ours: {
    async relay(port = 0) {
      const node = ourNode()
      const tcp = await listenTcp(node, port)
      createRelayService(node, { from: tcp })
      return { port: tcp.port, node }
    },
    async outlet(relayPort, target, { algorithm = 'ed25519', ...options } = {}) {
      const node = ourNode()
      const identity = await createIdentity({ algorithm })
      const relay = registerRelay(node, { at: at(relayPort), name: 'db' })
      const from = listenSecure(node, { identity, trust: anyone, from: relay })
      const outlet = createOutlet(node, { to: target, from, ...options })
      await relay.whenUp()
      return { identifier: identity.identifier, outlet, node }
    },
    async inlet(relayPort, identifier, options = {}) {
      const secure = secureWith({ identity: await createIdentity(), trust: only(identifier) })
      const inlet = await createInlet(ourNode(), { to: through(relayPort), secure, ...options })
      await inlet.whenUp()
      return { port: inlet.port, inlet }
    },
  },
  rust: {
    relay: () => rustHome().node('relay'),
    async outlet(relayPort, target, { flags = [] } = {}) {
      const rust = rustHome()
      const { program } = await rust.node('outlet')
      await rust.run('tcp-outlet', 'create', '--at', 'outlet', '--to', `127.0.0.1:${target}`, ...flags)
      await rust.run('relay', 'create', 'db', '--at', at(relayPort), '--to', 'outlet')
      return { identifier: await rust.run('identity', 'show'), program }
    },
    async inlet(relayPort, identifier, { flags = [] } = {}) {
      const rust = rustHome()
      const { program } = await rust.node('inlet')
      const route = ['--to', through(relayPort), '--authorized', identifier, '--connection-wait', '30s']
      const bound = await rust.run(
        'tcp-inlet',
        'create',
        '--at',
        'inlet',
        '--from',
        '127.0.0.1:0',
        ...route,
        ...flags,
      )
      return { port: Number(bound.split(':').at(-1)), program }
    },
  },
}

import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { createOutlet } from '@ockam-ts/portals/node'
import { registerRelay } from '@ockam-ts/relay'
import { listenSecure, only } from '@ockam-ts/secure-channel'
import { tcpTransport } from '@ockam-ts/transport-tcp'
import { hear, tell } from './child-role.ts'

const [relayPort, to = ''] = process.argv.slice(2)
const node = createNode({ transports: [tcpTransport()] })
const identity = await createIdentity()
tell(identity.identifier)

const trust = only(await hear())
const relay = registerRelay(node, { at: `/ip4/127.0.0.1/tcp/${relayPort}`, name: 'demo' })
createOutlet(node, { to, from: listenSecure(node, { identity, trust, from: relay }) })
await relay.whenUp()
tell('ready')

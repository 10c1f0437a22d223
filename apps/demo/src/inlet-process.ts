import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { createInlet } from '@ockam-ts/portals/node'
import { only, secureWith } from '@ockam-ts/secure-channel'
import { tcpTransport } from '@ockam-ts/transport-tcp'
import { hear, tell } from './child-role.ts'

const [relayPort] = process.argv.slice(2)
const node = createNode({ transports: [tcpTransport()] })
const identity = await createIdentity()
tell(identity.identifier)

const inlet = await createInlet(node, {
  to: `/ip4/127.0.0.1/tcp/${relayPort}/service/forward_to_demo/secure/api/service/outlet`,
  secure: secureWith({ identity, trust: only(await hear()) }),
  onFailure: ({ code, message }) => code === 'target_failed' && console.error(message),
})
await inlet.whenUp()
tell(inlet.listening)

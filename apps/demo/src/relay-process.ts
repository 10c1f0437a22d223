import { createNode } from '@ockam-ts/node'
import { createRelayService } from '@ockam-ts/relay'
import { listenTcp } from '@ockam-ts/transport-tcp'
import { tell } from './child-role.ts'

const node = createNode()
const tcp = await listenTcp(node, 0)
createRelayService(node, { from: tcp })
tell(String(tcp.port))

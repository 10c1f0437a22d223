import { createIdentity } from '@ockam-ts/identity'
import { connect, createNode } from '@ockam-ts/node'
import { only, secureWith } from '@ockam-ts/secure-channel'
import { webSocketTransport } from '@ockam-ts/transport-websocket'

// The tests drive these, and the bundle's size is measured with them.
globalThis.ockam = { connect, createIdentity, createNode, only, secureWith, webSocketTransport }

// An HTTP server with no port: it is served straight from an outlet's streams, and fetched without an inlet.
import { createServer, get } from 'node:http'
import { text } from 'node:stream/consumers'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { acceptStreams, createStreamOpener } from '@ockam-ts/portals'
import { toDuplex } from '@ockam-ts/portals/node'
import { listenSecure, only, secureWith } from '@ockam-ts/secure-channel'

const node = createNode()
const [server, client] = await Promise.all([createIdentity(), createIdentity()])

const web = createServer((request, response) => response.end(`You asked for ${request.url}`))
const channels = listenSecure(node, { identity: server, trust: only(client) })
acceptStreams(node, { address: 'web', from: channels }, (stream) => web.emit('connection', toDuplex(stream)))

const opener = createStreamOpener(node, {
  to: '/secure/api/service/web',
  secure: secureWith({ identity: client, trust: only(server) }),
})
const connection = toDuplex(await opener.open())
get({ path: '/hello', createConnection: () => connection }, async (response) => {
  console.log(await text(response))
  await node.close()
})

// Registers many names at a relay, each over a connection of its own. Usage: crowd.js RELAY_PORT COUNT
import { createNode } from '@ockam-ts/node'
import { registerRelay } from '@ockam-ts/relay'
import { tcpTransport } from '@ockam-ts/transport-tcp'

const [port, count] = process.argv.slice(2).map(Number)
const node = createNode({ transports: [tcpTransport()] })
let next = 0

async function registerInTurn() {
  while (next < count)
    await registerRelay(node, { at: `/ip4/127.0.0.1/tcp/${port}`, name: `node${next++}` }).whenUp()
}

const startedAt = performance.now()
await Promise.all(Array.from({ length: 16 }, registerInTurn))
console.log(JSON.stringify({ milliseconds: performance.now() - startedAt }))

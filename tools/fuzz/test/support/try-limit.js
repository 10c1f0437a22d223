// Usage: node try-limit.js LIMIT SIZE... Prints, for each size, "ok" or the code of the refusal.
import { Address, cborCodec, OckamError, Route } from '@ockam-ts/core'
import * as wire from '@ockam-ts/core/wire'
import { createIdentity, parseCredential, parseHistory } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { anyone, listenSecure } from '@ockam-ts/secure-channel'

const identity = await createIdentity()

function padded(bytes, size) {
  return wire.concat([bytes, new Uint8Array(size - bytes.length)])
}

function frameWith(onwardRoute) {
  return wire.concat(wire.encodeFrame({ onwardRoute, returnRoute: Route.empty, payload: [] }))
}

function arrayOf(count, item) {
  const head = new wire.CborWriter().array(count).finish()
  return wire.concat([head, new Uint8Array(count).fill(item)])
}

const trials = {
  frame(size) {
    const stream = wire.concat([
      Uint8Array.of(1),
      ...wire.withLengthPrefix([padded(frameWith(Route.empty), size)]),
    ])
    const splitter = new wire.FrameSplitter()
    for (let at = 0; at < stream.length; at += 100)
      splitter.push(stream.subarray(at, at + 100), wire.decodeFrame)
    if (splitter.isMidFrame) throw new Error('the frame did not come out')
  },
  route: (size) => wire.decodeFrame(frameWith(Route.from(Array(size).fill('a')))),
  address: (size) => wire.decodeFrame(frameWith(Route.from(Address.of(0, new Uint8Array(size))))),
  depth: (size) => wire.decodeCbor(padded(new Uint8Array(size).fill(0x81), size + 1)),
  maps: (size) => cborCodec().decode(arrayOf(size - 1, 0xa0)),
  strings: (size) => cborCodec().decode(arrayOf(size - 1, 0x40)),
  history: (size) => parseHistory(padded(identity.history.encoded, size)),
  async credential(size) {
    const { encoded } = await identity.issueCredential({ subject: identity.identifier, attributes: {} })
    parseCredential(padded(encoded, size))
  },
  async handshake(size) {
    const node = createNode()
    listenSecure(node, { identity, trust: anyone })
    const answer = node.sendAndReceive('api', new Uint8Array(size).fill(9))
    const wasRefused = node.drops.has('failed_handshake')
    if (wasRefused) answer.catch(() => {})
    else await answer
    await node.close({ timeout: 0 })
    if (wasRefused) throw new OckamError('failed_handshake', 'the first message was dropped')
  },
}

const [limit, ...sizes] = process.argv.slice(2)
for (const size of sizes) {
  try {
    await trials[limit](Number(size))
    console.log('ok')
  } catch (error) {
    if (!(error instanceof OckamError)) throw error
    console.log(error.code)
  }
}

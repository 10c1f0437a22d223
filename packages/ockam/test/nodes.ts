import { ask, closedWithTest, dial, testLog, until } from '@ockam-ts/test-support'
import { startOckam } from '../src/index.ts'

/** A node that closes with the test, keeps its log, and fails the test if it reports a bug. */
export async function testNode(options = {}) {
  const { log, logger } = testLog()
  return Object.assign(closedWithTest(await startOckam({ listen: 0, logger, ...options })), { log })
}

export const portOf = (address) => Number(address.split(':').at(-1))
export const at = (node) => `/ip4/127.0.0.1/tcp/${portOf(node.listening ?? node.address)}`
export const outletAt = (node, name = 'outlet') => `${at(node)}/secure/api/service/${name}`

/** Makes an inlet, and resolves to its port once its route is up. */
export async function inletTo(node, to, spec = {}) {
  const { name, from } = await node.inlets.create({ to, ...spec })
  await node.inlets.whenUp(name)
  return portOf(from)
}

/** Whether a new connection gets through to an echo server. */
export const passes = (port) =>
  ask(dial(port), 'hi').then(
    (answer) => answer === 'hi',
    () => false,
  )

export const failureOf = async (collection, name) => {
  await until(() => collection.show(name).lastFailure)
  return collection.show(name).lastFailure
}

import { ask, dial } from '@ockam-ts/test-support'
import { expect, onTestFinished } from 'vitest'
import { startOckam } from '../src/index.ts'

/** A node that closes with the test, keeps its log, and fails the test if it reports a bug. */
export async function testNode(options = {}) {
  const log = []
  const record = (level) => (fields, message) => log.push({ level, message, ...fields })
  const logger = { debug() {}, info: record('info'), warn: record('warn'), error: record('error') }
  const ockam = await startOckam({ listen: 0, logger, ...options })
  onTestFinished(async () => {
    await ockam.close({ timeout: 0 })
    expect(log.filter(({ level }) => level === 'error')).toEqual([])
  })
  return Object.assign(ockam, { log })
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

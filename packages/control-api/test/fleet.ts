import { startOckam } from '@ockam-ts/ockam'
import { ask, closedWithTest, dial, testLog } from '@ockam-ts/test-support'
import { expect, onTestFinished } from 'vitest'
import { startBackend, startFrontend } from '../src/index.ts'

export const TOKEN = 'a-secret-token'

/** A node that closes with the test, and fails it if it logs a bug or the token. */
export async function testNode(options = {}) {
  const { log, logger } = testLog({ keepsDebug: true })
  onTestFinished(() => expect(JSON.stringify(log)).not.toContain(TOKEN))
  return Object.assign(closedWithTest(await startOckam({ listen: 0, logger, ...options })), { log })
}

export const portOf = (address) => Number(address.split(':').at(-1))
export const at = (node) => `/ip4/127.0.0.1/tcp/${portOf(node.listening)}`
export const local = (port) => ({ hostname: '127.0.0.1', port })

/** Makes requests of a frontend. A body that is not text is sent as JSON. */
export function callerOf(listening, token = TOKEN) {
  return async (method, path, body?, headers = { authorization: `Bearer ${token}` }) => {
    const text = typeof body === 'string' ? body : JSON.stringify(body)
    const response = await fetch(`http://${listening}${path}`, { method, headers, body: text })
    const reply = await response.text()
    return { status: response.status, headers: response.headers, body: reply ? JSON.parse(reply) : null }
  }
}

export async function frontendOn(node, options = {}) {
  const { listening } = await startFrontend(node, { token: TOKEN, listen: 0, ...options })
  return Object.assign(callerOf(listening), { listening })
}

/** One node that is frontend and backend. */
export async function alone(options = {}, nodeOptions = {}) {
  const node = await testNode(nodeOptions)
  const { identifier } = node.identity
  startBackend(node, { frontendPolicy: identifier })
  return { node, call: await frontendOn(node, { backendPolicy: identifier, ...options }) }
}

export async function registerAt(relay, node, name) {
  await node.relays.create({ name, at: `${at(relay)}/secure/api` })
  await node.relays.whenUp(name)
}

/** Whether a new connection gets through to an echo server. */
export const passes = (port) =>
  ask(dial(port), 'hi').then(
    (answer) => answer === 'hi',
    () => false,
  )

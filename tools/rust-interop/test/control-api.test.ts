import { freePort, serveEcho, until } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { cliHome, passes } from '../../../apps/cli/test/cli.ts'
import { callerOf, local, TOKEN } from '../../../packages/control-api/test/fleet.ts'
import { rustHome } from './rust.ts'

const WITH_TOKEN = { OCKAM_CONTROL_API_AUTHENTICATION_TOKEN: TOKEN }
const launch = (fields) => ['--launch-configuration', JSON.stringify({ services: { 'control-api': fields } })]

async function homes() {
  const [ours, rust] = [cliHome(WITH_TOKEN), rustHome(WITH_TOKEN)]
  await ours.run('identity create me')
  await rust.run('identity', 'create', 'me')
  const [ourId] = /I[0-9a-f]{64}/.exec(await ours.run('identity show me'))
  const [rustId] = /I[0-9a-f]{64}/.exec(await rust.run('identity', 'show', 'me'))
  const address = `127.0.0.1:${await freePort()}`
  return { ours, rust, ourId, rustId, address, call: callerOf(address) }
}

/** Makes, uses, changes and deletes a portal on the node `name`, in the given dialect. */
async function drive(call, name, allow, { create, plural, tls }) {
  const [inlets, outlets] = ['tcp-inlet', 'tcp-outlet'].map((noun) => `/${name}/${noun}${plural}`)
  await until(
    () =>
      call('GET', inlets).then(
        ({ status }) => status === 200,
        () => false,
      ),
    60_000,
  )
  const to = local((await serveEcho()).port)
  const outlet = { kind: 'regular', address: 'db', to, tls, allow }
  expect(await call(create, outlets, outlet)).toMatchObject({ status: 201, body: { address: 'db', to } })
  expect((await call(create, outlets, outlet)).status).toBe(409)
  const from = local(await freePort())
  const inlet = { name: 'in', from, to: '/secure/api/service/db', allow, identity: null, retry_wait: 100 }
  expect((await call(create, inlets, inlet)).status).toBe(201)
  await until(async () => (await call('GET', `${inlets}/in`)).body.status === 'up', 60_000)
  expect(await passes(from.port)).toBe(true)
  expect((await call('PATCH', `${outlets}/db`, { allow: '(= subject.role "web")' })).status).toBe(200)
  expect((await call('GET', `${inlets}/other`)).status).toBe(404)
  expect((await call('DELETE', `${inlets}/in`)).status).toBe(204)
  expect((await call('DELETE', `${outlets}/db`)).status).toBe(204)
  expect((await call('GET', outlets)).body).toEqual([])
}

const SHIPPED = { create: 'POST', plural: 's', tls: 'none' }
const PROPOSED = { create: 'PUT', plural: '', tls: 'None' }

test.each([SHIPPED, PROPOSED])(
  'our frontend drives a Rust backend through a relay, with $create',
  async (dialect) => {
    const { ours, rust, ourId, rustId, address, call } = await homes()
    const port = await freePort()
    const frontend = launch({ frontend: true, 'http-bind-address': address, 'backend-policy': rustId })
    await ours.node('front', '--tcp-listener-address', `127.0.0.1:${port}`, ...frontend)
    await rust.node('back', ...launch({ backend: true, 'frontend-policy': ourId }))
    await rust.run(
      'relay',
      'create',
      'node1',
      '--at',
      `/ip4/127.0.0.1/tcp/${port}/secure/api`,
      '--to',
      'back',
    )
    await drive(call, 'node1', rustId, dialect)
    expect((await call('GET', '/node1/relays')).body).toMatchObject([{ name: 'node1', status: 'up' }])
  },
)

test('a Rust frontend drives our backend, and is told when it is not admitted', async () => {
  const { ours, rust, ourId, rustId, address, call } = await homes()
  const { port } = await rust.node(
    'front',
    ...launch({
      frontend: true,
      'http-bind-address': address,
      'backend-policy': ourId,
      'node-resolution-relay-node': '',
    }),
  )
  for (const [name, policy] of [
    ['node1', rustId],
    ['node2', 'nobody'],
  ]) {
    await ours.node(name, ...launch({ backend: true, 'frontend-policy': policy }))
    await ours.run(`relay create ${name} --to ${name} --at /ip4/127.0.0.1/tcp/${port}/secure/api`)
  }
  await drive(call, 'node1', ourId, SHIPPED)
  await drive(call, 'node1', ourId, PROPOSED)
  expect((await call('GET', '/node2/relays')).status).toBe(403)
})

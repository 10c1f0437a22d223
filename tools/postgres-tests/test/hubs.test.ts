import { once } from 'node:events'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { dial, freePort, serveEcho, temporaryFolder } from '@ockam-ts/test-support'
import { afterAll, expect, test } from 'vitest'
import { cliHome, passes } from '../../../apps/cli/test/cli.ts'
import { startConnect, startExpose, startHub, stop } from '../../../apps/cli/test/hub.ts'
import { startPostgres } from '../server.js'

const LIFETIME = 20_000
const server = await startPostgres()
afterAll(() => server.close())

test('two hubs redeem a raced ticket once, and streams and renewals outlive either', {
  timeout: 300_000,
}, async () => {
  const environment = { OCKAM_DATABASE_CONNECTION_URL: await server.newDatabase() }
  const ports = [await freePort(), await freePort()]
  const flags = [
    ...ports.flatMap((port) => ['--public-address', `127.0.0.1:${port}`]),
    ...['--key-file', join(temporaryFolder(), 'hub.key'), '--credential-ttl', `${LIFETIME}ms`],
  ]
  const replica = (port, home = cliHome(environment)) => startHub(home, '--listen', port, ...flags)
  const [a, b] = [await replica(ports[0]), await replica(ports[1])]

  // Each copy of the ticket leads to one hub only.
  const sevenFields = (await a.invite('connect', 'db')).split(',').slice(0, 7).join(',')
  const racers = [...ports, ...ports].map((port) =>
    cliHome().attempt('project enroll', sevenFields.replaceAll(`/tcp/${ports[0]}/`, `/tcp/${port}/`)),
  )
  const losers = (await Promise.all(racers)).filter(({ status }) => status !== 0)
  expect(losers.map(({ stderr }) => stderr.includes('used up'))).toEqual([true, true, true])
  expect(await b.home.json('project-member list')).toHaveLength(1)

  await startExpose(cliHome(), 'db', (await serveEcho()).port, '--ticket', await a.invite('expose', 'db'))
  for (const hub of [a, b]) await hub.program.prints(/registered a relay name/)
  const client = await startConnect(cliHome(), 'db', '--ticket', await b.invite('connect', 'db'))
  const socket = dial(client.port)
  const echoes = async (text) => {
    socket.write(text)
    expect(String((await once(socket, 'data'))[0])).toBe(text)
  }
  await echoes('before')

  // Whichever of the two carries the stream is killed at some point.
  await stop(a, 'SIGKILL')
  await echoes('without a')
  const again = await replica(a.port, a.home)
  await again.program.prints(/registered a relay name/)
  await stop(b, 'SIGKILL')
  await echoes('without b')
  // By then, every credential from before the kill has expired.
  await sleep(LIFETIME + 2000)
  await echoes('renewed')
  expect(await passes(client.port)).toBe(true)

  const files = readdirSync(a.home.state, { recursive: true }).map((name) => join(a.home.state, name))
  const stored = files.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'latin1'))
  expect([...stored, a.program.output, again.program.output].join().includes(server.password)).toBe(false)
  const { stderr } = await cliHome({}, b.home.folder).attempt('node start hub')
  expect(stderr).toContain('set OCKAM_DATABASE_CONNECTION_URL')
})

import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { dial, readAll, temporaryFolder } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { cliHome } from './cli.ts'
import { startConnect, startHub } from './hub.ts'

test('no file or folder of a home is open to other users, those of running nodes included', async () => {
  const home = cliHome()
  await home.node('n')
  await startHub(home)
  const names = ['.', ...readdirSync(home.state, { recursive: true })]
  expect(names).toEqual(expect.arrayContaining(['state.db', 'nodes/n/node.log', 'nodes/n/control.sock']))
  expect(names.filter((name) => statSync(join(home.state, name)).mode & 0o077)).toEqual([])
})

test("a node's process does not inherit the ticket", async () => {
  const ticket = await (await startHub()).home.run('project ticket')
  const { pid } = await cliHome({ ENROLLMENT_TICKET: ticket }).node('n')
  const environment = readFileSync(`/proc/${pid}/environ`, 'utf8')
  expect(environment).toContain('OCKAM_HOME')
  expect(environment).not.toContain('ENROLLMENT_TICKET')
})

test("an invited identity does not become the home's default", async () => {
  const { home, identifier } = await startConnect(
    cliHome(),
    'db',
    '--ticket',
    await (await startHub()).invite('connect', 'db'),
  )
  expect(await home.run('identity show')).not.toBe(identifier)
})

test('the control socket calls nothing but its operations', async () => {
  const home = cliHome()
  await home.node('n')
  const pieces = []
  const socket = dial(join(home.state, 'nodes/n/control.sock')).on('data', (piece) => pieces.push(piece))
  socket.write('{"subject":"constructor","verb":"keys","args":[{}]}\n')
  await readAll(socket)
  expect(JSON.parse(Buffer.concat(pieces)).error.code).toBe('unknown_operation')
})

test('control characters in an error do not reach the terminal', async () => {
  const { stderr } = await cliHome().attempt('run', '\x1b[2J.yaml')
  expect(stderr).toContain('\\x1b[2J.yaml')
  expect(stderr).not.toContain('\x1b')
})

test('a key file whose secret is not that of its history is refused, and not quoted', async () => {
  const keyFile = join(temporaryFolder(), 'hub.key')
  await startHub(cliHome(), '--key-file', keyFile)
  const [home, secret] = [cliHome(), 'ab'.repeat(32)]
  const damaged = home.write('key', JSON.stringify({ ...JSON.parse(readFileSync(keyFile, 'utf8')), secret }))
  const { stderr } = await home.attempt('hub --listen 0 --key-file', damaged)
  expect(stderr).toContain('is damaged')
  expect(stderr).not.toContain(secret)
})

import { serveEcho, until } from '@ockam-ts/test-support'
import { expect, it } from 'vitest'
import { cliHome, passes, portOf } from '../../../apps/cli/test/cli.ts'
import { rustHome } from './rust.ts'

const through = (relay, name) => `${relay}/service/forward_to_${name}/secure/api/service/outlet`

it('carries a portal each way between the two commands, through a relay of the other', async () => {
  const [ours, rust, target] = [cliHome(), rustHome(), await serveEcho()]
  const theirs = `/ip4/127.0.0.1/tcp/${(await rust.node('r')).port}`
  const mine = (await ours.node('n')).route.verbose
  const [ourId, theirId] = [await ours.run('identity show'), await rust.run('identity', 'show')]

  await rust.run('tcp-outlet', 'create', '--to', target.port, '--allow', ourId)
  await rust.run('relay', 'create', 'rust', '--at', mine)
  const inlet = await ours.run(`tcp-inlet create --to ${through(mine, 'rust')} --authorized ${theirId}`)
  await until(() => passes(portOf(inlet)))

  await ours.run(`tcp-outlet create --to ${target.port}`)
  await ours.run(`relay create ts --at ${theirs}`)
  const theirInlet = portOf(
    await rust.run('tcp-inlet', 'create', '--to', through(theirs, 'ts'), '--authorized', ourId),
  )
  expect(await passes(theirInlet)).toBe(false)
  await ours.run(`policy create --resource outlet --allow ${theirId}`)
  expect(await passes(theirInlet)).toBe(true)
})

it("verifies the other's credentials, after importing its identity", async () => {
  const [ours, rust] = [cliHome(), rustHome()]
  const [ourId, theirId] = [await ours.run('identity create i'), await rust.run('identity', 'create', 'i')]
  const show = ['identity', 'show', 'i', '--full', '--encoding', 'hex']
  await ours.run('identity create peer --identity', await rust.run(...show))
  await rust.run('identity', 'create', 'peer', '--identity', await ours.run(...show))
  const issue = (subject) => [
    'credential',
    'issue',
    '--as',
    'i',
    '--for',
    subject,
    '-a',
    'k=v',
    '--encoding',
    'hex',
  ]
  const verify = (issuer, hex) => ['credential', 'verify', '--issuer', issuer, '--credential', hex]
  expect(await ours.run(...verify(theirId, await rust.run(...issue(ourId))))).toBe('true')
  expect(await rust.run(...verify(ourId, await ours.run(...issue(theirId))))).toBe('true')
})

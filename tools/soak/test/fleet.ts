import { readdirSync, readFileSync } from 'node:fs'
import { ask, dial, until } from '@ockam-ts/test-support'
import { cliHome } from '../../../apps/cli/test/cli.ts'
import { startConnect, startExpose } from '../../../apps/cli/test/hub.ts'

/** An `expose` and a `connect`, each a process with a home of its own, once traffic passes between them. */
export async function startService(hub, name, targetPort) {
  const flags = async (role) => ['--relay-only', '--ticket', await hub.invite(role, name)]
  const exit = await startExpose(cliHome(), name, targetPort, ...(await flags('expose')))
  const entry = await startConnect(cliHome(), name, ...(await flags('connect')))
  await until(async () => {
    const client = dial(entry.port)
    return ask(client, 'hi').then(
      () => client.end(),
      () => false,
    )
  })
  return { port: entry.port, members: [exit, entry] }
}

export const descriptorsOf = ({ program }) => readdirSync(`/proc/${program.child.pid}/fd`).length

export const residentMiBOf = ({ program }) =>
  Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${program.child.pid}/status`, 'utf8'))[1]) / 1024

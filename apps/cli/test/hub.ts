import { cliHome } from './cli.ts'

/** Starts a hub on a free port, unless the flags name one. */
export async function startHub(home = cliHome(), ...flags) {
  const program = home.start('hub', ...(flags.includes('--listen') ? [] : ['--listen', '0']), ...flags)
  const port = Number((await program.prints(/is listening on 127\.0\.0\.1:(\d+)/))[1])
  return { home, program, port, invite: (role, service) => home.run(`invite --${role} ${service}`) }
}

export async function startExpose(home, service, port, ...flags) {
  const program = home.start(`expose ${service} --to ${port}`, ...flags)
  return { home, program, identifier: (await program.prints(/Exposing .* identity (I\w{64})/))[1] }
}

export async function startConnect(home, service, ...flags) {
  const program = home.start(`connect ${service}`, ...flags)
  const [, port, identifier] = await program.prints(/is at 127\.0\.0\.1:(\d+), with the identity (I\w{64})/)
  return { home, program, port: Number(port), identifier }
}

export function stop({ program }, signal = 'SIGTERM') {
  program.child.kill(signal)
  return program.exited
}

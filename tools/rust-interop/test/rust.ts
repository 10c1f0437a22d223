import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { promisify } from 'node:util'
import { dial, freePort, start, temporaryFolder, until } from '@ockam-ts/test-support'
import { offlineEnvironment, rustBinary } from '../rust-binary.js'

/** Two Rust commands that set up one fresh home at the same time can break it, so others wait for this. */
export function untilListening(program, port) {
  const accepts = async () => {
    if (program.child.exitCode !== null) throw new Error(`the Rust node ended:\n${program.output}`)
    const socket = dial(port)
    return once(socket, 'connect').then(
      () => socket.destroy(),
      () => false,
    )
  }
  return until(accepts, 60_000)
}

/** The Rust command line, offline, with a home of its own that goes with the test. */
export function rustHome(extraEnvironment = {}) {
  const home = temporaryFolder()
  const env = { ...offlineEnvironment(home), ...extraEnvironment }
  const attempt = async (timeout, args) =>
    (
      await promisify(execFile)(rustBinary(), args.map(String), { env, timeout, killSignal: 'SIGKILL' })
    ).stdout.trim()
  return {
    home,
    env,
    /** Resolves to standard output; rejects if the command fails. */
    run: (...args) => attempt(60_000, args),
    /** Runs a command in the foreground until the test ends. */
    start: (...args) => start(rustBinary(), args, { env }),
    /** Starts a node, and resolves once it answers. */
    async node(name, ...flags) {
      const port = await freePort()
      const listener = ['--tcp-listener-address', `127.0.0.1:${port}`, '--no-status-endpoint']
      const program = this.start('node', 'create', name, '--foreground', ...listener, ...flags)
      await untilListening(program, port)
      // A command sent while a node is still starting can hang.
      const greeting = ['message', 'send', 'up', '--to', `/node/${name}/service/uppercase`]
      await until(() => attempt(5000, greeting).catch(() => false), 60_000)
      return { name, port, program }
    },
  }
}

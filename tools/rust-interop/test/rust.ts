import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { freePort, start, temporaryFolder, until } from '@ockam-ts/test-support'
import { offlineEnvironment, rustBinary } from '../rust-binary.js'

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
      // A command sent while a node is still starting can hang.
      await until(
        () =>
          attempt(3000, ['message', 'send', 'up', '--to', `/node/${name}/service/echo`]).then(
            Boolean,
            () => false,
          ),
        60_000,
      )
      return { name, port, program }
    },
  }
}

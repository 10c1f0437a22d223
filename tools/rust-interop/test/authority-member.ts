import { freePort, start, until } from '@ockam-ts/test-support'
import { rustBinary } from '../rust-binary.js'

/** Starts a Rust node that has an authority. Its `echo` wants a credential, so `uppercase` shows that it is up. */
export async function startMemberNode(rust, identity) {
  const port = await freePort()
  const listener = ['--tcp-listener-address', `127.0.0.1:${port}`, '--no-status-endpoint']
  rust.start('node', 'create', 'n', '--foreground', '--identity', identity, ...listener)
  const probe = ['message', 'send', 'up', '--to', '/node/n/service/uppercase']
  const options = { env: rust.env, timeout: 3000, killSignal: 'SIGKILL' }
  await until(async () => (await start(rustBinary(), probe, options).exited) === 0, 60_000)
  return port
}

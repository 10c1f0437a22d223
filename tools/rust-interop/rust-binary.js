import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

/** The path of the binary that build-rust.sh made. */
export function rustBinary() {
  const { OCKAM_TS_RUST_CACHE, XDG_CACHE_HOME } = process.env
  const cache = OCKAM_TS_RUST_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'ockam-ts')
  const binary = join(cache, 'rust-0.150.0', 'ockam')
  if (!existsSync(binary)) throw new Error(`${binary} is missing; run tools/rust-interop/build-rust.sh`)
  return binary
}

/** Rust contacts hosted services unless it is given all of these, even with telemetry off. */
export function offlineEnvironment(home) {
  return {
    PATH: process.env.PATH,
    HOME: home,
    NO_COLOR: 'true',
    OCKAM_HOME: home,
    OCKAM_TELEMETRY_EXPORT: 'false',
    OCKAM_DISABLE_UPGRADE_CHECK: 'true',
    OCKAM_OPENTELEMETRY_ENDPOINT: 'http://127.0.0.1:9',
    OCKAM_CONTROLLER_ADDR: '/ip4/127.0.0.1/tcp/9/service/api',
    OCKAM_RENDEZVOUS_SERVER: '127.0.0.1:9',
  }
}

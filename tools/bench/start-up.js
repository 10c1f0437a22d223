// How long `ockam-ts tcp-inlet list` takes against a bare `node -e 0`. The target is at most 3 times.
// Usage, after `pnpm build`: node tools/bench/start-up.js [ROUNDS]
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const rounds = Number(process.argv[2] ?? 30)
const bin = join(import.meta.dirname, '../../apps/cli/bin/ockam-ts.js')
const home = mkdtempSync(join(tmpdir(), 'ockam-ts-'))
// Variables such as NODE_EXTRA_CA_CERTS slow the start of both, which would flatter the ratio.
const env = { PATH: process.env.PATH, OCKAM_HOME: home }

function time(...args) {
  const started = performance.now()
  execFileSync(process.execPath, args, { env })
  return performance.now() - started
}

function report(name, times) {
  const at = (share) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)]
  console.log(
    `${name}: median ${at(0.5).toFixed(0)} ms, quartiles ${at(0.25).toFixed(0)} to ${at(0.75).toFixed(0)} ms`,
  )
  return at(0.5)
}

try {
  time(bin, 'node', 'create', 'n', '--no-status-endpoint')
  time(bin, 'tcp-outlet', 'create', '--to', '1')
  time(bin, 'tcp-inlet', 'create', '--to', '/node/n/secure/api/service/outlet')
  const pairs = Array.from({ length: rounds }, () => [time('-e', '0'), time(bin, 'tcp-inlet', 'list')])
  const [bare, ours] = ['node -e 0', 'ockam-ts tcp-inlet list'].map((name, side) =>
    report(
      name,
      pairs.map((pair) => pair[side]),
    ),
  )
  console.log(`ratio: ${(ours / bare).toFixed(2)} over ${rounds} alternating rounds`)
} finally {
  time(bin, 'reset', '--yes')
  rmSync(home, { recursive: true })
}

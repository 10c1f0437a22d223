import { execFile } from 'node:child_process'
import { serveEcho, temporaryFolder } from '@ockam-ts/test-support'
import { expect, it, onTestFinished } from 'vitest'
import { BIN, cliHome } from '../../../apps/cli/test/cli.ts'
import { offlineEnvironment, rustBinary } from '../rust-binary.js'

/** Runs a line of shell in which `ockam` is the given program. */
function shellOf(program, env) {
  return (line) =>
    new Promise((resolve) => {
      const script = `ockam() { "$0" "$@"; }; ${line}`
      const options = { env, cwd: env.OCKAM_HOME, timeout: 60_000, killSignal: 'SIGKILL' }
      execFile('sh', ['-c', script, program], options, (error, stdout) =>
        resolve({ status: error?.code ?? error?.signal ?? 0, stdout }),
      ).stdin.end()
    })
}

/** Blanks what differs from run to run. */
const blanked = (text) =>
  text
    .replace(/[0-9a-f]{32,}/g, 'HEX')
    .replace(/(?<=127\.0\.0\.1:|\/tcp\/|"pid": ?|_at": ?)\d+/g, 'N')
    // Known differences: a `/node` step stays unresolved, and there are no workers to name.
    .replace(/\/node\/a(?=\/|",\n *"(flow|name))/g, '/ip4/127.0.0.1/tcp/N')
    .replace(/("(worker_addr|processor_address)": )"[^"]*"/g, '$1""')

const ID = '$(ockam identity show i)'
const CREDENTIAL = `$(ockam credential issue --as i --for ${ID} -a k=v --encoding hex)`

/** Each line must give the same status and output. After a line that starts with `!`, only the same status. */
const SCRIPT = (target) => `
ockam node list
ockam node show nothing
ockam identity create i
ockam identity list
ockam identity show i --output json
ockam identity show i --full
ockam identity show i --full --output json
ockam identity show --full --encoding hex
ockam identity default i
ockam node create a --no-status-endpoint
ockam node create b --no-status-endpoint --output json
ockam node create a
ockam node create c -q --no-status-endpoint
ockam node delete c
ockam node delete c --yes
ockam node show nothing
ockam node default b
ockam node list --compact-output
ockam node list --jq '.[].node_name'
ockam message send hello --to /node/a/service/uppercase
ockam message send 00ff --hex --from b --to /node/a/secure/api/service/echo
ockam message send hello --to /node/a/service/echo --output json
ockam message send hello --to /node/a/service/nothing --timeout 1
ockam secure-channel create --from b --to /node/a/service/api | ockam message send hi --from b --to -/service/uppercase
ockam secure-channel list --at b --jq '.[0] | del(.route)'
ockam secure-channel create --from b --to /node/a/service/api --output json
ockam secure-channel-listener create l --at a
ockam secure-channel-listener show l --at a
ockam secure-channel-listener delete l --at a
ockam tcp-outlet create --at a --to ${target}
ockam tcp-outlet create db --at a --to localhost:5432 --output json
ockam tcp-outlet show outlet --at a
ockam tcp-outlet delete db --at a -y
ockam tcp-outlet list --at a
ockam tcp-inlet create in --at b --to /node/a/secure/api/service/outlet
ockam tcp-inlet show in --at b
ockam tcp-inlet list --at b
ockam tcp-inlet show nothing --at b
ockam relay create x --at a --to b
ockam relay list --to b
ockam relay show x --at b
ockam relay show x --at b --output json
ockam relay create y --at /node/a | ockam message send hi --to /node/a/-/service/uppercase
! ockam relay delete x --at b -y
ockam tcp-inlet delete in --at b -y
ockam tcp-connection create --from b --to "$(ockam node show a --jq .transports[0].socket_addr | tr -d '"')" --output json
! ockam tcp-listener create 127.0.0.1:0 --at a
! ockam policy create --at a --resource outlet --allow 'a=b or c'
ockam policy show outlet --at a
ockam service list --at a
ockam service start hop --at a
ockam message send hi --to /node/a/service/hop/service/uppercase
ockam credential issue --as i --for ${ID} -a k=v --output json
ockam credential verify --issuer ${ID} --credential ${CREDENTIAL}
ockam credential verify --issuer ${ID} --credential 00
ockam credential store --issuer ${ID} --credential ${CREDENTIAL} --scope s --at a
ockam credential list --at a
ockam status --jq '[.identities, .projects, .spaces]'
ockam identity delete i -y
ockam vault list
ockam vault show default
ockam vault create v --output json
ockam vault delete v -y
! ockam node stop a
ockam node show a --jq 'del(.is_default)'
! ockam node create '{name: d, no-status-endpoint: true, tcp-outlets: {o: {to: 1}}}'
ockam tcp-outlet list --at d
! ockam node create '{name: e, tcp-outlet: {to: $NOT_SET}}'
! ockam node delete --all -y
ockam node list
`

it('prints what Rust prints, and ends with the same status', async () => {
  const ours = shellOf(BIN, cliHome().env)
  const rust = shellOf(rustBinary(), offlineEnvironment(temporaryFolder()))
  onTestFinished(() => rust('ockam node delete --all -y'))
  for (const line of SCRIPT((await serveEcho()).port)
    .trim()
    .split('\n')) {
    const isProse = line.startsWith('!')
    const [expected, actual] = (
      await Promise.all([rust, ours].map((shell) => shell(line.replace(/^! /, ''))))
    ).map(({ status, stdout }) => ({ status, stdout: isProse ? '' : blanked(stdout) }))
    expect.soft(actual, line).toEqual(expected)
  }
})

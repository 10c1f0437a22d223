// Writes test/fixtures/home-v1 with the built command. Once version 1 is released, that home must never change.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openSqliteStorage } from '@ockam-ts/storage-sql'
import Database from 'libsql'

const bin = join(import.meta.dirname, '../bin/ockam-ts.js')
const fixture = join(import.meta.dirname, '../test/fixtures/home-v1')
const home = mkdtempSync(join(tmpdir(), 'ockam-ts-'))
const run = (words) =>
  execFileSync(bin, words.split(' '), { env: { ...process.env, OCKAM_HOME: home }, encoding: 'utf8' })
const answers = (commands) =>
  Object.fromEntries(commands.map((words) => [words, JSON.parse(run(`${words} --output json`))]))

/** A row in each table of trust, with times that do not depend on the day of writing. */
async function storeTrust(authority, member) {
  const storage = await openSqliteStorage(join(home, 'ockam-ts/state.db'))
  const repository = storage.authorityOf(authority)
  const [attributes, expiresAt] = [new Map([['role', 'web']]), Date.UTC(2100, 0)]
  const history = run('identity show issuer --full --encoding hex')
  const route = '/ip4/127.0.0.1/tcp/4000/service/api'
  const project = {
    id: 'kept',
    name: 'kept',
    space_name: 'kept',
    space_id: 'kept',
    access_route: route,
    users: [],
    user_roles: [],
    identity: authority,
    project_change_history: history.trim(),
    authority_access_route: route,
    authority_identity: history.trim(),
  }
  await storage.projects.put({ name: 'kept', project })
  await repository.addTicket({ codeHash: 'c0de', attributes, issuedBy: authority, expiresAt, usesLeft: 2 })
  await repository.redeemTicket('c0de', member, 1000)
  await repository.recordCredential(member, expiresAt)
  await repository.putMember({
    ...(await repository.getMember(member)),
    attributes: new Map([['role', 'db']]),
  })
  await storage.close()
  return { authority, member, project }
}

try {
  const issuer = run('identity create issuer --vault first')
  const own = run('identity create own --vault second')
  run('identity rotate own')
  run('identity default own')
  run('node create kept --no-status-endpoint')
  run(`tcp-outlet create db --to 5432 --allow ${own}`)
  run('policy create --resource-type kafka-consumer --allow role=web')
  run('secure-channel-listener create private')
  run('relay create db --at kept')
  run('tcp-inlet create db --to /node/kept/service/forward_to_db/secure/private/service/db')
  const credential = run(`credential issue --as issuer --for ${own} -a role=web --ttl 3000d --encoding hex`)
  run(`credential store --issuer ${issuer} --credential ${credential} --scope web`)
  const started = answers(['tcp-outlet list', 'policy list'])
  run('node stop kept')
  const trust = await storeTrust(issuer.trim(), own.trim())
  const stopped = answers([
    'node list',
    'identity list',
    'identity show own --full',
    'vault list',
    'credential list --jq .[].credential',
  ])

  rmSync(fixture, { recursive: true, force: true })
  mkdirSync(fixture, { recursive: true })
  const database = new Database(join(home, 'ockam-ts/state.db'))
  // The process is of this machine alone.
  database.exec(`UPDATE nodes SET record = json_remove(record, '$.process')`)
  database.prepare('VACUUM INTO ?').run(join(fixture, 'state.db'))
  writeFileSync(join(fixture, 'facts.json'), `${JSON.stringify({ stopped, started, trust }, undefined, 2)}\n`)
} finally {
  run('reset --yes')
  rmSync(home, { recursive: true })
}

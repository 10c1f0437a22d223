// An authority on a SQLite file or a PostgreSQL URL, with `size` members and one enroller.
import { createAuthority } from '@ockam-ts/authority'
import { createIdentity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { runSql } from '@ockam-ts/postgres-tests'
import { anyone, listenSecure } from '@ockam-ts/secure-channel'
import { openSqliteStorage } from '@ockam-ts/storage-sql'
import { openPostgresAuthority } from '@ockam-ts/storage-sql/postgres'
import { listenTcp } from '@ockam-ts/transport-tcp'
import Database from 'libsql'

const [location, size, enroller] = process.argv.slice(2)
const identity = await createIdentity()
const isPostgres = location.startsWith('postgres:')
const repository = isPostgres
  ? await openPostgresAuthority(location, identity.identifier)
  : (await openSqliteStorage(location)).authorityOf(identity.identifier)

// In one statement, since a commit for each would take minutes. The identifiers are spread as real ones are.
const randomHex = isPostgres ? `encode(sha256(n::text::bytea), 'hex')` : 'lower(hex(randomblob(32)))'
const fill = `WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${Number(size)})
  INSERT INTO authority_members
  SELECT '${identity.identifier}', 'I' || ${randomHex}, '[["role","web"]]', '${identity.identifier}', 1, 0, 1 FROM numbers`
if (isPostgres) await runSql(location, `${fill}; ANALYZE`)
else new Database(location).exec(fill)

let stored = 0
for (let page = await repository.listMembers('', 5000); page.length > 0; ) {
  stored += page.length
  page = await repository.listMembers(page.at(-1).identifier, 5000)
}

const node = createNode()
const tcp = await listenTcp(node, '127.0.0.1:0')
const from = listenSecure(node, { identity, trust: anyone, from: tcp })
await createAuthority(node, {
  identity,
  repository,
  from,
  preTrusted: { [enroller]: { 'ockam-role': 'enroller' } },
})
console.log(
  JSON.stringify({ port: tcp.port, history: Buffer.from(identity.history.encoded).toString('hex'), stored }),
)

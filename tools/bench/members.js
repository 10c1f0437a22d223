// Enrolment and renewal at an authority in a process of its own, over TCP, with few and with many members stored.
import { join } from 'node:path'
import { createAuthorityClient } from '@ockam-ts/authority'
import { createIdentity, parseHistory } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { startPostgres } from '@ockam-ts/postgres-tests'
import { tcpTransport } from '@ockam-ts/transport-tcp'
import { newFolder, startScript, stop } from './processes.js'

const SIZES = [1000, 100_000]
const ONE_BY_ONE = 100
const IN_A_CROWD = 250
const AT_ONCE = 16

/** The milliseconds that each item took, in ascending order, and how many were done per second. */
async function timed(items, atOnce, work) {
  const [times, queue, began] = [[], items.values(), performance.now()]
  const worker = async () => {
    for (const item of queue) {
      const start = performance.now()
      await work(item)
      times.push(performance.now() - start)
    }
  }
  await Promise.all(Array.from({ length: atOnce }, worker))
  return { times: times.sort((a, b) => a - b), rate: (1000 * items.length) / (performance.now() - began) }
}

async function measure(store, location, size) {
  const admin = await createIdentity()
  const { child, port, history, stored } = await startScript('authority.js', location, size, admin.identifier)
  const node = createNode({ transports: [tcpTransport()] })
  const where = {
    authority: parseHistory(history),
    authorityRoutes: [`/ip4/127.0.0.1/tcp/${port}/service/api`],
  }
  /** Each call has a connection and a handshake of its own. */
  const as = async (identity, call) => {
    const client = createAuthorityClient(node, { ...where, identity })
    return call(client).finally(() => client.close())
  }
  const identities = (length) => Promise.all(Array.from({ length }, () => createIdentity()))
  const [warm, few, crowd] = await Promise.all([50, ONE_BY_ONE, IN_A_CROWD].map(identities))
  const code = await as(admin, (client) => client.createTicket({ attributes: { role: 'web' }, uses: 1e6 }))
  const steps = {
    Enrolment: (client) => client.enroll(code).then(() => client.fetchCredential()),
    Renewal: (client) => client.fetchCredential(),
  }
  for (const [name, step] of Object.entries(steps)) {
    const work = (identity) => as(identity, step)
    await timed(warm, 1, work)
    const { times } = await timed(few, 1, work)
    const { rate } = await timed(crowd, AT_ONCE, work)
    const at = (share) => `${times[Math.floor(share * times.length)].toFixed(1)} ms`
    console.log(
      `| ${[store, stored.toLocaleString('en'), name, at(0.5), at(0.95), rate.toFixed(0)].join(' | ')} |`,
    )
  }
  await node.close()
  await stop([child])
}

const postgres = await startPostgres()
console.log(`| Store | Members | Step | Median | 95th percentile | Per second, ${AT_ONCE} at once |`)
console.log('| --- | ---: | --- | ---: | ---: | ---: |')
for (const size of SIZES) await measure('SQLite', join(newFolder(), 'state.db'), size)
for (const size of SIZES) await measure('PostgreSQL', await postgres.newDatabase(), size)
await postgres.close()

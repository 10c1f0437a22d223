import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { parseArgs } from 'node:util'
import { formatHostPort, parseHostPort } from '@ockam-ts/core'
import { tapRelay } from './wiretap.ts'

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

function startRole(role: string, ...args: (string | number)[]): ChildProcess {
  const child = fork(new URL(`./${role}-process.js`, import.meta.url), args.map(String))
  return child.on(
    'exit',
    (status, signal) => signal === 'SIGINT' || fail(`The ${role} stopped (${status ?? signal}).`),
  )
}

async function factFrom(child: ChildProcess): Promise<string> {
  return String((await once(child, 'message'))[0])
}

async function startTunnel(relayPort: number, target: string): Promise<string> {
  const [outlet, inlet] = [startRole('outlet', relayPort, target), startRole('inlet', relayPort)]
  const [outletIdentifier, inletIdentifier] = await Promise.all([factFrom(outlet), factFrom(inlet)])
  outlet.send(inletIdentifier)
  await factFrom(outlet)
  console.log(`outlet   ${outletIdentifier}  → ${target}`)
  inlet.send(outletIdentifier)
  const address = await factFrom(inlet)
  console.log(`inlet    ${inletIdentifier}  ← ${address}`)
  return address
}

async function showOwnService(relayPort: number): Promise<void> {
  const { port, recording } = await tapRelay(relayPort)
  const address = await startTunnel(port, await factFrom(startRole('service')))
  const page = await (await fetch(`http://${address}/`)).text()
  console.log(`\nGET http://${address}/\n${page}`)

  const seen = Buffer.concat(recording)
  const sample = recording.reduce((a, b) => (b.length > a.length ? b : a)).subarray(-32)
  console.log(`${seen.length} bytes passed the relay, such as ${sample.toString('hex')}`)
  if (seen.includes(page) || seen.includes('GET /')) fail('The relay could read the traffic.')
  console.log('Neither the request nor the page is among them: the relay sees only ciphertext.')
  process.exit(0)
}

function readTarget(): string | undefined {
  try {
    const args = process.argv.slice(2).filter((arg) => arg !== '--')
    const { to } = parseArgs({ args, options: { to: { type: 'string' } } }).values
    return to === undefined ? undefined : formatHostPort(parseHostPort(to))
  } catch (error) {
    return fail(`${(error as Error).message}\nUsage: demo [--to host:port]`)
  }
}

const target = readTarget()
const relayPort = Number(await factFrom(startRole('relay')))
console.log(`relay    127.0.0.1:${relayPort}`)
if (target === undefined) await showOwnService(relayPort)
else console.log(`\n${target} is now at ${await startTunnel(relayPort, target)}. Press Ctrl+C to stop.`)

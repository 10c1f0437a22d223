import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

const running = new Set()
const scratch = mkdtempSync(join(tmpdir(), 'ockam-ts-bench-'))
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL')
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })
})
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

export const newFolder = () => mkdtempSync(join(scratch, 'x'))

/** Starts a process that ends, at the latest, with this one. */
export function start(command, args, options = {}) {
  const child = spawn(command, args.map(String), { stdio: 'ignore', ...options })
  running.add(child)
  return child.on('exit', () => running.delete(child))
}

export async function stop(children) {
  await Promise.all(
    children
      .filter((child) => running.has(child))
      .map((child) => child.kill('SIGKILL') && once(child, 'exit')),
  )
}

export async function run(command, args, options = {}) {
  const settings = { timeout: 60_000, killSignal: 'SIGKILL', ...options }
  return (await promisify(execFile)(command, args.map(String), settings)).stdout.trim()
}

export const script = (name) => fileURLToPath(new URL(name, import.meta.url))

/** Starts a script of this folder, and resolves to the first line that it prints, as JSON. */
export async function startScript(name, ...args) {
  const child = start(process.execPath, [script(name), ...args], { stdio: ['pipe', 'pipe', 'inherit'] })
  const failed = once(child, 'exit').then(([status]) =>
    Promise.reject(new Error(`${name} ended with ${status}`)),
  )
  const [line] = await Promise.race([once(child.stdout, 'data'), failed])
  return { child, ...JSON.parse(line) }
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export async function retry(attempt) {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt()
    } catch (error) {
      if (tries === 100) throw error
      await sleep(100)
    }
  }
}

export function listening(port) {
  return retry(async () => {
    const socket = connect(port, '127.0.0.1')
    await once(socket, 'connect')
    socket.destroy()
  })
}

export function residentMiB({ pid }) {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024
}

/** The processor time that a process has used, in seconds. */
export function cpuSeconds({ pid }) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13)
  return (Number(user) + Number(system)) / 100
}

/** Returns what tells the percentage of busy time since now that a hypervisor gave to others. */
export function watchStolenTime() {
  const read = () => {
    const [user, nice, system, , , irq, soft, stolen] = readFileSync('/proc/stat', 'utf8')
      .match(/\d+/g)
      .map(Number)
    return { stolen, busy: user + nice + system + irq + soft + stolen }
  }
  const before = read()
  return () => (100 * (read().stolen - before.stolen)) / (read().busy - before.busy)
}

/**
 * A virtual core that sleeps goes back to its host, and waking it can take longer than the work measured.
 * A loop that yields to any other process keeps each one awake, for as long as this process lives.
 */
export function keepVirtualCoresAwake() {
  if (!/\bhypervisor\b/.test(readFileSync('/proc/cpuinfo', 'utf8'))) return
  const loop = ['chrt', '--idle', 0, 'sh', '-c', `while [ -d /proc/${process.pid} ]; do :; done`]
  for (const core of cpus().keys()) start('taskset', ['--cpu-list', core, ...loop])
}

import { rmSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

// Removes the demo's folder once the demo and its commands have gone, even if the demo was killed outright.
// Standard input lists the commands' process ids, and ends when the demo does.

const PATIENCE = 30_000

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

const [, , folder] = process.argv
const pids = (await text(process.stdin)).split('\n').filter(Boolean).map(Number)
const deadline = performance.now() + PATIENCE
while (pids.some(isAlive) && performance.now() < deadline) await sleep(50)
if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 5 })

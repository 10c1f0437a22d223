import { readFileSync } from 'node:fs'
import { OckamError } from '@ockam-ts/core'
import type { NodeRecord } from '@ockam-ts/storage-sql'

// Positions in /proc/PID/stat, counted from the field after the program's name. See proc(5).
const STAT = { state: 0, threads: 17, startTime: 19 }

/** What tells the living process of this id from every other that has had it; undefined if there is none. */
export function birthmarkOf(pid: number): string | undefined {
  return process.platform === 'linux' ? fromProc(pid) : fromPs(pid)
}

/** The id of the node's process, if that very process is alive. */
export function pidOf({ process: recorded }: NodeRecord): number | undefined {
  return recorded && birthmarkOf(recorded.pid) === recorded.birthmark ? recorded.pid : undefined
}

function fromProc(pid: number): string | undefined {
  let stat: string
  try {
    stat = readFileSync(`/proc/${pid}/stat`, 'latin1')
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined
    throw error
  }
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
  // Its sockets stay open until the last of its threads has gone.
  if ('ZX'.includes(fields[STAT.state] as string) && Number(fields[STAT.threads]) <= 1) return undefined
  return `${readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim()} ${fields[STAT.startTime]}`
}

function fromPs(pid: number): string | undefined {
  try {
    const { execFileSync } = process.getBuiltinModule('node:child_process')
    const env = { PATH: process.env.PATH, TZ: 'UTC', LC_ALL: 'C' }
    const line = execFileSync('ps', ['-o', 'state=,lstart=', '-p', String(pid)], {
      encoding: 'utf8',
      env,
    }).trim()
    return line.startsWith('Z') ? undefined : line.replace(/^\S+\s+/, '')
  } catch (error) {
    if ((error as { status?: number }).status === 1) return undefined
    throw error
  }
}

export function checkNotRunning(record: NodeRecord | undefined): void {
  if (record && pidOf(record) !== undefined) throw alreadyRunning(record.name)
}

export function alreadyRunning(name: string): OckamError {
  return new OckamError(
    'node_running',
    `the node "${name}" is already running; stop it with \`ockam-ts node stop ${name}\``,
  )
}

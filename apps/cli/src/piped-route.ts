import { OckamError } from '@ockam-ts/core'

const MAX_LINE_LENGTH = 64 * 1024
// A step that is only `-`, as in `-/service/echo`. A path that merely has a dash beside a slash is left alone.
const PLACEHOLDER = /^(--[\w-]+=)?(|\/(?:[^/\s]+\/)*)-(\/\S*|)$/

/** Puts a line of standard input in place of each `-` step of a route. */
export async function withPipedRoutes(args: readonly string[]): Promise<string[]> {
  const matches = args.map((arg, index) =>
    (arg === '-' && !args[index - 1]?.startsWith('-')) ||
    takesTicket(arg.startsWith('--') ? arg : args[index - 1])
      ? null
      : PLACEHOLDER.exec(arg),
  )
  const count = matches.filter(Boolean).length
  const lines = count > 0 ? await readLines(count) : []
  return args.map((arg, index) => {
    const [found, flag = '', before = '', after = ''] = matches[index] ?? []
    if (!found) return arg
    const piped = lines.shift()?.trim()
    if (!piped) throw new OckamError('bad_usage', `${arg} takes a route from standard input, but none came`)
    return `${flag}${before.replace(/\/$/, '')}/${piped.replace(/^\/|\/$/g, '')}${after}`
  })
}

/** A ticket's `-` stands for all of standard input, and is read later. */
function takesTicket(flag = ''): boolean {
  return /^--(enrollment-)?ticket(=|$)/.test(flag)
}

async function readLines(count: number): Promise<string[]> {
  let text = ''
  for await (const piece of process.stdin.setEncoding('utf8')) {
    text += piece
    if (text.split('\n').length > count) break
    if (text.length > count * MAX_LINE_LENGTH)
      throw new OckamError('bad_usage', 'standard input is too long for a route')
  }
  return text.split('\n')
}

import { expect, onTestFinished } from 'vitest'

type Level = 'debug' | 'info' | 'warn' | 'error'
type LogMethod = (fields: object, message: string) => void

/** A logger for a node, and the lines that it has been given. */
export interface TestLog {
  readonly log: Record<string, unknown>[]
  readonly logger: Record<Level, LogMethod>
}

/** Closes a node at once when the test ends. */
export function closedWithTest<Node extends { close(options: { timeout: number }): Promise<void> }>(
  node: Node,
): Node {
  onTestFinished(() => node.close({ timeout: 0 }))
  return node
}

/**
 * Keeps a node's log, and fails the test if a line reports a bug. Call it before `closedWithTest`:
 * hooks run in reverse, so the check then covers the closing too.
 */
export function testLog({ keepsDebug = false } = {}): TestLog {
  const log: TestLog['log'] = []
  const record =
    (level: Level): LogMethod =>
    (fields, message) =>
      void log.push({ level, message, ...fields })
  onTestFinished(() => expect(log.filter(({ level }) => level === 'error')).toEqual([]))
  const debug = keepsDebug ? record('debug') : () => {}
  return { log, logger: { debug, info: record('info'), warn: record('warn'), error: record('error') } }
}

import type { Node } from '@ockam-ts/node'
import { Budget, type Budgets } from './protocol/budget.ts'

/** The memory that all streams of a node share. */
export interface StreamMemory {
  /** The most that they hold, half for sending and half for receiving. It can be set. Default 256 MiB. */
  maxBufferedBytes: number
  /** What they hold now. */
  readonly bufferedBytes: number
}

const DEFAULT_LIMIT = 256 * 1024 * 1024
const budgetsByNode = new WeakMap<Node, Budgets>()

export function budgetsOf(node: Node): Budgets {
  const budgets = budgetsByNode.get(node) ?? {
    sending: new Budget(DEFAULT_LIMIT / 2),
    receiving: new Budget(DEFAULT_LIMIT / 2),
  }
  budgetsByNode.set(node, budgets)
  return budgets
}

/** Reads and limits the memory of a node's streams. */
export function streamMemory(node: Node): StreamMemory {
  const { sending, receiving } = budgetsOf(node)
  return {
    get bufferedBytes() {
      return sending.used + receiving.used
    },
    get maxBufferedBytes() {
      return sending.limit + receiving.limit
    },
    set maxBufferedBytes(bytes) {
      sending.limit = receiving.limit = bytes / 2
    },
  }
}

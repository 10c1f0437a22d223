import { OckamError } from '@ockam-ts/core'
import { equalBytes } from '@ockam-ts/core/wire'
import { type ChangeHistory, changesBeyond } from './change-history.ts'

/** Stores encoded change histories by identifier. */
export interface HistoryRepository {
  /** The stored history, or undefined. */
  get(identifier: string): Promise<Uint8Array | undefined>
  /** Stores `history` if what is stored is still `expected`, in one atomic step. Resolves to whether it did. */
  replace(identifier: string, expected: Uint8Array | undefined, history: Uint8Array): Promise<boolean>
}

/** A repository in memory. Past `maxBytes` it takes nothing more, and forgets nothing that it has. */
export function createHistoryRepository(maxBytes: number = 64 * 1024 * 1024): HistoryRepository {
  const histories = new Map<string, Uint8Array>()
  let bytes = 0
  return {
    get: async (identifier) => histories.get(identifier),
    async replace(identifier, expected, history) {
      const stored = histories.get(identifier)
      if (stored && expected ? !equalBytes(stored, expected) : stored !== expected) return false
      const growth = history.length - (stored?.length ?? 0)
      if (bytes + growth > maxBytes) {
        throw new OckamError(
          'too_many_identities',
          `stored histories have reached the limit of ${maxBytes} bytes`,
        )
      }
      bytes += growth
      histories.set(identifier, history)
      return true
    },
  }
}

/** Stores a history unless it forks from the stored one or rolls it back, which rejects with `history_conflict`. */
export async function rememberHistory(repository: HistoryRepository, history: ChangeHistory): Promise<void> {
  for (;;) {
    const stored = await repository.get(history.identifier)
    if (stored && !isNewer(history, stored)) return
    if (await repository.replace(history.identifier, stored, history.encoded)) return
  }
}

/**
 * Checks a trusted peer's history against the stored one, and stores it if the peer has rotated.
 * A history of one change says no more than its identifier does, so strangers take up no room.
 */
export async function recognizeHistory(repository: HistoryRepository, history: ChangeHistory): Promise<void> {
  if (history.changes.length > 1) return rememberHistory(repository, history)
  const stored = await repository.get(history.identifier)
  if (stored) isNewer(history, stored)
}

/** Throws if the two conflict. */
function isNewer(history: ChangeHistory, stored: Uint8Array): boolean {
  return !equalBytes(stored, history.encoded) && changesBeyond(history, stored) > 0
}

import { encodeCbor, equalBytes, randomId } from '@ockam-ts/core/wire'
import { encodeFeedPage, type Notice, noticeToCbor } from './feed-page.ts'
import { firstAbove } from './first-above.ts'

interface Entry {
  readonly position: number
  readonly notice: Notice
  readonly encoded: Uint8Array
}

const NOTICES_PER_PAGE = 2000

/** One replica's copy of the revocations, in the order in which it learnt them. */
export class RevocationLog {
  /** Positions mean nothing to another replica, or after a restart. */
  readonly #epoch = randomId()
  readonly #latest = new Map<string, Entry>()
  #entries: Entry[] = []
  #end = 0

  /** Returns whether it was news. */
  add(notice: Notice): boolean {
    const encoded = encodeCbor(noticeToCbor(notice))
    const known = this.#latest.get(notice.subject)
    if (known && equalBytes(known.encoded, encoded)) return false
    const entry = { position: ++this.#end, notice, encoded }
    this.#latest.set(notice.subject, entry)
    this.#entries.push(entry)
    return true
  }

  isAtEnd(cursor: unknown): boolean {
    return this.#positionOf(cursor) === this.#end
  }

  pageAfter(cursor: unknown): Uint8Array {
    const after = this.#positionOf(cursor) ?? 0
    const start = firstAbove(this.#entries, ({ position }) => position > after)
    const entries = this.#entries.slice(start, start + NOTICES_PER_PAGE)
    const hasMore = start + entries.length < this.#entries.length
    const position = hasMore ? entries.at(-1)?.position : this.#end
    const notices = entries.filter((entry) => this.#isLatest(entry)).map(({ encoded }) => encoded)
    return encodeFeedPage([this.#epoch, position], hasMore, notices)
  }

  purge(time: number): void {
    for (const [subject, { notice }] of this.#latest)
      if (notice.expiresAt < time) this.#latest.delete(subject)
    this.#entries = this.#entries.filter((entry) => this.#isLatest(entry))
  }

  #isLatest(entry: Entry): boolean {
    return this.#latest.get(entry.notice.subject) === entry
  }

  #positionOf(cursor: unknown): number | undefined {
    const [epoch, position] = Array.isArray(cursor) ? cursor : []
    return epoch === this.#epoch && typeof position === 'number' ? position : undefined
  }
}

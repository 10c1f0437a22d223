import { asArray, asBytes, decodeCbor, encodeCbor } from '@ockam-ts/core/wire'
import type { Credential } from '@ockam-ts/identity'
import type { Node } from '@ockam-ts/node'
import { type Notice, noticeFromCbor, noticeToCbor, RETENTION } from './feed-page.ts'
import type { MembershipCache } from './membership.ts'

/** Writes a membership's state to its cache, if it has one. A cache that fails costs only a log line. */
export class SavedState {
  readonly #node: Node
  readonly #cache: MembershipCache | undefined
  readonly #notices = new Map<string, Notice>()
  #credential: Uint8Array | undefined
  #isQueued = false
  /** Resolves when all that was set so far has been written. */
  written: Promise<void> = Promise.resolve()

  constructor(node: Node, cache: MembershipCache | undefined) {
    this.#node = node
    this.#cache = cache
  }

  /** The credential is not verified. */
  async load(): Promise<{ readonly credential: Uint8Array | undefined; readonly notices: Iterable<Notice> }> {
    try {
      const state = await this.#cache?.load()
      const [credential, notices] = state ? asArray(decodeCbor(state), 'a saved membership', 2) : [null, []]
      for (const notice of asArray(notices, 'revocations').map(noticeFromCbor))
        this.#notices.set(notice.subject, notice)
      this.#credential = credential === null ? undefined : asBytes(credential, 'a credential')
    } catch (error) {
      this.#node.logger.warn({ cause: String(error) }, 'the saved credential could not be read')
    }
    return { credential: this.#credential, notices: this.#notices.values() }
  }

  setCredential(credential: Credential | undefined): void {
    if (this.#credential === credential?.encoded) return
    this.#credential = credential?.encoded
    this.#save()
  }

  add(notice: Notice): void {
    if (!this.#cache || notice.expiresAt < (this.#notices.get(notice.subject)?.expiresAt ?? 0)) return
    this.#notices.set(notice.subject, notice)
    this.#save()
  }

  #save(): void {
    const cache = this.#cache
    if (!cache || this.#isQueued) return
    this.#isQueued = true
    this.written = this.written
      .then(() => {
        this.#isQueued = false
        const oldest = this.#node.clock.now() - RETENTION
        for (const { subject, expiresAt } of this.#notices.values())
          if (expiresAt < oldest) this.#notices.delete(subject)
        return cache.save(encodeCbor([this.#credential, Array.from(this.#notices.values(), noticeToCbor)]))
      })
      .catch((error: unknown) =>
        this.#node.logger.warn({ cause: String(error) }, 'the credential could not be saved'),
      )
  }
}

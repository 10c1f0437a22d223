import { OckamError } from '@ockam-ts/core'
import type { Logger } from '@ockam-ts/node'
import type { Client } from './client.ts'
import type { Notice } from './feed-page.ts'
import type { MembershipStatus } from './membership.ts'
import { Pause } from './pause.ts'

export interface FollowerEvents {
  onNotice(notice: Notice): void
  /** All that can be known for now has been passed on. */
  onSettled(): void
  /** The authority no longer counts this identity as a member. */
  onRefusal(): void
}

const LONGEST_RETRY_DELAY = 3000
// Each renewal ends this wait, so an authority that gains the feed is noticed.
const UNTIL_RESUMED = 3_600_000

/** Asks the authority for revocations again and again, until its client closes. */
export class RevocationFollower {
  state: MembershipStatus['revocations'] = 'interrupted'
  /** Whether it has caught up or failed to, at least once. */
  hasSettled = false
  readonly #client: Client
  readonly #logger: Logger
  readonly #events: FollowerEvents
  readonly #pause: Pause
  #isRunning = false

  constructor(client: Client, logger: Logger, events: FollowerEvents) {
    this.#client = client
    this.#logger = logger
    this.#events = events
    this.#pause = new Pause(client.clock, client)
  }

  /** Call it with each new credential. */
  resume(): void {
    if (this.#isRunning) this.#pause.wake()
    else void this.#run()
  }

  async #run(): Promise<void> {
    this.#isRunning = true
    let cursor: unknown
    for (let failures = 0; !this.#client.isClosed; ) {
      try {
        const page = await this.#client.nextRevocations(cursor)
        for (const notice of page.notices) this.#events.onNotice(notice)
        cursor = page.cursor
        failures = 0
        if (!page.hasMore) this.#settle('following')
      } catch (error) {
        if (this.#client.isClosed) return
        const { code, message } = OckamError.from(error, 'authority_unavailable', 'following revocations')
        if (this.state === 'following')
          this.#logger.warn({ code, cause: message }, 'revocations are not arriving')
        const isUnsupported = code === 'bad_request'
        this.#settle(isUnsupported ? 'unsupported' : 'interrupted')
        if (code === 'not_a_member') this.#events.onRefusal()
        if (isUnsupported || code === 'not_a_member') await this.#pause.wait(UNTIL_RESUMED)
        else await this.#pause.backOff(++failures, LONGEST_RETRY_DELAY)
      }
    }
  }

  #settle(state: MembershipStatus['revocations']): void {
    this.state = state
    this.hasSettled = true
    this.#events.onSettled()
  }
}

import type { Closable } from '@ockam-ts/node'
import { Quota, Resource } from '@ockam-ts/node/toolkit'

/** Stands for an unfinished handshake. */
class Handshake extends Resource {
  protected teardown(): void {}
}

/** Bounds unfinished handshakes, fairly among links, and among the clients of a relay that share one. */
export class HandshakeQuota {
  readonly #all: Quota<Closable>
  readonly #byLink = new Map<string, Quota<Closable>>()
  readonly #perLink: number

  constructor(total: number, perLink: number) {
    this.#all = quotaOf(total)
    this.#perLink = perLink
  }

  get members(): ReadonlySet<Closable> {
    return this.#all.members
  }

  /** Counts a handshake until the result is closed, as an eviction does with a reason. `client` is the hop after `link`. */
  begin(link: string, client: string): Closable | undefined {
    const ofLink = this.#byLink.get(link) ?? quotaOf(this.#perLink)
    if (!ofLink.makeRoom(client) || !this.#all.makeRoom(link)) return undefined
    const handshake = new Handshake()
    this.#byLink.set(link, ofLink)
    ofLink.add(client, handshake)
    this.#all.add(link, handshake)
    handshake.onClose(() => ofLink.members.size === 0 && this.#byLink.delete(link))
    return handshake
  }
}

function quotaOf(total: number): Quota<Closable> {
  return new Quota({ code: 'too_many_handshakes', total, perPeer: total, mayEvict: () => true })
}

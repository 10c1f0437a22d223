import { type Address, Route } from '@ockam-ts/core'
import type { Node } from '@ockam-ts/node'

/** A link or channel through which the relay has put someone in touch with someone else. */
interface Party {
  readonly address: Address
  readonly flowId: string
  readonly counterparts: Set<Party>
  /** How many counterparts also talk to another party, and would keep that one waiting for this one. */
  busyCounterparts: number
  readonly unwatch: () => void
}

/**
 * Once a visitor has reached a holder, their messages bypass the alias and go from link to link.
 * This opens the two to each other, and tells each when the other has gone.
 */
export class Switchboard {
  readonly #node: Node
  readonly #parties = new Map<string, Party>()

  constructor(node: Node) {
    this.#node = node
  }

  introduce(visitorAddress: Address, holderAddress: Address): void {
    const visitor = this.#party(visitorAddress)
    const holder = this.#party(holderAddress)
    // A worker of this very node needs only to hear the answer.
    if (!visitor && holder && this.#node.hasWorker(visitorAddress)) {
      this.#node.flowControls.addConsumer(visitorAddress, holder)
    }
    if (!visitor || !holder || visitor.counterparts.has(holder)) return
    this.#join(visitor, holder)
    if (visitor !== holder) this.#join(holder, visitor)
  }

  /** Cuts every pair apart. */
  close(): void {
    for (const party of this.#parties.values()) this.#remove(party)
  }

  #party(address: Address): Party | undefined {
    const known = this.#parties.get(address.key)
    const flowId = known ? undefined : this.#node.flowControls.flowOf(address)?.id
    if (flowId === undefined) return known
    const unwatch = this.#node.watchRoute(address, () => this.#remove(party))
    const party: Party = { address, flowId, counterparts: new Set(), busyCounterparts: 0, unwatch }
    this.#node.metadataOf(address)?.carrier?.share(() => party.busyCounterparts > 0)
    this.#parties.set(address.key, party)
    return party
  }

  #join(party: Party, other: Party): void {
    this.#node.flowControls.addConsumer(other.address, party)
    const { counterparts } = party
    counterparts.add(other)
    if (counterparts.size === 2) for (const each of counterparts) each.busyCounterparts++
    else if (counterparts.size > 2) other.busyCounterparts++
  }

  #remove(party: Party): void {
    const { flowControls } = this.#node
    party.unwatch()
    this.#parties.delete(party.address.key)
    const wasBusy = party.counterparts.size > 1
    for (const other of [...party.counterparts]) {
      flowControls.removeConsumer(other.address, party)
      flowControls.removeConsumer(party.address, other)
      if (wasBusy) other.busyCounterparts--
      other.counterparts.delete(party)
      if (other.counterparts.size === 1) for (const last of other.counterparts) last.busyCounterparts--
      this.#node.reportLost(new Route([other.address]), party.address)
    }
    party.counterparts.clear()
    party.busyCounterparts = 0
  }
}

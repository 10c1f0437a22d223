import { Address, type AddressLike } from './address.ts'
import { randomId } from './random-id.ts'

/** A listener, connection or channel, or its flow id: a source of messages from outside the node. */
export type FlowSource = string | { readonly flowId: string }

/** The ids under which one producer delivers. */
export interface Flow {
  /** The producer's own id. */
  readonly id: string
  /** The id shared by every producer that its listener accepted. */
  readonly spawnerId?: string | undefined
}

/**
 * Says which workers each connection and channel may deliver to. A producer reaches only the
 * consumers of its flow id or its spawner's; every other worker is out of the network's reach.
 */
export class FlowControls {
  readonly #flowByAddress = new Map<string, Flow>()
  readonly #consumersByFlow = new Map<string, Set<string>>()
  readonly #groupsByFlow = new Map<string, Set<string>>()
  readonly #flowsByConsumer = new Map<string, Set<string>>()

  /** A new flow id. */
  generateId(): string {
    return randomId()
  }

  /** Confines what `address` sends to the consumers of `flow`. */
  addProducer(address: AddressLike, flow: Flow): void {
    this.#flowByAddress.set(Address.from(address).key, flow)
  }

  /** The flow of the producer at `address`, if it is one. */
  flowOf(address: AddressLike): Flow | undefined {
    return this.#flowByAddress.get(Address.from(address).key)
  }

  /** Opens `address` to messages from `source`. */
  addConsumer(address: AddressLike, source: FlowSource): void {
    const { key } = Address.from(address)
    link(this.#consumersByFlow, idOf(source), key)
    link(this.#flowsByConsumer, key, idOf(source))
  }

  /** Closes `address` to messages from `source`. */
  removeConsumer(address: AddressLike, source: FlowSource): void {
    const { key } = Address.from(address)
    unlink(this.#consumersByFlow, idOf(source), key)
    unlink(this.#flowsByConsumer, key, idOf(source))
  }

  /** Lets the producers of `source` reach whatever is opened to `group`. Returns what undoes that. */
  addToGroup(source: FlowSource, group: FlowSource): () => void {
    link(this.#groupsByFlow, idOf(source), idOf(group))
    return () => unlink(this.#groupsByFlow, idOf(source), idOf(group))
  }

  /** Whether a producer of `flow` may deliver to `address`. */
  allows(flow: Flow, address: Address): boolean {
    const flows = this.#flowsByConsumer.get(address.key)
    if (!flows) return false
    if (flows.has(flow.id) || (flow.spawnerId !== undefined && flows.has(flow.spawnerId))) return true
    return (
      this.#isInAny(flow.id, flows) || (flow.spawnerId !== undefined && this.#isInAny(flow.spawnerId, flows))
    )
  }

  /** Forgets an address that has stopped, so that a later worker of that name starts closed. */
  removeAddress({ key }: Address): void {
    for (const id of this.#flowsByConsumer.get(key) ?? []) unlink(this.#consumersByFlow, id, key)
    this.#flowsByConsumer.delete(key)
    this.#flowByAddress.delete(key)
  }

  /** Forgets the consumers of a source that has closed. */
  removeFlow(source: FlowSource): void {
    const id = idOf(source)
    for (const key of this.#consumersByFlow.get(id) ?? []) unlink(this.#flowsByConsumer, key, id)
    this.#consumersByFlow.delete(id)
  }

  #isInAny(id: string, groups: Set<string>): boolean {
    for (const group of this.#groupsByFlow.get(id) ?? []) if (groups.has(group)) return true
    return false
  }
}

function idOf(source: FlowSource): string {
  return typeof source === 'string' ? source : source.flowId
}

function link(index: Map<string, Set<string>>, key: string, value: string): void {
  const values = index.get(key)
  if (values) values.add(value)
  else index.set(key, new Set([value]))
}

function unlink(index: Map<string, Set<string>>, key: string, value: string): void {
  const values = index.get(key)
  if (values?.delete(value) && values.size === 0) index.delete(key)
}

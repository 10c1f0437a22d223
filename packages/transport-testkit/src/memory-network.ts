import { OckamError } from '@ockam-ts/core'
import {
  type Closable,
  createLink,
  type Link,
  type LinkLimits,
  type LinkOptions,
  type Node,
  type Transport,
  type WaitOptions,
  type Wire,
} from '@ockam-ts/node'
import { Resource, SystemCluster, withDeadline } from '@ockam-ts/node/toolkit'
import { Faults, type LinkFaults } from './faults.ts'
import { Pipe } from './pipe.ts'

/** Accepts connections in memory. Closing it closes them too. */
export interface MemoryListener extends Closable {
  /** What to dial. */
  readonly name: string
  /** Opens a worker to every connection of this listener, as its `from`. */
  readonly flowId: string
  /** The accepted connections that are open. */
  readonly links: ReadonlySet<Link>
  /** Delays, drops, freezes and cuts its connections. */
  readonly faults: LinkFaults
}

/** A transport between the nodes of one process. Its addresses in routes are `255#name`. */
export interface MemoryNetwork extends Transport {
  /** Listens under a name. Throws `address_in_use` if it is taken. */
  listen(node: Node, name: string): MemoryListener
  /** How many listeners and ends of connections are open. */
  countOpen(): number
}

/** Makes a network of its own, in which `limits` apply to every link. */
export function createMemoryNetwork(limits: LinkLimits = {}): MemoryNetwork {
  return new Network((node, wire, options) => createLink(node, wire, { ...limits, ...options }))
}

export class Network implements MemoryNetwork {
  readonly type = 255
  readonly #listeners = new Map<string, Listener>()
  readonly #makeLink: typeof createLink
  #openEnds = 0

  constructor(makeLink: typeof createLink) {
    this.#makeLink = makeLink
  }

  listen(node: Node, name: string): MemoryListener {
    if (node.isClosed) throw new OckamError('closed', `cannot listen as ${name}: the node is closed`)
    if (this.#listeners.has(name)) throw new OckamError('address_in_use', `the name ${name} is taken`)
    const listener = new Listener(node, name)
    this.#listeners.set(name, listener)
    listener.onClose(() => this.#listeners.delete(name))
    return node.own(listener, SystemCluster.links)
  }

  dial(node: Node, name: string, options: WaitOptions = {}): Promise<Link> {
    return withDeadline(node, `connecting to ${name}`, options, async (signal) => {
      const listener = this.#listeners.get(name)
      await (listener?.faults.isFrozen ? listener.faults.thawed.wait() : undefined)
      signal.throwIfAborted()
      if (!listener || listener.isClosed || listener.node.isClosed) {
        throw new OckamError('connect_failed', `cannot connect to ${name}: nothing listens there`)
      }
      const { faults, links } = listener
      const there = new Pipe(faults, listener.node.clock)
      const back = new Pipe(faults, node.clock)
      const accepted = this.#join(listener.node, faults, back, there, {
        remote: `a peer of ${name}`,
        listener,
      })
      links.add(accepted)
      accepted.onClose(() => links.delete(accepted))
      return this.#join(node, faults, there, back, { remote: name })
    })
  }

  countOpen(): number {
    return this.#listeners.size + this.#openEnds
  }

  #join(node: Node, faults: Faults, outgoing: Pipe, incoming: Pipe, options: LinkOptions): Link {
    const wire: Wire = {
      framing: 'message',
      write: (pieces) => outgoing.write(pieces),
      close: () => {
        this.#openEnds--
        outgoing.end()
        incoming.destroy()
      },
    }
    this.#openEnds++
    const link = this.#makeLink(node, wire, options)
    faults.ends.add(link)
    link.onClose(() => faults.ends.delete(link))
    void incoming.deliverTo(link)
    return link
  }
}

class Listener extends Resource implements MemoryListener {
  readonly node: Node
  readonly name: string
  readonly flowId: string
  readonly links = new Set<Link>()
  readonly faults = new Faults()

  constructor(node: Node, name: string) {
    super()
    this.node = node
    this.name = name
    this.flowId = node.flowControls.generateId()
  }

  protected teardown(timeout: number): Promise<unknown> {
    this.node.flowControls.removeFlow(this)
    return Promise.all([...this.links].map((link) => link.close({ timeout })))
  }
}

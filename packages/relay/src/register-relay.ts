import { Address, type Clock, OckamError, type Route, stringCodec } from '@ockam-ts/core'
import {
  type Closable,
  type Connection,
  type Destinations,
  type KeepOptions,
  type Node,
  openEcho,
  type RouteKeeper,
  type RouteStatus,
  type WaitOptions,
} from '@ockam-ts/node'
import { keepPreparedRoute, Resource, SystemCluster, toDialers, withDeadline } from '@ockam-ts/node/toolkit'
import { ANY_NAME, checkName, decodeGrant, SERVICE_ADDRESSES } from './relay-name.ts'

/** How a node registers. */
export interface RelayOptions extends Omit<KeepOptions, 'to'> {
  /** The node that runs the relay service, such as `/dnsaddr/hub/tcp/4000`; or several, to register at them all. */
  readonly at: Destinations
  /** Others reach this node at `forward_to_<name>`. By default, the relay picks a name at each registration. */
  readonly name?: string | undefined
}

/** Where one registration stands. */
export interface RelayStatus extends RouteStatus {
  /** This node's address at that relay, such as `forward_to_db`, while it is up. */
  readonly alias: Address | undefined
}

/** A name that is kept registered at one or more relays. */
export interface Relay extends Closable {
  /** Opens a worker to what arrives through any of the relays, as its `from`. It outlasts reconnections. */
  readonly flowId: string
  /** One status for each relay, in the order of `at`. */
  readonly statuses: readonly RelayStatus[]
  /** The status of a relay that is up, or else of the first. */
  readonly status: RelayStatus
  /** Resolves once the name is registered at any of the relays. The timeout defaults to 30 s. */
  whenUp(options?: WaitOptions): Promise<RelayStatus>
}

/** Registers a name, and again whenever the route is lost. It returns at once; `whenUp` waits. */
export function registerRelay(node: Node, options: RelayOptions): Relay {
  return node.own(new Client(node, options), SystemCluster.routes)
}

class Client extends Resource implements Relay {
  readonly flowId: string
  readonly clock: Clock
  readonly #node: Node
  readonly #name: string
  readonly #keepers: RouteKeeper[]
  readonly #aliases = new WeakMap<Connection, Address>()

  constructor(node: Node, { at, name = ANY_NAME, ...keeping }: RelayOptions) {
    super()
    checkName(name)
    this.clock = node.clock
    this.#node = node
    this.#name = name
    this.flowId = node.flowControls.generateId()
    const preparation = {
      service: SERVICE_ADDRESSES[name === ANY_NAME ? 1 : 0],
      prepare: this.#register.bind(this),
    }
    const dialers = toDialers(node, { to: at, secure: keeping.secure })
    // The relay probes a holder before it gives the name to anyone else.
    openEcho(node, this)
    this.#keepers = dialers.map((to) => keepPreparedRoute(node, { ...keeping, to }, preparation))
  }

  get statuses(): RelayStatus[] {
    return this.#keepers.map(({ status, current }) => ({
      ...status,
      alias: current && this.#aliases.get(current.connection),
    }))
  }

  get status(): RelayStatus {
    const { statuses } = this
    return statuses.find(({ state }) => state === 'up') ?? (statuses[0] as RelayStatus)
  }

  async whenUp(options: WaitOptions = {}): Promise<RelayStatus> {
    const what = (): string => {
      const { destination, lastFailure } = this.status
      return `registering at ${destination}${lastFailure ? ` (${lastFailure.message})` : ''}`
    }
    const settled = new AbortController()
    const wait = { signal: settled.signal, timeout: Number.POSITIVE_INFINITY }
    try {
      await withDeadline(this, what, options, () =>
        Promise.any(this.#keepers.map((keeper) => keeper.whenUp(wait))),
      )
    } finally {
      settled.abort()
    }
    return this.status
  }

  protected async teardown(timeout: number): Promise<void> {
    this.#node.flowControls.removeFlow(this)
    await Promise.all(this.#keepers.map((keeper) => keeper.close({ timeout })))
  }

  async #register(connection: Connection, service: Route, wait: WaitOptions): Promise<void> {
    const node = this.#node
    const path = service.slice(0, -1)
    const flow = path.first && node.flowControls.flowOf(path.first)
    if (!flow) throw new OckamError('invalid_route', `${connection.route} does not lead to another node`)
    connection.onClose(node.flowControls.addToGroup(flow.id, this))

    const claimant = node.createContext({ cluster: SystemCluster.routes })
    connection.onClose(() => {
      // On a link that others keep open, this is what gives the name back.
      node.reportLost(path, claimant.address)
      void claimant.close()
    })
    claimant.acceptRepliesFrom(service)
    await claimant.send(service, this.#name, { codec: stringCodec })
    const reply = await claimant.receive(wait).catch(async (error: unknown) => {
      throw (connection.isClosed && (await connection.closed)) || error
    })
    await claimant.close()
    const alias = Address.of(0, decodeGrant(reply.body, this.#name))
    this.#aliases.set(connection, alias)
    const dropped = (): OckamError => new OckamError('relay_name_lost', `the relay no longer holds ${alias}`)
    connection.onClose(
      node.watchRoute(path.concat(alias), () => void connection.close({ reason: dropped() })),
    )
  }
}

import type { Socket } from 'node:net'
import type { Node } from '@ockam-ts/node'
import { Quota, type QuotaOptions, Resource } from '@ockam-ts/node/toolkit'

/** Bounds, in number and in time, the sockets that have connected and are not WebSockets yet. */
export class Arrivals {
  readonly #node: Node
  readonly #timeout: number
  readonly #quota: Quota<Arrival>
  readonly #byAddresses = new Map<string, Arrival>()

  constructor(node: Node, limits: Omit<QuotaOptions<never>, 'mayEvict'>, timeout: number) {
    this.#node = node
    this.#timeout = timeout
    // The oldest always makes room, so that silent sockets cannot lock anybody out.
    this.#quota = new Quota({ ...limits, mayEvict: () => true })
  }

  add(socket: Socket): void {
    const { remoteAddress: remote } = socket
    if (!remote || !this.#quota.makeRoom(remote)) return void socket.destroy()
    const key = addressesOf(socket)
    const arrival = new Arrival(socket)
    const cancelTimer = this.#node.clock.schedule(this.#timeout, () => {
      this.#node.countDrop('handshake_timeout', { remote })
      void arrival.close()
    })
    this.#quota.add(remote, arrival)
    this.#byAddresses.set(key, arrival)
    arrival.onClose((reason) => {
      if (reason) this.#node.countDrop(reason.code, { remote })
      cancelTimer()
      if (this.#byAddresses.get(key) === arrival) this.#byAddresses.delete(key)
    })
    socket.once('close', () => void arrival.close())
  }

  /** Lets the socket live on, as a link's. */
  release(socket: Socket): void {
    this.#byAddresses.get(addressesOf(socket))?.release()
  }

  clear(): void {
    for (const arrival of this.#quota.members) void arrival.close()
  }
}

/** Under TLS a request has another socket object than the one that connected, but the same addresses. */
function addressesOf({ remoteAddress, remotePort, localAddress }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localAddress}`
}

class Arrival extends Resource {
  #socket: Socket | undefined

  constructor(socket: Socket) {
    super()
    this.#socket = socket
  }

  release(): void {
    this.#socket = undefined
    void this.close()
  }

  protected teardown(): void {
    this.#socket?.destroy()
  }
}

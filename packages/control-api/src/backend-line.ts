import { setMaxListeners } from 'node:events'
import type { AbacAccessControl } from '@ockam-ts/abac'
import { OckamError } from '@ockam-ts/core'
import type { Connection } from '@ockam-ts/node'
import type { Ockam } from '@ockam-ts/ockam'
import { HttpError } from './replies.ts'
import { decodeReply, encodeRequest, type Reply, type Request } from './wire.ts'

export interface LineSettings {
  readonly ockam: Ockam
  readonly admits: AbacAccessControl
  readonly connectTimeout: number
  readonly replyTimeout: number
  routeTo(name: string): string
}

const TRUSTED_SILENCE = 1000
const PROBE_TIMEOUT = 2000

/** The channel to one node's backend, opened when it is needed and shared by requests. */
export class BackendLine {
  readonly #settings: LineSettings
  readonly #name: string
  readonly #closing = new AbortController()
  readonly #awaited = new Set<Promise<unknown>>()
  #connection: Connection | undefined
  #preparing: Promise<Connection> | undefined
  #heardAt = Number.NEGATIVE_INFINITY

  constructor(settings: LineSettings, name: string) {
    this.#settings = settings
    this.#name = name
    setMaxListeners(0, this.#closing.signal)
  }

  get isOpen(): boolean {
    return this.#connection?.isClosed === false
  }

  /** Sends the request at most once, since it may change something. */
  async ask(request: Request): Promise<Reply> {
    this.#preparing ??= this.#prepare().finally(() => {
      this.#preparing = undefined
    })
    const connection = await this.#preparing
    const { ockam, admits, replyTimeout } = this.#settings
    const peer = ockam.node.findTerminal(connection.route)?.carrier?.peer
    const { allowed, reason } = admits.explain(peer)
    if (!allowed && !connection.isClosed) {
      this.#drop()
      ockam.node.countDrop('refused_control_backend')
      const who = `the node "${this.#name}" answered as ${peer}`
      throw new HttpError(502, 'backend_refused', `${who}, which fails the backend-policy (${reason})`)
    }
    return this.#exchange(connection, request, replyTimeout).catch((error: OckamError) => {
      this.#heardAt = Number.NEGATIVE_INFINITY
      if (error.code !== 'timeout') throw this.#unreachable(error)
      const advice =
        'check that it runs a backend which admits this frontend. The request may still take effect'
      throw new HttpError(
        504,
        'node_silent',
        `the node "${this.#name}" gave no answer in ${replyTimeout} ms; ${advice}`,
      )
    })
  }

  close(): void {
    this.#closing.abort()
    this.#drop()
  }

  async #prepare(): Promise<Connection> {
    if (this.#connection && (await this.#isAlive(this.#connection))) return this.#connection
    this.#drop()
    const { ockam, routeTo, connectTimeout: timeout } = this.#settings
    const route = routeTo(this.#name)
    try {
      this.#connection = await ockam.dialer(route).dial({ timeout, signal: this.#closing.signal })
    } catch (error) {
      throw this.#unreachable(error)
    }
    this.#heardAt = ockam.node.clock.monotonic()
    return this.#connection
  }

  /** A node that restarts behind a Rust relay leaves its old channel silent, so a harmless question goes first. */
  async #isAlive(connection: Connection): Promise<boolean> {
    if (connection.isClosed) return false
    if (this.#settings.ockam.node.clock.monotonic() - this.#heardAt < TRUSTED_SILENCE) return true
    const probe = { method: 'GET', uri: `/${this.#name}/relays` }
    return this.#exchange(connection, probe, PROBE_TIMEOUT).then(
      () => true,
      () => false,
    )
  }

  async #exchange({ route }: Connection, request: Request, timeout: number): Promise<Reply> {
    const { ockam, admits } = this.#settings
    const guarded = { incoming: admits, outgoing: admits, timeout, signal: this.#closing.signal }
    const answer = ockam.node.sendAndReceive(route, encodeRequest(request), guarded)
    this.#awaited.add(answer)
    const { body } = await answer.finally(() => this.#awaited.delete(answer))
    this.#heardAt = ockam.node.clock.monotonic()
    return decodeReply(body)
  }

  /** A Rust backend takes one request at a time, so one that misses a probe may yet answer those before it. */
  #drop(): void {
    const connection = this.#connection
    void Promise.allSettled(this.#awaited).then(() => connection?.close({ timeout: 0 }))
    this.#connection = undefined
  }

  #unreachable(error: unknown): HttpError {
    const { message } = OckamError.from(error, 'node_unreachable', 'connecting')
    return new HttpError(502, 'node_unreachable', `cannot reach the node "${this.#name}": ${message}`)
  }
}

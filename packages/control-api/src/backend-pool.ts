import { BackendLine, type LineSettings } from './backend-line.ts'
import type { Reply, Request } from './wire.ts'

interface PoolSettings extends LineSettings {
  readonly idleTimeout: number
  readonly maxChannels: number
}

interface Entry {
  readonly line: BackendLine
  requests: number
  cancelExpiry?: () => void
}

/** The lines to the nodes that were asked lately. */
export class BackendPool {
  readonly #settings: PoolSettings
  /** The longest unused comes first. */
  readonly #entries = new Map<string, Entry>()

  constructor(settings: PoolSettings) {
    this.#settings = settings
  }

  async ask(name: string, request: Request): Promise<Reply> {
    const entry = this.#entries.get(name) ?? { line: new BackendLine(this.#settings, name), requests: 0 }
    this.#entries.delete(name)
    this.#entries.set(name, entry)
    entry.cancelExpiry?.()
    entry.requests++
    try {
      return await entry.line.ask(request)
    } finally {
      if (--entry.requests === 0) this.#rest(name, entry)
    }
  }

  close(): void {
    for (const name of this.#entries.keys()) this.#remove(name)
  }

  #rest(name: string, entry: Entry): void {
    const { ockam, idleTimeout, maxChannels } = this.#settings
    if (entry.line.isOpen)
      entry.cancelExpiry = ockam.node.clock.schedule(idleTimeout, () => this.#remove(name), {
        background: true,
      })
    else this.#remove(name)
    for (const [other, { requests }] of this.#entries) {
      if (this.#entries.size <= maxChannels) break
      if (requests === 0) this.#remove(other)
    }
  }

  #remove(name: string): void {
    const entry = this.#entries.get(name)
    this.#entries.delete(name)
    entry?.cancelExpiry?.()
    entry?.line.close()
  }
}

import type { Address, OckamError, Route } from '@ockam-ts/core'
import type { Liveness, Node } from '@ockam-ts/node'
import { watchLiveness } from '@ockam-ts/node/toolkit'

interface Watch {
  readonly liveness: Liveness
  streams: number
}

/** Finds inlets that have gone in silence. All streams from one inlet share one watch. */
export class InletWatches {
  readonly #node: Node
  readonly #silenceTimeout: number
  readonly #resumeTimeout: number
  readonly #watches = new Map<string, Watch>()

  constructor(node: Node, silenceTimeout: number, resumeTimeout: number) {
    this.#node = node
    this.#silenceTimeout = silenceTimeout
    this.#resumeTimeout = resumeTimeout
  }

  /** Calls `onSilent` when the node at the end of `path` has been silent for longer than its streams can wait. */
  join(
    path: Route,
    isExtended: boolean,
    onSilent: (cause: OckamError) => void,
  ): { heard(): void; leave(): void } | undefined {
    if (path.length === 0 || this.#node.isClosed) return undefined
    const key = `${isExtended} ${path}`
    const watch = this.#watches.get(key) ?? this.#start(key, path, isExtended)
    const { liveness } = watch
    watch.streams++
    const unlisten = liveness.onClose((cause) => {
      // A link that fell silent passes the same cause on, but the inlet may yet come back over another.
      if (cause?.code === 'peer_silent' && this.#node.hasWorker(path.first as Address)) onSilent(cause)
    })
    return {
      heard: () => liveness.heard(),
      leave() {
        unlisten()
        if (--watch.streams === 0) void liveness.close()
      },
    }
  }

  #start(key: string, path: Route, isExtended: boolean): Watch {
    // The inlet needs the silence to notice, and then has the grace period to come back. Rust pings only every 10 s.
    const silenceTimeout = this.#silenceTimeout + (isExtended ? this.#resumeTimeout : this.#silenceTimeout)
    const options = { silenceTimeout, ownsCarrier: path.length === 1, needsFirstAnswer: !isExtended }
    const watch = { liveness: watchLiveness(this.#node, path, options), streams: 0 }
    this.#watches.set(key, watch)
    watch.liveness.onClose(() => this.#watches.delete(key))
    if (!isExtended) void watch.liveness.ping()
    return watch
  }
}

import { Address, type OckamError, type Route } from '@ockam-ts/core'

/**
 * A message to this address says that its own return route leads nowhere any more. It needs no
 * signature: each hop adds itself to the return route, so a peer can only disown routes through itself.
 */
export const NOTICE_ADDRESS: Address = Address.parse('ockam-ts.lost')

interface Watch {
  readonly route: Route
  readonly onLost: (cause: OckamError) => void
}

/** Tells whoever depends on a route that it has been lost. */
export class RouteWatches {
  // By first hop and then by second, since one link to a relay can carry thousands of routes.
  readonly #watches = new Map<string, Map<string | undefined, Set<Watch>>>()

  add(route: Route, onLost: (cause: OckamError) => void): () => void {
    const watch = { route, onLost }
    const first = route.first?.key ?? ''
    const second = route.addresses[1]?.key
    const bySecond = this.#watches.get(first) ?? new Map<string | undefined, Set<Watch>>()
    const group = bySecond.get(second) ?? new Set()
    this.#watches.set(first, bySecond.set(second, group.add(watch)))
    return () => this.#remove(watch)
  }

  /** Fires, once each, the watches of every route that starts with `prefix`. */
  lose(prefix: Route, cause: () => OckamError): void {
    const bySecond = prefix.first && this.#watches.get(prefix.first.key)
    if (!bySecond) return
    const second = prefix.addresses[1]
    const groups = second ? [bySecond.get(second.key) ?? []] : [...bySecond.values()]
    let error: OckamError | undefined
    for (const watch of groups.flatMap((group) => [...group])) {
      if (!watch.route.startsWith(prefix) || !this.#remove(watch)) continue
      error ??= cause()
      watch.onLost(error)
    }
  }

  #remove(watch: Watch): boolean {
    const first = watch.route.first?.key ?? ''
    const second = watch.route.addresses[1]?.key
    const bySecond = this.#watches.get(first)
    const group = bySecond?.get(second)
    if (!bySecond || !group?.delete(watch)) return false
    if (group.size === 0) bySecond.delete(second)
    if (bySecond.size === 0) this.#watches.delete(first)
    return true
  }
}

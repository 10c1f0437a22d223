import { Address, type AddressLike } from './address.ts'
import { parseAddress } from './address-text.ts'

/** A route, its text form, or a list of parts. Anything with an `address`, such as a channel, is a part. */
export type RouteLike = Route | AddressLike | { readonly address: Address } | readonly RouteLike[]

/** The addresses that a message passes, in order. Immutable. */
export class Route {
  /** The route with no addresses. */
  static readonly empty: Route = new Route([])

  /** The addresses, next hop first. */
  readonly addresses: readonly Address[]

  /** Takes over the array, which must not change afterwards. */
  constructor(addresses: readonly Address[]) {
    this.addresses = addresses
  }

  /** Parses addresses joined by `;` or ` => `. Throws `invalid_route` with the position. */
  static parse(text: string): Route {
    if (text.trim() === '') return Route.empty
    const addresses: Address[] = []
    let start = 0
    for (const separator of text.matchAll(/;|=>|$/g)) {
      const [type, value] = parseAddress(text, start, separator.index)
      const bytes = Uint8Array.from(value, (char) => char.charCodeAt(0))
      addresses.push(Address.of(type, bytes))
      start = separator.index + separator[0].length
    }
    return new Route(addresses)
  }

  /** Makes a route of any accepted form. */
  static from(route: RouteLike): Route {
    if (route instanceof Route) return route
    if (typeof route === 'string') return Route.parse(route)
    if (route instanceof Address) return new Route([route])
    if ('address' in route) return new Route([route.address])
    return new Route(route.flatMap((part) => Route.from(part).addresses))
  }

  /** The number of addresses. */
  get length(): number {
    return this.addresses.length
  }

  /** The next hop. */
  get first(): Address | undefined {
    return this.addresses[0]
  }

  /** The destination. */
  get last(): Address | undefined {
    return this.addresses[this.addresses.length - 1]
  }

  /** A part of the route, as `Array.prototype.slice` takes it. */
  slice(start: number, end?: number): Route {
    return new Route(this.addresses.slice(start, end))
  }

  /** This route, entered through `address`. */
  prepend(address: Address): Route {
    return new Route([address, ...this.addresses])
  }

  /** This route, followed by `rest`. */
  concat(rest: RouteLike): Route {
    return new Route([...this.addresses, ...Route.from(rest).addresses])
  }

  /** Whether the first addresses of this route are those of `prefix`. */
  startsWith(prefix: Route): boolean {
    return prefix.addresses.every((address, index) => address.key === this.addresses[index]?.key)
  }

  /** Compares address by address. */
  equals(other: RouteLike): boolean {
    const route = Route.from(other)
    return route.length === this.length && this.startsWith(route)
  }

  /** Text that parses back to this route, such as `0#foo;1#example.com:4000`. */
  toString(): string {
    return this.addresses.join(';')
  }

  /** The text form. */
  toJSON(): string {
    return this.toString()
  }
}

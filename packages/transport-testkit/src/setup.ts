import type { Closable, Node, Transport } from '@ockam-ts/node'

/** A listener under test. */
export interface Listening {
  /** It closes with its node, and closing it closes the connections that it accepted. */
  readonly listener: Closable & { readonly flowId: string }
  /** What the transport dials to reach it. */
  readonly address: string
}

/** All that the suite needs of a transport. */
export interface TransportSetup {
  /** The transport to dial with. */
  readonly transport: Transport
  /** Starts a listener at an address that is free. */
  listen(node: Node): Listening | Promise<Listening>
  /** How many sockets, servers or other handles the transport holds now. Leaks show in it. */
  countOpen(): number
  /** An `unreliable` transport may lose, repeat and reorder messages, but not alter them. Default `reliable`. */
  readonly profile?: 'reliable' | 'unreliable' | undefined
  /** The limit that the transport gives its links, at least 512. Default 16 MiB. */
  readonly maxMessageBytes?: number | undefined
  /** Milliseconds that the suite waits for any one thing. Default 30,000. */
  readonly timeout?: number | undefined
}

import { concat, type Pieces } from './bytes.ts'
import type { Route } from './route.ts'

/** Facts attached to a message inside one node. They never reach the wire. */
export type LocalInfo = Readonly<Record<string, unknown>>

/** A message on its way through a node. */
export interface Message {
  /** Where it is going. On delivery, the first address is the receiver's own. */
  readonly onwardRoute: Route
  /** Where a reply goes. */
  readonly returnRoute: Route
  /** Borrowed wherever a message is passed: valid until that call returns. See {@link retain}. */
  readonly payload: Pieces
  /** The identifier proven by the last secure channel that decrypted it. */
  readonly peer?: string | undefined
  /** Facts that a worker of this node attached. */
  readonly localInfo?: LocalInfo | undefined
  /** OpenTelemetry headers as a JSON object, the form that they have on the wire. */
  readonly tracing?: string | undefined
  /** The wire protocol version of the link that it arrived on, or the one its sender set. */
  readonly protocolVersion?: number | undefined
  /** How many times it has been re-routed since it last entered a node. */
  readonly hops?: number | undefined
}

/**
 * What handing over a message returns. The message is always taken; a promise asks the sender to
 * wait for it before sending more. It never rejects.
 */
export type Backpressure = Promise<void> | undefined

/** The same message with other routes, for `forward`. It counts the hop, so that a loop dies out. */
export function reroute(message: Message, onwardRoute: Route, returnRoute: Route): Message {
  return rebuild(message, onwardRoute, returnRoute, message.payload, (message.hops ?? 0) + 1)
}

/** The same message with a payload of its own, to keep past the call that lent it. */
export function retain(message: Message): Message {
  return rebuild(message, message.onwardRoute, message.returnRoute, [concat(message.payload)], message.hops)
}

function rebuild(
  { peer, localInfo, tracing, protocolVersion }: Message,
  onwardRoute: Route,
  returnRoute: Route,
  payload: Pieces,
  hops: number | undefined,
): Message {
  return { onwardRoute, returnRoute, payload, peer, localInfo, tracing, protocolVersion, hops }
}

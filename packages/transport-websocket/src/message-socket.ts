import type { Clock } from '@ockam-ts/core'
import type { WebSocketOptions } from './options.ts'

/** No data is sent while a socket buffers this much, whatever credit the peer has granted. */
export const FULL_BYTES: number = 512 * 1024

/** An open WebSocket, as far as browsers and Node agree. */
export interface MessageSocket {
  /** Bytes that were sent and have not left yet. */
  readonly bufferedAmount: number
  /** Call it in the turn in which the socket opened. */
  listen(events: SocketEvents): void
  /** Takes the message over. */
  send(message: Uint8Array<ArrayBuffer>): void
  /** Begins the closing handshake, after what is buffered. */
  close(): void
  /** Lets go of the connection at once. */
  terminate(): void
}

export interface SocketEvents {
  /** A binary message, or undefined for text. */
  message(message: Uint8Array | undefined): void
  /** A socket that was full may have room again. */
  drained(): void
  /** The socket has ended, with the error that ended it if there was one. It may be called again. */
  closed(error?: unknown): void
}

/** Dials, and calls `opened` before any event can be missed. When the signal aborts, it leaves nothing. */
export type DialSocket = <Result>(
  url: URL,
  options: WebSocketOptions & { readonly clock: Clock; readonly signal: AbortSignal },
  opened: (socket: MessageSocket) => Result,
) => Promise<Result>

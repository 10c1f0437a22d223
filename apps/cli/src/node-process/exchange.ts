import { OckamError, stringCodec } from '@ockam-ts/core'
import { fromHex, toHex } from '@ockam-ts/core/wire'
import type { Ockam } from '@ockam-ts/ockam'

export interface Exchange {
  readonly to: string
  readonly text: string
  /** The text and the reply are bytes in hex. */
  readonly isHex: boolean
  readonly identity?: string | undefined
  readonly timeout: number
}

/** Sends one message, and resolves to the reply. */
export async function exchange(
  ockam: Ockam,
  { to, text, isHex, identity, timeout }: Exchange,
): Promise<string> {
  const body = isHex ? fromHex(text) : stringCodec.encode(text)
  const deadline = performance.now() + timeout
  const connection = await ockam.dialer(to, { identity }).dial({ timeout })
  try {
    const left = Math.max(1, Math.round(deadline - performance.now()))
    const reply = await ockam.node.sendAndReceive(connection.route, body, { timeout: left })
    return isHex ? toHex(reply.body) : stringCodec.decode(reply.body)
  } catch (error) {
    // A listener refuses an identity only after the handshake, by closing the channel.
    const cause = (connection.isClosed && (await connection.closed)) || error
    const { code, message } = OckamError.from(cause, 'send_failed', 'sending')
    throw new OckamError(code, `no reply from ${to}: ${message}`)
  } finally {
    await connection.close()
  }
}

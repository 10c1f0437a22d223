import { Address, formatHostPort, type HostPort, OckamError, parseHostPort, Route } from '@ockam-ts/core'
import { contiguous, encodeFrame } from '@ockam-ts/core/wire'
import type { Node, WaitOptions } from '@ockam-ts/node'
import { withDeadline } from '@ockam-ts/node/toolkit'
import { bindSocket } from './datagram-socket.ts'
import { FramePort } from './frame-port.ts'
import { isSameAddress, localAddressFor, resolveTarget } from './ip-address.ts'
import { decodeAddressAnswer, encodeAddressRequest, RENDEZVOUS_ADDRESS } from './rendezvous-message.ts'

const ASK_TIMEOUT = 3000
const ASK_INTERVAL = 500
// Makes the request larger than any answer. Bytes after a CBOR item are ignored.
const PADDING = new Uint8Array(48)

/** Resolves to the `ip:port` from which a rendezvous service sees a new socket. The timeout defaults to 3 s. */
export function askRendezvous(
  node: Node,
  address: string | number,
  options: WaitOptions = {},
): Promise<string> {
  const wait = { signal: options.signal, timeout: options.timeout ?? ASK_TIMEOUT }
  return withDeadline(node, `asking the rendezvous service at ${address}`, wait, async (signal) => {
    const server = await resolveTarget(address)
    const port = new FramePort(node, await bindSocket(localAddressFor(server)), {})
    try {
      return formatHostPort(await askAddress(node, port, server, signal))
    } finally {
      await port.close({ timeout: 0 })
    }
  })
}

/** The public address of a port that is not otherwise in use yet. Rejects with `no_rendezvous`. */
export async function learnAddress(node: Node, port: FramePort, server: HostPort): Promise<HostPort> {
  try {
    return await withDeadline(port, 'asking for an address', { timeout: ASK_TIMEOUT }, (signal) =>
      askAddress(node, port, server, signal),
    )
  } catch (cause) {
    if ((cause as OckamError).code !== 'timeout') throw cause
    const message = `the rendezvous service at ${formatHostPort(server)} does not answer; it is down, or UDP is blocked`
    throw new OckamError('no_rendezvous', message, { cause })
  }
}

function askAddress(node: Node, port: FramePort, server: HostPort, signal: AbortSignal): Promise<HostPort> {
  signal.throwIfAborted()
  // Nobody who has not seen the request can forge the answer.
  const returnRoute = new Route([Address.random()])
  const payload = [encodeAddressRequest(), PADDING]
  const request = encodeFrame({ onwardRoute: new Route([RENDEZVOUS_ADDRESS]), returnRoute, payload })
  return new Promise((resolve, reject) => {
    let cancel: () => void
    const ask = (): void => {
      cancel = node.clock.schedule(ASK_INTERVAL, ask)
      void port.send(request, server)
    }
    port.admits = (from) => isSameAddress(from, server)
    port.onFrame = ({ frame }) => {
      if (!frame.onwardRoute.equals(returnRoute)) return node.countDrop('foreign_datagram')
      resolve(parseHostPort(decodeAddressAnswer(contiguous(frame.payload))))
      cancel()
    }
    signal.addEventListener('abort', () => {
      cancel()
      reject(signal.reason)
    })
    ask()
  })
}

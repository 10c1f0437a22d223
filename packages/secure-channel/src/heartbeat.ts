import { type Clock, OckamError } from '@ockam-ts/core'
import type { Carrier, Closable } from '@ockam-ts/node'

// Behind a Rust relay, silence is all that a responder learns of an initiator that was killed.
const INTERVAL = 20_000
// Long enough for a browser that runs a hidden page's timers once a minute.
const RELEASE_AFTER = 90_000

export function sendHeartbeats(clock: Clock, channel: Closable, send: () => unknown): void {
  repeat(clock, channel, send)
}

export function expectHeartbeats(clock: Clock, channel: Closable & Carrier): void {
  repeat(clock, channel, () => {
    if (clock.monotonic() - channel.heardAt <= RELEASE_AFTER) return
    void channel.close({
      reason: new OckamError('peer_silent', `${channel.peer} has stopped sending heartbeats`),
    })
  })
}

function repeat(clock: Clock, channel: Closable, action: () => unknown): void {
  const tick = (): void => {
    cancel = clock.schedule(INTERVAL, tick, { background: true })
    action()
  }
  let cancel = clock.schedule(INTERVAL, tick, { background: true })
  channel.onClose(() => cancel())
}

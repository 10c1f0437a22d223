import { systemClock } from '@ockam-ts/core'

/** A clock that stands at `time` until a test sets another. */
export function clockAt(time) {
  return {
    ...systemClock,
    time,
    now() {
      return this.time
    },
  }
}

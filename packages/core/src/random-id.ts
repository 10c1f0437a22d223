import { toHex } from './bytes.ts'

const ID_BYTES = 16
// One call to the system's generator costs as much as a hundred ids, and every stream takes some.
const pool = new Uint8Array(ID_BYTES * 128)
let used = pool.length

/** 128 unguessable bits as 32 hex digits. */
export function randomId(): string {
  if (used === pool.length) {
    crypto.getRandomValues(pool)
    used = 0
  }
  used += ID_BYTES
  return toHex(pool.subarray(used - ID_BYTES, used))
}

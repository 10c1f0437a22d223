import { createCipheriv, createHash } from 'node:crypto'
import type { Writable } from 'node:stream'

const BLOCK = Buffer.alloc(64 * 1024)

/** Bytes that never repeat, so that a gap or a swap changes their hash. The same seed gives the same ones. */
export function* sampleData(length: number, seed = 0): Generator<Buffer> {
  const keystream = createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16))
  for (let left = length; left > 0; left -= BLOCK.length) yield keystream.update(BLOCK.subarray(0, left))
}

export function sampleHash(length: number, seed = 0): string {
  const hash = createHash('sha256')
  for (const block of sampleData(length, seed)) hash.update(block)
  return hash.digest('hex')
}

/** Writes sample data as fast as it is taken, without ending. It stops early if the writable closes. */
export async function writeSample(writable: Writable, length: number, seed = 0): Promise<void> {
  for (const block of sampleData(length, seed)) {
    if (writable.destroyed) return
    if (!writable.write(block)) await new Promise((resolve) => writable.write('', resolve))
  }
}

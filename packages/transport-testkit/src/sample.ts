import { equalBytes } from '@ockam-ts/core/wire'
import { check } from './verdict.ts'

/** A body whose length is its name and decides its bytes, so that a receiver can check it alone. */
export function sample(size: number): Uint8Array {
  const body = new Uint8Array(size)
  for (let i = 0; i < size; i++) body[i] = Math.imul(i + size + 1, 0x9e3779b1) >>> 24
  return body
}

export function checkIntact(body: Uint8Array, sizesSent: ReadonlySet<number>): void {
  check(sizesSent.has(body.length), `a body of ${body.length} bytes arrived, but none of that size was sent`)
  check(equalBytes(body, sample(body.length)), `a body of ${body.length} bytes arrived altered`)
}

/** `count` sizes, from `first` up. */
export function sizesFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index)
}

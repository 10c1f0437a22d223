/** How far from the highest accepted nonce another may lie, either way. Rust uses the same. */
const REACH = 32

/** Accepts each nonce once, and tolerates some loss and reordering. */
export class ReplayWindow {
  #highest = 0
  #hasHighest = false
  /** Bit i is set if nonce `highest - 1 - i` has been accepted. */
  #earlier = 0

  get highest(): number {
    return this.#highest
  }

  admits(nonce: number): boolean {
    const behind = this.#highest - nonce
    if (Math.abs(behind) > REACH) return false
    if (behind === 0) return !this.#hasHighest
    return behind < 0 || (this.#earlier & (1 << (behind - 1))) === 0
  }

  /** Call only after the tag has verified, or a forged nonce could move the window. */
  accept(nonce: number): void {
    const ahead = nonce - this.#highest
    if (ahead < 0) {
      this.#earlier |= 1 << (-ahead - 1)
      return
    }
    if (ahead > 0) {
      // JavaScript shifts by 32 as if by 0.
      const shifted = ahead === REACH ? 0 : this.#earlier << ahead
      this.#earlier = shifted | (Number(this.#hasHighest) << (ahead - 1))
    }
    this.#highest = nonce
    this.#hasHighest = true
  }
}

/** What keeping one piece of data costs beside its bytes, so that tiny pieces are bounded too. */
export const PIECE_OVERHEAD = 256

/** Memory that all streams of a node share. Windows may promise more; what is held cannot pass it. */
export class Budget {
  limit: number
  used = 0

  constructor(limit: number) {
    this.limit = limit
  }

  get isSpent(): boolean {
    return this.used >= this.limit
  }

  hasRoomFor(length: number): boolean {
    return this.used + length + PIECE_OVERHEAD <= this.limit
  }

  get isTight(): boolean {
    return this.used >= this.limit / 2
  }
}

/** Sending and receiving are kept apart, so that readers that have stopped cannot starve every sender. */
export interface Budgets {
  readonly sending: Budget
  readonly receiving: Budget
}

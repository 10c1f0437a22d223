/** The index of the first item of a sorted list that is above a mark, or the list's length. */
export function firstAbove<Item>(sorted: readonly Item[], isAbove: (item: Item) => boolean): number {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isAbove(sorted[middle] as Item)) high = middle
    else low = middle + 1
  }
  return low
}

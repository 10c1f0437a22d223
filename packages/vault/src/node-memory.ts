import { MessageChannel, type MessagePort } from 'node:worker_threads'

let closedPort: MessagePort | undefined

/**
 * Frees the memory behind `bytes` at once, by handing it to a closed port. The next cipher output
 * then reuses it while it is still in cache.
 */
export function freeNow(bytes: Uint8Array): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1
    closedPort.close()
    // glibc gives freed memory back to the kernel, which doubles the cost of the cipher in page faults,
    // unless it has seen a larger block freed. See M_MMAP_THRESHOLD in mallopt(3).
    freeNow(Buffer.allocUnsafeSlow(2 * 1024 * 1024))
  }
  closedPort.postMessage(undefined, [bytes.buffer as ArrayBuffer])
}

const PAGE_BYTES = 4096
const MARGIN = 128

/**
 * Node copies a cipher's output into the next block of the heap. If the length is about a whole number
 * of pages, as reads often are, AMD's processors make that copy fifteen times more slowly.
 */
export function unalignedPieces(piece: Uint8Array): Uint8Array[] {
  if (piece.length < PAGE_BYTES || (piece.length + MARGIN / 2) % PAGE_BYTES >= MARGIN) return [piece]
  return [piece.subarray(0, 2 * MARGIN), piece.subarray(2 * MARGIN)]
}

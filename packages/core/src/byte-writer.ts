import { toUtf8 } from './bytes.ts'

// Allocating a typed array costs more than filling a header, so headers are cut from a shared slab.
const SLAB_BYTES = 16 * 1024
const ASCII = /^[ -~]*$/
let slab = new Uint8Array(0)
let slabUsed = 0

/** Builds a header or a small message. */
export class ByteWriter {
  #buffer: Uint8Array
  #start: number
  #end: number
  #limit: number

  constructor() {
    this.#buffer = slab
    this.#start = this.#end = this.#limit = slabUsed
  }

  /** Appends one byte. */
  byte(value: number): this {
    this.#reserve(1)
    this.#buffer[this.#end++] = value
    return this
  }

  /** Appends bytes as they are. */
  bytes(bytes: Uint8Array): this {
    this.#reserve(bytes.length)
    this.#buffer.set(bytes, this.#end)
    this.#end += bytes.length
    return this
  }

  /** Appends text that holds one byte per character. */
  byteString(text: string): this {
    this.#reserve(text.length)
    for (let i = 0; i < text.length; i++) this.#buffer[this.#end++] = text.charCodeAt(i)
    return this
  }

  /** Appends an unsigned big-endian integer of `size` bytes. */
  bigEndian(value: number, size: number): this {
    this.#reserve(size)
    for (let i = size - 1, rest = value; i >= 0; i--, rest = Math.floor(rest / 256)) {
      this.#buffer[this.#end + i] = rest % 256
    }
    this.#end += size
    return this
  }

  /** Appends an unsigned LEB128 integer. */
  varint(value: number): this {
    let rest = value
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte((rest % 0x80) | 0x80)
    return this.byte(rest)
  }

  /** Appends UTF-8 text after its varint length. */
  string(text: string): this {
    if (ASCII.test(text)) return this.varint(text.length).byteString(text)
    const bytes = toUtf8(text)
    return this.varint(bytes.length).bytes(bytes)
  }

  /** The bytes written. They never change, but share their ArrayBuffer with other writers' bytes. */
  finish(): Uint8Array {
    if (this.#isLastInSlab()) slabUsed = this.#limit = this.#end
    return this.#buffer.subarray(this.#start, this.#end)
  }

  #isLastInSlab(): boolean {
    return this.#buffer === slab && this.#limit === slabUsed
  }

  #reserve(count: number): void {
    if (this.#end + count <= this.#limit) return
    const written = this.#end - this.#start
    const size = 2 * written + count + 128
    if (this.#isLastInSlab() && this.#start + size <= slab.length) {
      slabUsed = this.#limit = this.#start + size
      return
    }
    const previous = this.#buffer.subarray(this.#start, this.#end)
    if (size > SLAB_BYTES / 4) {
      this.#buffer = new Uint8Array(size)
      this.#start = 0
    } else {
      if (slabUsed + size > slab.length) {
        slab = new Uint8Array(SLAB_BYTES)
        slabUsed = 0
      }
      this.#buffer = slab
      this.#start = slabUsed
      slabUsed += size
    }
    this.#buffer.set(previous, this.#start)
    this.#end = this.#start + written
    this.#limit = this.#start + size
  }
}

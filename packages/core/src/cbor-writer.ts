import { byteStringOf } from './address.ts'
import { ByteWriter } from './byte-writer.ts'
import { toUtf8 } from './bytes.ts'
import type { Route } from './route.ts'

/** Writes the CBOR envelopes that every message wears, with definite lengths and shortest integers. */
export class CborWriter extends ByteWriter {
  /** Appends an unsigned integer. */
  uint(value: number): this {
    return this.#head(0x00, value)
  }

  /** Announces a byte string whose content the caller supplies as further pieces. */
  bytesHead(length: number): this {
    return this.#head(0x40, length)
  }

  /** Appends a text string, or `null` for undefined. */
  optionalText(text: string | undefined): this {
    if (text === undefined) return this.byte(0xf6)
    const bytes = toUtf8(text)
    return this.#head(0x60, bytes.length).bytes(bytes)
  }

  /** Opens an array. */
  array(length: number): this {
    return this.#head(0x80, length)
  }

  /** Appends a route. */
  route(route: Route): this {
    this.array(route.length)
    for (const address of route.addresses) {
      const value = byteStringOf(address)
      this.array(2).uint(address.type).bytesHead(value.length).byteString(value)
    }
    return this
  }

  #head(major: number, argument: number): this {
    if (argument < 24) return this.byte(major | argument)
    if (argument < 0x100) return this.byte(major | 24).byte(argument)
    if (argument < 0x1_0000) return this.byte(major | 25).bigEndian(argument, 2)
    if (argument < 0x1_0000_0000) return this.byte(major | 26).bigEndian(argument, 4)
    return this.byte(major | 27).bigEndian(argument, 8)
  }
}

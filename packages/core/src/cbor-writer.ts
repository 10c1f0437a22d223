import { byteStringOf } from './address.ts'
import { ByteWriter } from './byte-writer.ts'
import { toUtf8 } from './bytes.ts'
import { OckamError } from './error.ts'
import type { Route } from './route.ts'

/**
 * Writes CBOR as Rust does, with definite lengths and shortest integers. cbor-x would write a large
 * integer as a float and a small bigint in nine bytes, which Rust refuses, and would copy payloads.
 */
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

  /** Appends data: numbers, bigints, strings, booleans, `null`, bytes, arrays, `Map`s and plain objects. */
  value(value: unknown): this {
    if (value === undefined || value === null || typeof value === 'string')
      return this.optionalText(value ?? undefined)
    if (typeof value === 'boolean') return this.byte(value ? 0xf5 : 0xf4)
    if (typeof value === 'bigint' || Number.isSafeInteger(value))
      return this.#integer(BigInt(value as number))
    if (typeof value === 'number') return this.#eightBytes(0xfb, (view) => view.setFloat64(0, value))
    if (value instanceof Uint8Array) return this.bytesHead(value.length).bytes(value)
    if (Array.isArray(value)) return this.array(value.length).#values(value)
    if (value instanceof Map) return this.#head(0xa0, value.size).#values([...value].flat())
    const kind = Object.prototype.toString.call(value).slice(8, -1)
    if (kind !== 'Object')
      throw new OckamError('invalid_argument', `a ${kind} has no form in CBOR without tags`)
    return this.value(new Map(Object.entries(value).filter(([, item]) => item !== undefined)))
  }

  #values(values: readonly unknown[]): this {
    for (const value of values) this.value(value)
    return this
  }

  #integer(value: bigint): this {
    const [major, argument] = value < 0n ? [0x20, -1n - value] : [0x00, value]
    if (argument < 2n ** 32n) return this.#head(major, Number(argument))
    if (argument >= 2n ** 64n)
      throw new OckamError('invalid_argument', 'an integer in CBOR has at most 64 bits')
    return this.#eightBytes(major | 27, (view) => view.setBigUint64(0, argument))
  }

  #eightBytes(initial: number, fill: (view: DataView) => void): this {
    const bytes = new Uint8Array(8)
    fill(new DataView(bytes.buffer))
    return this.byte(initial).bytes(bytes)
  }

  #head(major: number, argument: number): this {
    if (argument < 24) return this.byte(major | argument)
    if (argument < 0x100) return this.byte(major | 24).byte(argument)
    if (argument < 0x1_0000) return this.byte(major | 25).bigEndian(argument, 2)
    if (argument < 0x1_0000_0000) return this.byte(major | 26).bigEndian(argument, 4)
    return this.byte(major | 27).bigEndian(argument, 8)
  }
}

import { parseAddress, printValue } from './address-text.ts'
import { fromUtf8, toByteString, toUtf8 } from './bytes.ts'
import { OckamError } from './error.ts'
import { randomId } from './random-id.ts'

/** An address, or its text form such as `echoer` or `1#example.com:4000`. */
export type AddressLike = Address | string

/** Names a worker (type 0) or a place that a transport can dial. Immutable. */
export class Address {
  /** 0 for a worker; otherwise the transport's number, such as 1 for TCP. */
  readonly type: number
  /** Equal for equal addresses, so it serves as a Map key. Not meant for display. */
  readonly key: string

  private constructor(type: number, value: string) {
    this.type = type
    // Workers are looked up once per hop, so their keys take no concatenation.
    this.key = type === 0 ? value : String.fromCharCode(0x100 + type) + value
  }

  /** Makes an address from a value taken literally: nothing in it is syntax. */
  static of(type: number, value: Uint8Array | string): Address {
    if (!Number.isInteger(type) || type < 0 || type > 255) {
      throw new OckamError('invalid_route', `an address type is a number from 0 to 255, not ${type}`)
    }
    return new Address(type, toByteString(typeof value === 'string' ? toUtf8(value) : value))
  }

  /** Parses `type#value`, where the type defaults to 0. Throws `invalid_route` with the position. */
  static parse(text: string): Address {
    return new Address(...parseAddress(text, 0, text.length))
  }

  /** Parses text, and returns an address as it is. */
  static from(address: AddressLike): Address {
    return typeof address === 'string' ? Address.parse(address) : address
  }

  /** A worker address that nobody can guess. */
  static random(): Address {
    return new Address(0, randomId())
  }

  /** A copy of the value. */
  get bytes(): Uint8Array {
    const value = byteStringOf(this)
    const bytes = new Uint8Array(value.length)
    for (let i = 0; i < value.length; i++) bytes[i] = value.charCodeAt(i)
    return bytes
  }

  /** The value as text, unescaped. Throws `malformed` if it is not UTF-8. */
  get value(): string {
    return fromUtf8(this.bytes)
  }

  /** Compares type and value. */
  equals(other: AddressLike): boolean {
    return this.key === Address.from(other).key
  }

  /** Text that parses back to this address, whatever its bytes, and is safe to log. */
  toString(): string {
    return `${this.type}#${printValue(this.bytes)}`
  }

  /** The text form. */
  toJSON(): string {
    return this.toString()
  }
}

/** The value with one character per byte. */
export function byteStringOf(address: Address): string {
  return address.type === 0 ? address.key : address.key.slice(1)
}

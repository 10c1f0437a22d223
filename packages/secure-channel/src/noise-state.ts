import { OckamError } from '@ockam-ts/core'
import { ByteWriter, concat, toUtf8 } from '@ockam-ts/core/wire'
import { cryptoProvider } from '@ockam-ts/vault'

const PROTOCOL_NAME = toUtf8('OCKAM_XX_25519_AES256_GCM_SHA256')

/** The GCM nonce for a counter: four zero bytes, then the counter as 64 bits, big-endian. */
export function ivOf(counter: number): Uint8Array {
  return new ByteWriter().bigEndian(0, 4).bigEndian(counter, 8).finish()
}

/** The SymmetricState of the Noise specification, section 5.2, with an empty prologue. */
export class NoiseState {
  #chainingKey = PROTOCOL_NAME
  #hash = cryptoProvider.sha256(PROTOCOL_NAME)
  #key: Uint8Array = new Uint8Array(0)
  #counter = 0

  mixHash(data: Uint8Array): void {
    this.#hash = cryptoProvider.sha256(this.#hash, data)
  }

  mixKey(sharedSecret: Uint8Array): void {
    ;[this.#chainingKey, this.#key] = this.#derive(sharedSecret)
    this.#counter = 0
  }

  seal(plaintext: Uint8Array): Uint8Array {
    const sealed = concat(cryptoProvider.seal(this.#key, ivOf(this.#counter++), [plaintext], this.#hash))
    this.mixHash(sealed)
    return sealed
  }

  open(sealed: Uint8Array): Uint8Array {
    const plaintext = cryptoProvider.open(this.#key, ivOf(this.#counter++), sealed, this.#hash)
    if (!plaintext) throw new OckamError('handshake_failed', 'a handshake message was forged or damaged')
    this.mixHash(sealed)
    return plaintext
  }

  split(): [Uint8Array, Uint8Array] {
    return this.#derive(new Uint8Array(0))
  }

  #derive(input: Uint8Array): [Uint8Array, Uint8Array] {
    const output = cryptoProvider.hkdf(this.#chainingKey, input, 64)
    return [output.slice(0, 32), output.slice(32)]
  }
}

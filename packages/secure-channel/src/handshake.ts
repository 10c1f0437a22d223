import { OckamError } from '@ockam-ts/core'
import { concat } from '@ockam-ts/core/wire'
import { cryptoProvider, type KeyPair } from '@ockam-ts/vault'
import { NoiseState } from './noise-state.ts'

/** One side of a handshake: its static key, what it says, and what it makes of the other side. */
export interface Party<Peer> {
  readonly staticKey: Uint8Array
  agree(theirs: Uint8Array): Promise<Uint8Array>
  readonly hello: Uint8Array
  /** Rejects unless the hello vouches for the static key and its identity is trusted. */
  authenticate(hello: Uint8Array, staticKey: Uint8Array): Promise<Peer>
}

/** Carries the three messages. */
export interface Exchange {
  send(message: Uint8Array): void
  receive(): Promise<Uint8Array>
}

export interface SessionKeys {
  readonly sendKey: Uint8Array
  readonly receiveKey: Uint8Array
}

export const MAX_HANDSHAKE_BYTES = 65_535
export const HANDSHAKE_TIMEOUT = 10_000
const KEY_BYTES = 32
const SEALED_KEY_BYTES = 48
const TAG_BYTES = 16

// Noise XX:  -> e   <- e, ee, s, es   -> s, se
// Ockam gives the first key of the split to the responder, the reverse of the specification.

export async function initiate<Peer>(
  exchange: Exchange,
  self: Party<Peer>,
  ephemeral: KeyPair<'x25519'> = cryptoProvider.generateKeyPair('x25519'),
): Promise<{ keys: SessionKeys; peer: Peer }> {
  const noise = new NoiseState()
  noise.mixHash(ephemeral.publicKey.bytes)
  noise.mixHash(new Uint8Array(0))
  exchange.send(ephemeral.publicKey.bytes)

  const second = checkSize(await exchange.receive(), KEY_BYTES + SEALED_KEY_BYTES + TAG_BYTES)
  const theirEphemeral = second.subarray(0, KEY_BYTES)
  noise.mixHash(theirEphemeral)
  noise.mixKey(cryptoProvider.agree(ephemeral, theirEphemeral))
  const [theirStatic, theirHello] = openIdentity(noise, ephemeral, second.subarray(KEY_BYTES))
  // Before the third message, so that an untrusted responder never learns who called.
  const peer = await self.authenticate(theirHello, theirStatic)

  exchange.send(checkSize(await sealIdentity(noise, self, theirEphemeral), 0))
  const [receiveKey, sendKey] = noise.split()
  return { keys: { sendKey, receiveKey }, peer }
}

/** Leaves `authenticate` to the caller, who needs the keys even to say that it refuses. */
export async function respond(
  exchange: Exchange,
  self: Omit<Party<unknown>, 'authenticate'>,
  ephemeral: KeyPair<'x25519'> = cryptoProvider.generateKeyPair('x25519'),
): Promise<{ keys: SessionKeys; hello: Uint8Array; staticKey: Uint8Array }> {
  const noise = new NoiseState()
  const first = checkSize(await exchange.receive(), KEY_BYTES)
  const theirEphemeral = first.subarray(0, KEY_BYTES)
  noise.mixHash(theirEphemeral)
  noise.mixHash(first.subarray(KEY_BYTES))

  noise.mixHash(ephemeral.publicKey.bytes)
  noise.mixKey(cryptoProvider.agree(ephemeral, theirEphemeral))
  const sealed = await sealIdentity(noise, self, theirEphemeral)
  exchange.send(checkSize(concat([ephemeral.publicKey.bytes, sealed]), 0))

  const third = checkSize(await exchange.receive(), SEALED_KEY_BYTES + TAG_BYTES)
  const [staticKey, hello] = openIdentity(noise, ephemeral, third)
  const [sendKey, receiveKey] = noise.split()
  return { keys: { sendKey, receiveKey }, hello, staticKey }
}

async function sealIdentity(
  noise: NoiseState,
  self: Omit<Party<unknown>, 'authenticate'>,
  theirEphemeral: Uint8Array,
): Promise<Uint8Array> {
  const sealedKey = noise.seal(self.staticKey)
  noise.mixKey(await self.agree(theirEphemeral))
  return concat([sealedKey, noise.seal(self.hello)])
}

function openIdentity(
  noise: NoiseState,
  ephemeral: KeyPair<'x25519'>,
  sealed: Uint8Array,
): [staticKey: Uint8Array, hello: Uint8Array] {
  const staticKey = noise.open(sealed.subarray(0, SEALED_KEY_BYTES))
  noise.mixKey(cryptoProvider.agree(ephemeral, staticKey))
  return [staticKey, noise.open(sealed.subarray(SEALED_KEY_BYTES))]
}

function checkSize(message: Uint8Array, least: number): Uint8Array {
  if (message.length >= least && message.length <= MAX_HANDSHAKE_BYTES) return message
  const problem = `a handshake message has ${message.length} bytes, outside ${least} to ${MAX_HANDSHAKE_BYTES}`
  throw new OckamError('handshake_failed', problem)
}

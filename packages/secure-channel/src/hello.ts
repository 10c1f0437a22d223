import { asArray, decodeCbor, encodeCbor } from '@ockam-ts/core/wire'

/** What each side says about itself in the handshake. The parts are still encoded, and not yet verified. */
export interface Hello {
  readonly history: Uint8Array
  readonly attestation: Uint8Array
  readonly credentials: readonly Uint8Array[]
  /** The sender is ockam-ts: it takes notices of lost routes and, as an initiator, sends heartbeats. */
  readonly isExtended: boolean
}

// Found by its key and not its place, since a later Rust release may add elements too.
const EXTENSION_KEY = 'ockam-ts'
// Each one costs two signature checks, and Rust sends at most one.
const MAX_CREDENTIALS = 4

export function encodeHello({ history, attestation, credentials, isExtended }: Hello): Uint8Array {
  const extension = isExtended ? [new Map([[EXTENSION_KEY, 1]])] : []
  return encodeCbor([decodeCbor(history), decodeCbor(attestation), credentials.map(decodeCbor), ...extension])
}

export function decodeHello(bytes: Uint8Array): Hello {
  const [history, attestation, credentials, ...extra] = asArray(decodeCbor(bytes), 'a hello', 3)
  return {
    history: encodeCbor(history),
    attestation: encodeCbor(attestation),
    credentials: credentialList(credentials),
    isExtended: extra.some((element) => element instanceof Map && element.has(EXTENSION_KEY)),
  }
}

export function credentialList(value: unknown): Uint8Array[] {
  return asArray(value, 'the credentials').slice(0, MAX_CREDENTIALS).map(encodeCbor)
}

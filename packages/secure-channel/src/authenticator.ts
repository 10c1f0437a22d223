import { OckamError } from '@ockam-ts/core'
import { equalBytes } from '@ockam-ts/core/wire'
import {
  type ChangeHistory,
  type Credential,
  parseHistory,
  recognizeHistory,
  verifyAttestation,
} from '@ockam-ts/identity'
import type { Node } from '@ockam-ts/node'
import type { Party } from './handshake.ts'
import { decodeHello, encodeHello } from './hello.ts'
import type { SecureOptions } from './secure-channel.ts'
import { whyUntrusted } from './trust.ts'

export interface AuthenticatedPeer {
  readonly history: ChangeHistory
  readonly isExtended: boolean
}

/** Proves this side's identity and judges the other's, in handshakes and in refreshes. */
export class Authenticator {
  readonly options: SecureOptions
  readonly #node: Node

  constructor(node: Node, options: SecureOptions) {
    if (typeof options.trust !== 'function') {
      throw new OckamError('invalid_argument', 'a secure channel needs `trust`: only(identifier), or anyone')
    }
    if (!options.identity) throw new OckamError('invalid_argument', 'a secure channel needs an `identity`')
    this.#node = node
    this.options = options
  }

  /** This side of one handshake, with the credential that its hello holds. */
  async party(
    signal: AbortSignal,
  ): Promise<Party<AuthenticatedPeer> & { readonly presented: Credential | undefined }> {
    const { identity, credential } = this.options
    const presented =
      credential && 'current' in credential ? await credential.current({ signal }) : credential
    const { history, attestation, agree } = await identity.channelKey()
    signal.throwIfAborted()
    const credentials = presented ? [presented.encoded] : []
    return {
      staticKey: attestation.key.bytes,
      agree,
      presented,
      hello: encodeHello({
        history: history.encoded,
        attestation: attestation.encoded,
        credentials,
        isExtended: true,
      }),
      authenticate: (hello, staticKey) => this.#authenticate(hello, staticKey),
    }
  }

  /** Takes a refresh from `known`. Its credential counts at once; the promise is for storing its history. */
  async refresh(
    known: ChangeHistory,
    encoded: Uint8Array,
    credentials: readonly Uint8Array[],
  ): Promise<ChangeHistory> {
    const isUnchanged = equalBytes(encoded, known.encoded)
    const history = isUnchanged ? known : parseHistory(encoded)
    if (history.identifier !== known.identifier) {
      throw new OckamError('invalid_history', `${known.identifier} sent the history of ${history.identifier}`)
    }
    if (!isUnchanged) await recognizeHistory(this.options.identity.histories, history)
    const credential = this.#lastValid(credentials, history.identifier)
    if (credential) this.options.attributes?.accept(credential)
    return history
  }

  async #authenticate(encodedHello: Uint8Array, staticKey: Uint8Array): Promise<AuthenticatedPeer> {
    const { identity, trust, attributes } = this.options
    const hello = decodeHello(encodedHello)
    const history = parseHistory(hello.history)
    const { identifier } = history
    const { key } = verifyAttestation(hello.attestation, history, this.#node.clock.now())
    if (key.algorithm !== 'x25519' || !equalBytes(key.bytes, staticKey)) {
      throw new OckamError(
        'invalid_attestation',
        `the peer claims to be ${identifier}, but does not hold its key`,
      )
    }
    const credential = this.#lastValid(hello.credentials, identifier)
    if ((await trust({ identifier, history, attributes: credential?.attributes })) !== true) {
      throw new OckamError('untrusted_identity', `the peer is ${identifier}, but ${whyUntrusted(trust)}`)
    }
    // Only now is anything about the peer stored.
    await recognizeHistory(identity.histories, history)
    if (credential) attributes?.accept(credential)
    return { history, isExtended: hello.isExtended }
  }

  #lastValid(credentials: readonly Uint8Array[], subject: string): Credential | undefined {
    for (const encoded of credentials.toReversed()) {
      try {
        return this.options.attributes?.verify(encoded, subject)
      } catch (error) {
        const { code, message } = OckamError.from(error, 'invalid_credential', 'verifying a credential')
        this.#node.countDrop('bad_credential')
        this.#node.logger.warn({ peer: subject, code, cause: message }, 'ignored a credential')
      }
    }
    return undefined
  }
}

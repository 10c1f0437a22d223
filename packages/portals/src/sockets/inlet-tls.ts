import { statSync } from 'node:fs'
import { createSecureContext, type SecureContext } from 'node:tls'
import { OckamError } from '@ockam-ts/core'
import { asBytes, asMap, decodeCbor, encodeCbor } from '@ockam-ts/core/wire'
import type { ChannelOpener, Destination, Dialer, Node } from '@ockam-ts/node'
import { toDialers } from '@ockam-ts/node/toolkit'
import { readPemFile } from './pem-file.ts'

/** Where an inlet gets the certificate with which it serves TLS. A renewed one is picked up by itself. */
export type InletTls =
  | {
      /** A PEM file with the certificate and its chain. */
      readonly certFile: string
      /** A PEM file with the private key. */
      readonly keyFile: string
    }
  | {
      /** A worker that hands out certificates, as Rust's certificate providers do. */
      readonly provider: Destination | Dialer
      /** Opens the `/secure` steps on the way to it. */
      readonly secure?: ChannelOpener | undefined
    }

export type CertificateSource = () => Promise<SecureContext>

const FILE_RECHECK_INTERVAL = 1000
const PROVIDER_RECHECK_INTERVAL = 10 * 60_000
const READY = 0

export function certificateSource(node: Node, tls: InletTls): CertificateSource {
  if ('provider' in tls) {
    const [dialer] = toDialers(node, { to: tls.provider, secure: tls.secure }) as [Dialer]
    return cached(node, PROVIDER_RECHECK_INTERVAL, undefined, () => fetchCertificate(node, dialer))
  }
  const stamp = (): string => [tls.certFile, tls.keyFile].map((path) => statSync(path).ctimeMs).join()
  const read = (): SecureContext => toContext(readPemFile(tls.certFile), readPemFile(tls.keyFile))
  let context = read()
  let readAt = stamp()
  return cached(node, FILE_RECHECK_INTERVAL, context, async () => {
    const now = stamp()
    if (now !== readAt) context = read()
    readAt = now
    return context
  })
}

/** A renewal that fails leaves the last good certificate in use. */
function cached(
  node: Node,
  lifetime: number,
  initial: SecureContext | undefined,
  load: CertificateSource,
): CertificateSource {
  let good = initial
  let loading: Promise<SecureContext> | undefined
  let staleAt = node.clock.monotonic() + (initial ? lifetime : 0)
  const reload = async (): Promise<SecureContext> => {
    staleAt = node.clock.monotonic() + lifetime
    try {
      good = await load()
    } catch (error) {
      if (!good) throw error
      node.logger.warn({ err: error }, "could not renew an inlet's certificate")
    } finally {
      loading = undefined
    }
    return good
  }
  return async () => {
    if (!good || node.clock.monotonic() >= staleAt) loading ??= reload()
    return good ?? (loading as Promise<SecureContext>)
  }
}

async function fetchCertificate(node: Node, dialer: Dialer): Promise<SecureContext> {
  const wait = { timeout: 10_000 }
  const connection = await dialer.dial(wait)
  try {
    const reply = await node.sendAndReceive(connection.route, encodeCbor([]), wait)
    const response = asMap(decodeCbor(reply.body), "a certificate provider's answer")
    if (response.get(1) !== READY)
      throw new OckamError('invalid_certificate', `${dialer.name} has no certificate ready`)
    const certificate = asMap(response.get(2), 'a certificate')
    const pem = (key: number): Buffer => Buffer.from(asBytes(certificate.get(key), 'a part of a certificate'))
    return toContext(pem(1), pem(2))
  } finally {
    await connection.close()
  }
}

function toContext(cert: string | Buffer, key: string | Buffer): SecureContext {
  try {
    return createSecureContext({ cert, key })
  } catch (error) {
    throw OckamError.from(error, 'invalid_certificate', 'the certificate and key cannot be used')
  }
}

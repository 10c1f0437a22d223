import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryFolder } from './programs.ts'

/** A certificate and its key, as PEM. */
export interface Certificate {
  readonly cert: string
  readonly key: string
}

const REQUEST =
  'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test -keyout -'

/** A fresh self-signed certificate for these alternative names. */
export function selfSigned(names = 'DNS:localhost,IP:127.0.0.1'): Certificate {
  const words = [...REQUEST.split(' '), '-addext', `subjectAltName=${names}`]
  const pem = execFileSync('openssl', words, { encoding: 'utf8', stdio: 'pipe' })
  const at = pem.indexOf('-----BEGIN CERTIFICATE')
  return { key: pem.slice(0, at), cert: pem.slice(at) }
}

/** As `selfSigned`, and also in two files that last until the test ends. */
export function selfSignedFiles(names?: string): Certificate & { certFile: string; keyFile: string } {
  const { cert, key } = selfSigned(names)
  const folder = temporaryFolder()
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')]
  writeFileSync(certFile, cert)
  writeFileSync(keyFile, key)
  return { cert, key, certFile, keyFile }
}

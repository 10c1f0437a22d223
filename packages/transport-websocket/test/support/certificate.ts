import { execFileSync } from 'node:child_process'

/** A fresh self-signed certificate and its key, as PEM. */
export function selfSigned(names = 'DNS:localhost,IP:127.0.0.1') {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test'
  const pem = execFileSync(
    'openssl',
    [...request.split(' '), '-keyout', '-', '-addext', `subjectAltName=${names}`],
    {
      encoding: 'utf8',
      stdio: 'pipe',
    },
  )
  const at = pem.indexOf('-----BEGIN CERTIFICATE')
  return { key: pem.slice(0, at), cert: pem.slice(at) }
}

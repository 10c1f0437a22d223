import { HttpError } from '../replies.ts'

export function refusePrivileged(kind: string): void {
  if (!kind.startsWith('privileged')) return
  const reason = 'privileged portals need eBPF and raw sockets, which ockam-ts does not use'
  throw new HttpError(501, 'unsupported', `kind: ${reason}; leave "privileged" out of the kind`)
}

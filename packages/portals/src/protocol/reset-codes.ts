import { OckamError } from '@ockam-ts/core'

// A peer picks among these texts and supplies none, so nothing of its making reaches a log.
const EXPLANATIONS: Record<string, string> = {
  access_denied: 'its policy does not admit this identity',
  target_failed: 'it could not connect to its target',
  socket_reset: 'the application there reset its connection',
  portal_closed: 'the portal there was closed',
  too_many_streams: 'it has too many streams open',
  unknown_stream: 'it no longer knows the stream; it may have restarted',
  resume_timeout: 'the route stayed down for too long',
  protocol_violation: 'this end broke the stream protocol',
  stream_aborted: 'the program there aborted it',
}

/** The code that tells the other end why a stream was reset. */
export function resetCodeOf({ code }: OckamError): string {
  return Object.hasOwn(EXPLANATIONS, code) ? code : 'stream_aborted'
}

/** The error for a reset from the other end. */
export function errorOfReset(code: string): OckamError {
  const known = Object.hasOwn(EXPLANATIONS, code) ? code : 'stream_aborted'
  return new OckamError(known, `the other end reset the stream: ${EXPLANATIONS[known]}`)
}

export function violation(problem: string): OckamError {
  return new OckamError('protocol_violation', `the other end broke the stream protocol: ${problem}`)
}

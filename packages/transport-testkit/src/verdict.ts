import { OckamError } from '@ockam-ts/core'

export function check(holds: boolean, complaint: string): asserts holds {
  if (!holds) throw new OckamError('nonconformant', complaint)
}

/** Checks that `attempt` fails with an `OckamError`, and with `code` if one is given. */
export async function checkRejects(attempt: Promise<unknown>, what: string, code?: string): Promise<void> {
  const error = await attempt.then(
    () => 'success',
    (thrown: unknown) => thrown,
  )
  check(
    error instanceof OckamError && (code ?? error.code) === error.code,
    `${what} must fail with ${code ?? 'an OckamError'}, but ended with ${error}`,
  )
}

import { FlagError, type Flags, type Values } from '../flags.ts'
import * as forms from '../forms.ts'
import type { TrustSettings } from '../node-process/settings.ts'

export const trustFlags = {
  'authority-identity': { about: 'Believe credentials from the identity with this history', form: forms.hex },
  'credential-scope': { about: 'Present the credential that is stored under this scope', form: forms.name },
} as const satisfies Flags

export function trustSettings(flags: Values<typeof trustFlags>): TrustSettings | undefined {
  const { 'authority-identity': authority, 'credential-scope': scope } = flags
  if (authority !== undefined) return { authority, scope }
  if (scope !== undefined) throw new FlagError('credential-scope', 'it needs --authority-identity')
  return undefined
}

import { FlagError, type Flags, type Form, type Values } from '../flags.ts'
import * as forms from '../forms.ts'
import type { TrustSettings } from '../node-process/settings.ts'

/** A ticket or the place of one, and where a relative path starts. */
export interface TicketSource {
  readonly text: string
  readonly folder: string
}

const ticketForm: Form<TicketSource> = { placeholder: 'TICKET', parse: (text, folder) => ({ text, folder }) }

export const ticketFlag = {
  about: 'A ticket: its text, a file, a URL, or - for standard input; by default, $ENROLLMENT_TICKET',
  form: ticketForm,
} as const

export const projectFlag = { about: 'The project; by default, the default one', form: forms.name } as const

export const trustFlags = {
  project: { ...projectFlag, about: "Trust this project's authority; by default, the one last enrolled in" },
  'authority-identity': { about: 'Believe credentials from the identity with this history', form: forms.hex },
  'authority-route': {
    about: 'Fetch and renew credentials at this route to that identity',
    form: forms.route,
  },
  'credential-scope': { about: 'Present the credential that is stored under this scope', form: forms.name },
} as const satisfies Flags

export function trustSettings(flags: Values<typeof trustFlags>): TrustSettings | undefined {
  const {
    project,
    'authority-identity': authority,
    'credential-scope': scope,
    'authority-route': route,
  } = flags
  if (authority !== undefined) {
    if (project !== undefined) throw new FlagError('project', 'give this or --authority-identity, not both')
    return { authority, scope, route }
  }
  if (scope !== undefined) throw new FlagError('credential-scope', 'it needs --authority-identity')
  if (route !== undefined) throw new FlagError('authority-route', 'it needs --authority-identity')
  return project === undefined ? undefined : { project }
}

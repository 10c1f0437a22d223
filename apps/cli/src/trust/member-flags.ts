import type { Flags, Values } from '../flags.ts'
import * as forms from '../forms.ts'

/** What a ticket or `project-member add` grants. */
export const grantFlags = {
  attribute: {
    about: 'An attribute; a bare key means true',
    form: forms.pair('=', 'true'),
    short: 'a',
    repeats: true,
  },
  relay: { about: 'The relay name that the member may register, or * for any', form: forms.name },
  enroller: { about: 'Let the member make tickets, and add and delete members' },
} as const satisfies Flags

export function granted({ attribute, relay, enroller }: Values<typeof grantFlags>): Record<string, string> {
  return {
    ...Object.fromEntries(attribute),
    ...(relay !== undefined && { 'ockam-relay': relay }),
    ...(enroller && { 'ockam-role': 'enroller' }),
  }
}

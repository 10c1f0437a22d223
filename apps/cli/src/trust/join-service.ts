import type { Ticket } from '@ockam-ts/authority'
import { OckamError } from '@ockam-ts/core'
import { type Caller, enroll, projectClient, projectsOf } from '@ockam-ts/ockam'
import { randomName } from '@ockam-ts/ockam/records'
import type { Session } from '../session.ts'
import { asCaller } from './caller.ts'
import { invitationIn, inWords, type Role } from './invitation.ts'

type Attributes = ReadonlyMap<string, string>

/** One end of a service. `name` is that of its node and its identity. */
export interface ServiceEnd {
  readonly role: Role
  readonly service: string
  readonly name: string
}

/** Makes sure that an end's identity is invited to its role, and resolves to the name of its project. */
export function joinService(session: Session, end: ServiceEnd, ticket: Ticket | undefined): Promise<string> {
  return asCaller(session, async (caller) => {
    const isKnown = (await caller.storage.identities.get(end.name)) !== undefined
    const joined = isKnown ? (await caller.storage.defaults.get(projectKey(end.name)))?.chosen : undefined
    try {
      return await (ticket ? redeem(caller, end, ticket) : confirm(caller, end, joined))
    } catch (error) {
      if (joined === undefined || (error as OckamError).code !== 'authority_unavailable') throw error
      const { project } = await projectsOf(caller.storage).get(joined)
      if (ticket && ticket.authority.identifier !== project.authority.identifier) throw error
      session.warn(`${(error as Error).message}; going on with the stored credential`)
      return joined
    }
  })
}

async function confirm(caller: Caller, end: ServiceEnd, joined: string | undefined): Promise<string> {
  if (joined === undefined)
    throw notInvited(end, `there is no invitation here to ${inWords(end.role, end.service)}`)
  const client = await projectClient(caller, (await projectsOf(caller.storage).get(joined)).project, end.name)
  const { attributes } = await client.fetchCredential().catch((error: OckamError) => {
    throw error.code === 'not_a_member'
      ? notInvited(end, `the identity "${end.name}" is no longer a member`)
      : error
  })
  if (attributes.get(end.role) === end.service) return joined
  throw notInvited(end, `the identity "${end.name}" is ${mismatch(end, attributes)}`)
}

async function redeem(caller: Caller, end: ServiceEnd, ticket: Ticket): Promise<string> {
  const { identities } = caller.home
  // Otherwise this identity would become the default, and lend its rights to every other node.
  await identities.ensure()
  await identities.ensure(end.name)
  const { name: project, outcome, credential } = await enroll(caller, ticket, end.name)
  const { attributes } = credential
  if (attributes.get(end.role) === end.service) {
    await caller.storage.defaults.put({ name: projectKey(end.name), chosen: project })
    return project
  }
  const keptAs = await setAside(caller, end.name, attributes, project)
  // A member gains nothing from a second ticket, but a new identity does.
  if (outcome === 'already_member') return redeem(caller, end, ticket)
  throw notInvited(
    end,
    `this ticket's holder is ${mismatch(end, attributes)} (it is kept as the identity "${keptAs}")`,
  )
}

/** Renames a member after what it was invited to, so that a ticket given to the wrong command is not lost. */
async function setAside(
  caller: Caller,
  name: string,
  attributes: Attributes,
  project: string,
): Promise<string> {
  const { identities, defaults } = caller.storage
  const record = await caller.home.identities.get(name)
  let keptAs = invitationIn(attributes)?.join('-') ?? randomName('member')
  while (!(await identities.replace(undefined, { ...record, name: keptAs }))) keptAs = randomName('member')
  await defaults.put({ name: projectKey(keptAs), chosen: project })
  await defaults.delete(projectKey(name))
  await identities.delete(name)
  return keptAs
}

function projectKey(identity: string): string {
  return `project of ${identity}`
}

function mismatch({ role, service }: ServiceEnd, attributes: Attributes): string {
  const invitation = invitationIn(attributes)
  const actual = invitation ? `invited to ${inWords(...invitation)}` : 'invited to no service'
  return `${actual}, and may not ${inWords(role, service)}`
}

function notInvited({ role, service }: ServiceEnd, problem: string): OckamError {
  const advice = `get a ticket from \`ockam-ts invite --${role} ${service}\` on the hub, and give it as --ticket`
  return new OckamError('not_invited', `${problem}; ${advice}`)
}

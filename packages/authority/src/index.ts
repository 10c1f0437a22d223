export type { Attributes, AttributesLike } from './attributes.ts'
export type { AuthorityClientOptions } from './authority-line.ts'
export type { AuthorityOptions } from './authority-options.ts'
export { type AuthorityClient, createAuthorityClient, type TicketTerms } from './client.ts'
export { type Authority, createAuthority } from './create-authority.ts'
export { joinAuthority } from './join-authority.ts'
export type { Membership, MembershipCache, MembershipOptions, MembershipStatus } from './membership.ts'
export { createAuthorityRepository } from './memory-repository.ts'
export { formatProject, type Project, parseProject, secureRoute } from './project.ts'
export type {
  AuthorityRepository,
  Member,
  MemberRepository,
  RevocationRepository,
  StoredMember,
  StoredRevocation,
  StoredTicket,
  TicketRepository,
} from './repository.ts'
export { formatTicket, parseTicket, type Ticket, type TicketForm } from './ticket.ts'

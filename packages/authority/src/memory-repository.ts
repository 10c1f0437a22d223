import { type Attributes, sameAttributes } from './attributes.ts'
import { firstAbove } from './first-above.ts'
import type { AuthorityRepository, StoredMember, StoredRevocation, StoredTicket } from './repository.ts'

/** Makes a repository in memory. Authorities in one process can share it, as replicas. */
export function createAuthorityRepository(): AuthorityRepository {
  const members = new Map<string, StoredMember>()
  const preTrusted = new Set<string>()
  const credentialExpiries = new Map<string, number>()
  const tickets = new Map<string, StoredTicket>()
  /** Spares a look through the tickets for the many members that made none. */
  const issuers = new Set<string>()
  /** In the order of their sequence numbers. */
  const revocations = new Map<string, StoredRevocation>()
  let sequence = 0
  /** Sorted when first listed. It may name members that have been deleted since. */
  let order: string[] | undefined

  const revoke = (identifier: string, attributes: Attributes | undefined): void => {
    const expiresAt = Math.max(
      credentialExpiries.get(identifier) ?? 0,
      revocations.get(identifier)?.expiresAt ?? 0,
    )
    if (expiresAt === 0) return
    revocations.delete(identifier)
    revocations.set(identifier, { sequence: ++sequence, identifier, expiresAt, attributes })
  }
  const cancelTickets = (issuer: string): void => {
    if (!issuers.delete(issuer)) return
    for (const { codeHash, issuedBy } of tickets.values()) if (issuedBy === issuer) tickets.delete(codeHash)
  }
  const put = (member: StoredMember): StoredMember => {
    const { identifier, attributes } = member
    const earlier = members.get(identifier)
    members.set(identifier, member)
    if (member.isPreTrusted) preTrusted.add(identifier)
    else preTrusted.delete(identifier)
    if (!earlier) order = undefined
    else if (sameAttributes(earlier.attributes, attributes)) return member
    else cancelTickets(identifier)
    revoke(identifier, attributes)
    return member
  }
  const purge = (table: Map<string, { readonly expiresAt: number }>, time: number): void => {
    for (const [key, { expiresAt }] of table) if (expiresAt < time) table.delete(key)
  }

  return {
    getMember: async (identifier) => members.get(identifier),
    async listMembers(after, limit) {
      order ??= [...members.keys()].sort()
      const page: StoredMember[] = []
      for (let at = firstAbove(order, (one) => one > after); at < order.length && page.length < limit; at++) {
        const member = members.get(order[at] as string)
        if (member) page.push(member)
      }
      return page
    },
    listPreTrusted: async () => [...preTrusted],
    putMember: async (member) => void put(member),
    async deleteMember(identifier) {
      if (!members.delete(identifier)) return false
      revoke(identifier, undefined)
      cancelTickets(identifier)
      preTrusted.delete(identifier)
      credentialExpiries.delete(identifier)
      return true
    },
    async recordCredential(identifier, expiresAt) {
      const member = members.get(identifier)
      if (member && expiresAt > (credentialExpiries.get(identifier) ?? 0))
        credentialExpiries.set(identifier, expiresAt)
      return member
    },
    async addTicket(ticket) {
      tickets.set(ticket.codeHash, ticket)
      issuers.add(ticket.issuedBy)
    },
    async redeemTicket(codeHash, identifier, now) {
      if (members.has(identifier)) return 'already_member'
      const ticket = tickets.get(codeHash)
      if (!ticket || ticket.expiresAt <= now) return 'no_ticket'
      if (ticket.usesLeft > 1) tickets.set(codeHash, { ...ticket, usesLeft: ticket.usesLeft - 1 })
      else tickets.delete(codeHash)
      return put({
        identifier,
        attributes: ticket.attributes,
        addedBy: ticket.issuedBy,
        addedAt: now,
        isPreTrusted: false,
      })
    },
    purgeTickets: async (time) => purge(tickets, time),
    listRevocations: async (after, limit) =>
      after >= sequence
        ? []
        : [...revocations.values()].filter((one) => one.sequence > after).slice(0, limit),
    purgeRevocations: async (time) => purge(revocations, time),
  }
}

import { describe, expect, test } from 'vitest'

const id = (number) => `I${number.toString(16).padStart(64, '0')}`
const role = (value) => new Map([['role', value]])
const range = (length) => Array.from({ length }, (_, index) => index + 1)
const NOW = 1_800_000_000_123
const LATER = 1_800_003_600_000
const CODE = 'c0'.repeat(32)

const member = (number, changes = {}) => ({
  identifier: id(number),
  attributes: role('web'),
  addedBy: id(0),
  addedAt: NOW,
  isPreTrusted: false,
  ...changes,
})
const ticket = (changes = {}) => ({
  codeHash: CODE,
  attributes: role('web'),
  issuedBy: id(0),
  expiresAt: LATER,
  usesLeft: 1,
  ...changes,
})

/**
 * What every `AuthorityRepository` must do. `open` runs in each test, and resolves to two
 * repositories on one empty store, as two replicas would have them.
 */
export function describeAuthorityRepository(name, open) {
  describe(`${name}: members`, () => {
    test('come back as they were put, through either replica', async () => {
      const [a, b] = await open()
      const attributes = new Map([
        ['city', 'Zürich 🏔'],
        ['__proto__', "'; --"],
        ['', 'a\0b'],
      ])
      await a.putMember(member(1, { attributes, isPreTrusted: true }))
      await a.putMember(member(2, { attributes: new Map() }))
      expect(await b.getMember(id(1))).toEqual(member(1, { attributes, isPreTrusted: true }))
      expect(await b.getMember(id(2))).toEqual(member(2, { attributes: new Map() }))
      expect(await b.getMember(id(3))).toBeUndefined()
      expect(await b.listPreTrusted()).toEqual([id(1)])
    })

    test('can be overwritten and deleted', async () => {
      const [a, b] = await open()
      await a.putMember(member(1, { isPreTrusted: true }))
      await b.putMember(member(1, { attributes: role('db') }))
      expect(await a.recordCredential(id(1), LATER)).toEqual(member(1, { attributes: role('db') }))
      expect(await a.listPreTrusted()).toEqual([])
      expect([await a.deleteMember(id(1)), await b.deleteMember(id(1))]).toEqual([true, false])
      expect(await b.recordCredential(id(1), LATER)).toBeUndefined()
    })

    test('are listed in pages, by identifier', async () => {
      const [a, b] = await open()
      for (const number of [16, 9, 1, 10, 3]) await a.putMember(member(number))
      expect(await b.listMembers('', 2)).toEqual([member(1), member(3)])
      await a.deleteMember(id(3))
      await a.deleteMember(id(9))
      expect(await b.listMembers(id(3), 2)).toEqual([member(10), member(16)])
      expect(await b.listMembers(id(16), 2)).toEqual([])
    })
  })

  describe(`${name}: tickets`, () => {
    test.each([1, 3])('with %i uses admit that many of 20 racing identities', async (usesLeft) => {
      const replicas = await open()
      await replicas[0].addTicket(ticket({ usesLeft }))
      const outcomes = await Promise.all(range(20).map((n) => replicas[n % 2].redeemTicket(CODE, id(n), NOW)))
      const winners = range(20).filter((n) => outcomes[n - 1] !== 'no_ticket')
      expect(winners).toHaveLength(usesLeft)
      expect(winners.map((n) => outcomes[n - 1])).toEqual(winners.map((n) => member(n)))
      expect(await replicas[1].listMembers('', 99)).toEqual(winners.map((n) => member(n)))
    })

    test('are not spent by a member, even one that races itself', async () => {
      const replicas = await open()
      await replicas[0].addTicket(ticket({ usesLeft: 2 }))
      const outcomes = await Promise.all(range(10).map((n) => replicas[n % 2].redeemTicket(CODE, id(1), NOW)))
      expect(outcomes.filter((outcome) => outcome !== 'already_member')).toEqual([member(1)])
      expect(await replicas[0].redeemTicket(CODE, id(2), NOW)).toEqual(member(2))
      expect(await replicas[0].redeemTicket(CODE, id(2), NOW)).toBe('already_member')
      expect(await replicas[0].redeemTicket(CODE, id(3), NOW)).toBe('no_ticket')
    })

    test.each([
      ['deleted', (repository) => repository.deleteMember(id(0))],
      ['changed', (repository) => repository.putMember(member(0, { attributes: role('db') }))],
    ])('are cancelled when their maker is %s, and not before', async (_, change) => {
      const [a, b] = await open()
      const OTHER = 'c1'.repeat(32)
      await a.addTicket(ticket({ usesLeft: 9 }))
      await a.addTicket(ticket({ codeHash: OTHER, issuedBy: id(7) }))
      await a.putMember(member(0))
      await a.putMember(member(0))
      expect(await b.redeemTicket(CODE, id(1), NOW)).toEqual(member(1))
      await change(a)
      expect(await b.redeemTicket(CODE, id(2), NOW)).toBe('no_ticket')
      expect(await b.redeemTicket(OTHER, id(2), NOW)).toEqual(member(2, { addedBy: id(7) }))
    })

    test('expire, and are purged only then', async () => {
      const [a, b] = await open()
      await a.addTicket(ticket({ usesLeft: Number.MAX_SAFE_INTEGER }))
      expect(await b.redeemTicket(CODE, id(1), LATER)).toBe('no_ticket')
      await a.purgeTickets(LATER)
      expect(await b.redeemTicket(CODE, id(1), NOW)).toEqual(member(1))
      await a.purgeTickets(LATER + 1)
      expect(await b.redeemTicket(CODE, id(2), NOW)).toBe('no_ticket')
    })
  })

  describe(`${name}: revocations`, () => {
    const holding = async (repository, number) => {
      await repository.putMember(member(number))
      await repository.recordCredential(id(number), LATER)
    }
    const revocation = (attributes, expiresAt = LATER) => ({
      sequence: expect.any(Number),
      identifier: id(1),
      expiresAt,
      attributes,
    })

    test('are not written while no credential is made untrue', async () => {
      const [a, b] = await open()
      await a.putMember(member(2))
      await a.deleteMember(id(2))
      await holding(a, 1)
      await a.putMember(member(1, { addedAt: LATER }))
      expect(await b.listRevocations(0, 9)).toEqual([])
    })

    test('follow a member through a change, its deletion and its return', async () => {
      const [a, b] = await open()
      let after = 0
      const news = async () => {
        const rows = await b.listRevocations(after, 9)
        after = rows.at(-1)?.sequence ?? after
        return rows
      }
      await holding(a, 1)
      await a.recordCredential(id(1), LATER - 5000)
      await a.putMember(member(1))
      await a.putMember(member(1, { attributes: role('db') }))
      expect(await news()).toEqual([revocation(role('db'))])
      await a.recordCredential(id(1), LATER + 1000)
      expect(await news()).toEqual([])
      await a.deleteMember(id(1))
      expect(await news()).toEqual([revocation(undefined, LATER + 1000)])
      await a.addTicket(ticket())
      await a.redeemTicket(CODE, id(1), NOW)
      expect(await news()).toEqual([revocation(role('web'), LATER + 1000)])
      await a.deleteMember(id(1))
      await a.putMember(member(1, { attributes: new Map() }))
      expect(await b.listRevocations(0, 9)).toEqual([revocation(new Map(), LATER + 1000)])
    })

    test('are purged once expired, and their numbers are not used again', async () => {
      const [a, b] = await open()
      await holding(a, 1)
      await a.deleteMember(id(1))
      await a.purgeRevocations(LATER)
      const [{ sequence }] = await b.listRevocations(0, 9)
      await a.purgeRevocations(LATER + 1)
      expect(await b.listRevocations(0, 9)).toEqual([])
      await holding(a, 1)
      await a.deleteMember(id(1))
      expect(await b.listRevocations(sequence, 9)).toEqual([revocation(undefined)])
    })

    test('cover every credential that was recorded in a race with the deletion', async () => {
      const [a, b] = await open()
      for (const n of range(20)) await a.putMember(member(n))
      const race = async (n) => {
        const steps = [() => a.recordCredential(id(n), LATER), () => b.deleteMember(id(n))]
        const results = await Promise.all((n % 2 ? steps : steps.toReversed()).map((step) => step()))
        return results.includes(undefined) ? [] : [id(n)]
      }
      const recorded = (await Promise.all(range(20).map(race))).flat()
      expect((await a.listRevocations(0, 99)).map(({ identifier }) => identifier).sort()).toEqual(recorded)
    })

    test('all reach a reader that follows concurrent writers', async () => {
      const replicas = await open()
      for (const n of range(60)) await holding(replicas[0], n)
      let isWriting = true
      const writes = Promise.all(range(60).map((n) => replicas[n % 2].deleteMember(id(n)))).finally(() => {
        isWriting = false
      })
      const seen = []
      for (let isDone = false; !isDone; ) {
        const wasWriting = isWriting
        const rows = await replicas[0].listRevocations(seen.at(-1)?.sequence ?? 0, 7)
        expect(rows.length).toBeLessThanOrEqual(7)
        seen.push(...rows)
        isDone = !wasWriting && rows.length === 0
        await new Promise(setImmediate)
      }
      await writes
      expect(seen.map(({ identifier }) => identifier).sort()).toEqual(range(60).map(id))
    })
  })
}

import type { Collection, Ockam } from '@ockam-ts/ockam'
import * as z from 'zod'
import { type Operation, operation } from '../operation.ts'

interface Shown<Status, Reply extends z.ZodType> {
  /** Such as `tcp-inlet`. */
  readonly noun: string
  readonly reply: Reply
  of(ockam: Ockam): Pick<Collection<unknown, Status>, 'list' | 'show' | 'delete'>
  json(status: Status, ockam: Ockam): z.output<Reply>
}

export const resourceId = z.string().min(1).describe("The inlet's or relay's name, or the outlet's address")

/** The operations that inlets, outlets and relays have alike. */
export function listGetDelete<Status, Reply extends z.ZodType>(shown: Shown<Status, Reply>): Operation[] {
  const { noun, reply, of, json } = shown
  const word = noun.replace('-', '_')
  const one = { path: `${noun}s/{id}`, id: resourceId }
  return [
    operation({
      name: `list_${word}s`,
      summary: `List every ${noun}`,
      method: 'GET',
      path: `${noun}s`,
      successes: { 200: 'All of them' },
      reply: z.array(reply),
      run: (ockam) => [200, Array.from(of(ockam).list(), (status) => json(status, ockam))],
    }),
    operation({
      ...one,
      name: `get_${word}`,
      summary: `Show one ${noun}`,
      method: 'GET',
      successes: { 200: 'As it stands' },
      reply,
      run: (ockam, { id }) => [200, json(of(ockam).show(id), ockam)],
    }),
    operation({
      ...one,
      name: `delete_${word}`,
      summary: `Delete one ${noun}`,
      method: 'DELETE',
      successes: { 204: 'Deleted' },
      async run(ockam, { id }) {
        await of(ockam).delete(id)
        return [204]
      },
    }),
  ]
}

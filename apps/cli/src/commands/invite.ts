import { command } from '../command.ts'
import { FlagError } from '../flags.ts'
import { attributesFor, serviceName } from '../trust/invitation.ts'
import { issueTicket, ticketFlags } from '../trust/issue-ticket.ts'

export const invite = command({
  summary: 'Print a ticket that lets its holder expose a service, or connect to one',
  flags: {
    expose: { about: 'The service that the holder may serve', form: serviceName },
    connect: { about: 'The service that the holder may reach', form: serviceName },
    ...ticketFlags,
  },
  examples: ['invite --expose db > db.ticket', 'invite --connect db --usage-count 5 --expires-in 1d'],
  async run(session, flags) {
    const { expose, connect } = flags
    const service = expose ?? connect
    if (service === undefined || (expose && connect)) {
      throw new FlagError('expose', 'give either this or --connect; a ticket is for one role and one service')
    }
    return issueTicket(session, flags, attributesFor(expose ? 'expose' : 'connect', service))
  },
})

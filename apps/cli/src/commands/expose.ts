import { command } from '../command.ts'
import { awaitRoute } from '../nodes/remote-node.ts'
import { proseFirst } from '../terminal/print.ts'
import { policyFor } from '../trust/invitation.ts'
import { CONNECTION_WAIT, endFlags, plainEndpoint, runEnd } from '../trust/service-end.ts'

export const expose = command({
  summary: 'Make a TCP service reachable for those who are invited to connect to it',
  flags: {
    ...endFlags,
    to: { about: 'The service: HOST:PORT, a port or unix:PATH', form: plainEndpoint, required: true },
  },
  examples: ['expose db --to 5432 --ticket db.ticket', 'expose db --to 5432'],
  run(session, flags) {
    const { service, to } = flags
    return runEnd(session, flags, {
      role: 'expose',
      configuration: {
        outlets: [{ name: 'outlet', to, allow: policyFor('connect', service) }],
        relays: [{ name: service, at: '/project/default' }],
      },
      async announce({ name, identity: { identifier }, relays }) {
        await awaitRoute(session, relays, 'relay', service, CONNECTION_WAIT)
        return proseFirst(
          `Exposing ${to} as ${service}, with the identity ${identifier}. Press Ctrl+C to stop.`,
          {
            node: name,
            identifier,
            service,
            to,
          },
        )
      },
    })
  },
})

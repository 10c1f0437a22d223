import { command } from '../command.ts'
import { awaitRoute } from '../nodes/remote-node.ts'
import { proseFirst } from '../terminal/print.ts'
import { policyFor } from '../trust/invitation.ts'
import { CONNECTION_WAIT, endFlags, plainEndpoint, runEnd } from '../trust/service-end.ts'

export const connect = command({
  summary: 'Reach an exposed service at a local port',
  flags: {
    ...endFlags,
    from: {
      about: 'Where to listen: HOST:PORT, a port or unix:PATH',
      form: plainEndpoint,
      default: '127.0.0.1:0',
    },
  },
  examples: ['connect db --from 15432 --ticket laptop.ticket', 'connect db --from 15432'],
  run(session, flags) {
    const { service } = flags
    const to = `/project/default/service/forward_to_${service}/secure/api/service/outlet`
    return runEnd(session, flags, {
      role: 'connect',
      configuration: {
        inlets: [
          {
            name: service,
            from: flags.from,
            to,
            allow: policyFor('expose', service),
            udp: !flags['relay-only'],
          },
        ],
      },
      async announce({ name, identity: { identifier }, inlets }) {
        const { from } = await awaitRoute(session, inlets, 'inlet', service, CONNECTION_WAIT)
        return proseFirst(
          `${service} is at ${from}, with the identity ${identifier}. Press Ctrl+C to stop.`,
          {
            node: name,
            identifier,
            service,
            from,
          },
        )
      },
    })
  },
})

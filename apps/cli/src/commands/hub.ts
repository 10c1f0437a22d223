import { projectsOf } from '@ockam-ts/ockam'
import { command } from '../command.ts'
import * as forms from '../forms.ts'
import type { NodeSettings } from '../node-process/settings.ts'
import { runInForeground } from '../nodes/foreground.ts'
import { proseFirst } from '../terminal/print.ts'
import { authorityFlags, prepareAuthority } from '../trust/authority-node.ts'
import { checkReachable, listenerRoute } from '../trust/public-address.ts'

// A ticket has no room for a project's id, and its reader takes the last step of the route for it.
const PROJECT = { id: 'api', name: 'default' }

export const hub = command({
  summary: 'Run an authority and a relay behind one port',
  flags: {
    listen: { about: 'Where to listen', form: forms.hostPort, default: '127.0.0.1:4000' },
    name: { about: 'The name of its node', form: forms.node, default: 'hub' },
    ...authorityFlags,
  },
  examples: ['hub', 'hub --listen 0.0.0.0:4000 --public-address hub.example.com:4000'],
  async run(session, flags) {
    const { name, listen, 'public-address': given } = flags
    checkReachable('public-address', given, listen)
    const { identity, authority } = await prepareAuthority(session, name, flags)
    const settings: NodeSettings = {
      listen,
      statusEndpoint: false,
      authority: { ...authority, projectId: PROJECT.id },
    }
    return runInForeground(
      session,
      { name, creation: { identity, settings }, isVerbose: session.globals.verbose },
      {
        exitsOnEof: flags['exit-on-eof'],
        async announce({ storage, listening, identity: { history, identifier } }) {
          const addresses = given.length > 0 ? given : [listening as string]
          const routes = addresses.map(listenerRoute)
          await projectsOf(storage).store({
            ...PROJECT,
            history,
            routes,
            authority: history,
            authorityRoutes: routes,
          })
          const lines = [
            `The hub is listening on ${listening}, with the identity ${identifier}.`,
            `Its tickets lead to ${addresses.join(' and ')}. Make them with \`ockam-ts invite\`. Press Ctrl+C to stop.`,
          ]
          return proseFirst(lines.join('\n'), {
            node: name,
            identifier,
            listening,
            public_addresses: addresses,
          })
        },
      },
    )
  },
})

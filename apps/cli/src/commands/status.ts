import manifest from '../../package.json' with { type: 'json' }
import { command } from '../command.ts'
import * as forms from '../forms.ts'
import { describeNode } from '../nodes/describe.ts'

export const status = command({
  summary: 'Show every node with its portals and relays: state, peer, traffic and last failure',
  flags: { timeout: { about: 'How long to wait for a node', form: forms.duration, default: '10s' } },
  examples: ['status', 'status --output plain | less', "status --jq '.details[].inlets[].traffic'"],
  async run(session, { timeout }) {
    const { identities } = await session.home()
    const chosen = (await identities.default())?.name
    const records = await (await session.nodes()).list()
    const nodes = await session.progress(
      'Asking the nodes',
      Promise.all(records.map((one) => describeNode(session, one, timeout))),
    )
    return {
      prose:
        nodes.map(({ prose }) => prose).join('\n\n') ||
        'There are no nodes. `ockam-ts node create` makes one.',
      json: {
        ockam_version: { hash: '', version: manifest.version },
        orchestrator_version: { project_version: null, version: null },
        spaces: [],
        projects: [],
        identities: (await identities.list()).map(({ name, identifier }) => ({
          name,
          identifier,
          is_default: name === chosen,
          status: 'NotEnrolled',
        })),
        nodes: nodes.map(({ json }) => json),
        details: nodes.flatMap((node) => node.status ?? []),
      },
    }
  },
})

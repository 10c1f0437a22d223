import type { SecureListenerStatus } from '@ockam-ts/ockam'
import { command, type Group } from '../command.ts'
import { unlessEmpty } from '../flags.ts'
import * as forms from '../forms.ts'
import { nodeAt, nodeOnDemand } from '../nodes/remote-node.ts'
import { proseFirst } from '../terminal/print.ts'
import { table } from '../terminal/table.ts'

const address = { about: 'Its address', form: forms.address, positional: true, required: true } as const
const { at } = forms

const toJson = ({ name, flowId }: SecureListenerStatus) => ({
  address: `/service/${name}`,
  flow_control_id: flowId,
})
const toProse = (listeners: SecureListenerStatus[]): string =>
  table(
    'listeners',
    ['ADDRESS', 'CHANNELS', 'FLOW'],
    listeners.map(({ name, channels, flowId }) => [`/service/${name}`, channels, flowId]),
  )

export const secureChannelListener: Group = {
  create: command({
    summary: 'Accept secure channels at an address',
    flags: { address, at, authorized: { ...forms.authorized, short: 'a' }, identity: forms.identity },
    examples: ['secure-channel-listener create private --authorized ID'],
    async run(session, { address: name, at, authorized, identity }) {
      const { secureListeners } = await nodeOnDemand(session, at)
      const listener = await secureListeners.create({ name, identity, authorized: unlessEmpty(authorized) })
      return {
        prose: toProse([listener]),
        short: `/service/${name}`,
        json: [{ address: `/service/${name}` }],
      }
    },
  }),

  list: command({
    summary: 'List the listeners of a node',
    flags: { at },
    examples: ['secure-channel-listener list'],
    async run(session, flags) {
      const listeners = await (await nodeAt(session, flags.at)).secureListeners.list()
      return proseFirst(toProse(listeners), listeners.map(toJson))
    },
  }),

  show: command({
    summary: 'Show a listener',
    flags: { address, at },
    examples: ['secure-channel-listener show api'],
    async run(session, flags) {
      const listener = await (await nodeAt(session, flags.at)).secureListeners.show(flags.address)
      return { prose: toProse([listener]), short: `/service/${listener.name}`, json: toJson(listener) }
    },
  }),

  delete: command({
    summary: 'Delete a listener, and close its channels',
    flags: { address, at, yes: { ...forms.ignored, short: 'y' } },
    examples: ['secure-channel-listener delete private'],
    async run(session, { address, at }) {
      await (await nodeAt(session, at)).secureListeners.delete(address)
      return { prose: `Deleted the listener /service/${address}.`, short: `0#${address}` }
    },
  }),
}

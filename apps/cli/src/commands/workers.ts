import { command, type Group } from '../command.ts'
import * as forms from '../forms.ts'
import { nodeAt } from '../nodes/remote-node.ts'
import { proseFirst } from '../terminal/print.ts'
import { table } from '../terminal/table.ts'

const { at } = forms

export const worker: Group = {
  list: command({
    summary: 'List the address of every worker of a node',
    flags: { at },
    examples: ['worker list --at hub'],
    async run(session, flags) {
      const addresses = await (await nodeAt(session, flags.at)).workers.list()
      return proseFirst(addresses.join('\n'), addresses)
    },
  }),
}

export const service: Group = {
  list: command({
    summary: 'List the services of a node',
    flags: { at },
    examples: ['service list --at hub'],
    async run(session, flags) {
      const { services } = (await (await nodeAt(session, flags.at)).node.describe()).status
      return {
        prose: table(
          'services',
          ['ADDRESS', 'TYPE'],
          services.map(({ name, type }) => [name, type]),
        ),
        json: services.map(({ name, type }) => ({ addr: name, type })),
      }
    },
  }),
  start: {
    hop: command({
      summary: 'Start a worker that passes each message to the next address of its route',
      flags: { addr: { about: 'Its address', form: forms.address, default: 'hop' }, at },
      examples: ['service start hop --at hub'],
      async run(session, flags) {
        await (await nodeAt(session, flags.at)).workers.startHop(flags.addr)
        return { prose: `Started a hop at /service/${flags.addr}.`, short: '' }
      },
    }),
  },
}

export const flowControl: Group = {
  'add-consumer': command({
    summary: 'Let a listener, connection or channel deliver to a worker',
    flags: {
      flow: {
        about: 'The flow control id of the listener, connection or channel',
        form: forms.name,
        positional: true,
        required: true,
      },
      address: { about: 'The worker', form: forms.address, positional: true, required: true },
      at,
    },
    examples: ['flow-control add-consumer FLOW_ID /service/echo --at hub'],
    async run(session, { flow, address, at }) {
      await (await nodeAt(session, at)).workers.addConsumer(address, flow)
      return { prose: `Opened /service/${address} to ${flow}.`, short: '' }
    },
  }),
}

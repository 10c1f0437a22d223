import { pipeline } from 'node:stream/promises'
import { OckamError } from '@ockam-ts/core'
import { toDuplex } from '@ockam-ts/portals/node'
import { command } from '../command.ts'
import * as forms from '../forms.ts'
import { checkNodesExist } from '../nodes/remote-node.ts'
import { startTemporaryNode } from '../nodes/temporary-node.ts'
import { destinationFlags, destinationSpec } from '../resources/inlet.ts'
import { allow } from '../resources/portal-flags.ts'
import { trustFlags, trustSettings } from '../resources/trust.ts'

const TIME_TO_FINISH = 1000

export const stdio = command({
  summary: "Join standard input and output to an outlet, as ssh's ProxyCommand needs",
  flags: {
    ...destinationFlags,
    allow,
    timeout: { about: 'How long to wait for the outlet', form: forms.duration, default: '10s' },
    ...trustFlags,
  },
  examples: ['stdio --to /dnsaddr/hub.example.com/tcp/4000/service/forward_to_server/secure/api/service/ssh'],
  async run(session, flags) {
    const spec = { ...destinationSpec(flags), allow: flags.allow }
    await checkNodesExist(session, spec.to)
    const ockam = await startTemporaryNode(session, flags.identity, trustSettings(flags))
    // So that the target is told at once, and does not wait for the stream to resume.
    for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'])
      process.once(signal, () => void ockam.close({ timeout: 0 }))
    try {
      const duplex = toDuplex(await (await ockam.opener(spec)).open({ timeout: flags.timeout }))
      process.stdin.pipe(duplex)
      // The end of the input only half-closes. The end of the output is the end.
      await pipeline(duplex, process.stdout, { end: false })
      process.stdin.unpipe(duplex)
      duplex.on('error', () => {}).end()
    } catch (error) {
      if (!ockam.isClosed) throw OckamError.from(error, 'stream_aborted', 'the stream broke')
    } finally {
      await ockam.close({ timeout: TIME_TO_FINISH })
    }
    return undefined
  },
})

import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'

export interface Wiretap {
  readonly address: string
  /** Everything that has entered or left the relay. */
  readonly recording: Buffer[]
  /** Says where the relay is, once that has started. */
  leadTo(port: number): void
}

/** Stands in front of the relay, and records what the relay gets to see. */
export async function startWiretap(): Promise<Wiretap> {
  let relayPort = 0
  const recording: Buffer[] = []
  const pass = (from: Socket, to: Socket): void => {
    from.on('data', (bytes: Buffer) => recording.push(bytes)).on('error', () => to.destroy())
    from.pipe(to)
  }
  const server = createServer((client) => {
    const relay = connect(relayPort, '127.0.0.1')
    pass(client, relay)
    pass(relay, client)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    recording,
    leadTo(port) {
      relayPort = port
    },
  }
}

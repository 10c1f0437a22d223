import type { OutletSpec } from '@ockam-ts/ockam'
import { FlagError, type Flags, type Values } from '../flags.ts'
import * as forms from '../forms.ts'
import { eitherName, portalFlags, portalSpec } from './portal-flags.ts'

export const outletFlags = {
  name: { about: 'Its address in routes; by default, outlet', form: forms.address, positional: true },
  from: { about: 'The address, as a flag', form: forms.address },
  to: { about: 'The target: HOST:PORT, a port or unix:PATH', form: forms.endpoint, required: true },
  ...portalFlags,
  'allow-anyone': { about: 'Admit everybody who can reach the node' },
  tls: { about: 'Speak TLS to the target' },
  'tls-ca': { about: 'A PEM file of the authorities to trust for the target', form: forms.path },
  'tls-server-name': { about: "The name that the target's certificate must have", form: forms.name },
  'proxy-protocol': { about: "Tell the target the client's address and identifier, by PROXY protocol v2" },
  'connect-timeout': { about: 'How long the target has to accept; by default, 10s', form: forms.duration },
  // An outlet here serves inlets with and without the handshake.
  'skip-handshake': forms.ignored,
} as const satisfies Flags

export function outletSpec(flags: Values<typeof outletFlags>): OutletSpec {
  const { to, 'tls-ca': caFile, 'tls-server-name': serverName } = flags
  if (to.scheme === 'udp') throw new FlagError('to', 'an outlet connects over TCP, so leave out udp://')
  return {
    name: eitherName(flags.name, 'from', flags.from),
    to: to.address,
    ...portalSpec(flags),
    allowAnyone: flags['allow-anyone'] || undefined,
    tls: caFile || serverName ? { caFile, serverName } : flags.tls || to.scheme === 'tls' || undefined,
    proxyProtocol: flags['proxy-protocol'] || undefined,
    connectTimeout: flags['connect-timeout'],
  }
}

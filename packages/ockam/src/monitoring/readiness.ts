import type { Ockam } from '../ockam.ts'

/** Whether every inlet and relay is up, those that are stored and could not be brought back included. */
export function isReady({ isClosed, inlets, relays }: Ockam): boolean {
  const up = [...inlets.list(), ...relays.list()].filter(({ state }) => state === 'up')
  return !isClosed && up.length === inlets.names().length + relays.names().length
}

import { type AbacAccessControl, abacAccessControl } from '@ockam-ts/abac'
import type { Ockam } from '@ockam-ts/ockam'

/** What one half requires of the other. By default, the attribute of the proposal or that of release 0.150.0. */
export function peerPolicy(ockam: Ockam, role: 'frontend' | 'backend', policy?: string): AbacAccessControl {
  const has = (name: string): string => `(and (exists? subject.${name}) (= subject.${name} "true"))`
  return abacAccessControl({
    policy: policy ?? `(or ${has(`control_api_${role}`)} ${has(`node_control_api_${role}`)})`,
    attributes: ockam.authority?.attributes,
  })
}

import { OckamError } from '@ockam-ts/core'

const HOSTED = "it needs Ockam's hosted Orchestrator"
const KAFKA = 'there are no Kafka portals; a TCP portal carries Kafka unchanged'
const INFLUXDB = 'there are no InfluxDB portals or leases; a TCP portal carries InfluxDB unchanged'

/** Commands and sections of Rust's that have no counterpart, each with the reason. */
export const UNSUPPORTED: ReadonlyMap<string, string> = new Map([
  ...'enroll space space-admin project-admin subscription admin share sidecar'
    .split(' ')
    .map((name) => [name, HOSTED] as const),
  ...'inlet outlet consumer producer'.split(' ').map((name) => [`kafka-${name}`, KAFKA] as const),
  ...'influxdb-inlet influxdb-outlet lease'.split(' ').map((name) => [name, INFLUXDB] as const),
])

export function unsupported(what: string, why: string): OckamError {
  return new OckamError('not_supported', `${what} is not supported: ${why}`)
}

import { deliveryCases } from './delivery-cases.ts'
import { leakCases } from './leak-cases.ts'
import { reliableCases } from './reliable-cases.ts'
import { Rig } from './rig.ts'
import type { TransportSetup } from './setup.ts'

/** One check of a transport, for any test runner. */
export interface ConformanceCase {
  /** What it checks. */
  readonly name: string
  /** Rejects if the transport fails it. Run one case at a time, since they count open handles. */
  run(): Promise<void>
}

/** The conformance suite for a transport. Each case makes its own nodes, and closes them. */
export function conformanceCases(setup: TransportSetup): ConformanceCase[] {
  const cases = { ...leakCases, ...deliveryCases, ...(setup.profile === 'unreliable' ? {} : reliableCases) }
  return Object.entries(cases).map(([name, steps]) => ({
    name,
    async run() {
      const rig = new Rig(setup)
      try {
        await steps(rig)
      } finally {
        await rig.close()
      }
    },
  }))
}

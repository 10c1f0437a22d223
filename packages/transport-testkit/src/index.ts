export { type ConformanceCase, conformanceCases } from './conformance.ts'
export type { LinkFaults } from './faults.ts'
export { createMemoryNetwork, type MemoryListener, type MemoryNetwork } from './memory-network.ts'
export type { Listening, TransportSetup } from './setup.ts'

import { Address, type FlowSource } from '@ockam-ts/core'
import { SystemCluster } from './clusters.ts'
import type { Node } from './node.ts'

/** Where liveness pings go, Rust's and ours. */
export const ECHO_ADDRESS: Address = Address.parse('echo')

/** Starts the `echo` worker unless the node has one, and opens it to `from`. It returns payloads unchanged. */
export function openEcho(node: Node, from: FlowSource | readonly FlowSource[] = []): void {
  if (!node.hasWorker(ECHO_ADDRESS)) {
    node.startInlineWorker(ECHO_ADDRESS, (context, message) => context.answer(message, message.payload), {
      cluster: SystemCluster.routes,
    })
  }
  for (const source of [from].flat()) node.flowControls.addConsumer(ECHO_ADDRESS, source)
}

/** Tests import the packages' sources; only the processes that they start use dist/. */
export const fromSource = {
  resolve: { conditions: ['@ockam-ts/source', 'node'] },
  ssr: { resolve: { conditions: ['@ockam-ts/source', 'node'] } },
}

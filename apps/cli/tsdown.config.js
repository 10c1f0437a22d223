import { programs } from '../../tools/config/tsdown.js'

export default {
  ...programs({ main: 'src/main.ts', 'node-process': 'src/node-process/main.ts' }),
  // From the packages' sources, so that chunks split by file and a command loads only what it uses.
  inputOptions: { resolve: { conditionNames: ['@ockam-ts/source', 'node', 'import', 'default'] } },
  deps: { onlyBundle: false },
}

import { programs } from '../../tools/config/tsdown.js'

// Each file costs time at start-up, so the small modules that most commands need share one.
const EVERYDAY = [
  /cli\/src\/(command|environment|flags|forms|global-flags|retry|selection|unsupported)\.ts/,
  /cli\/src\/(terminal|resources)\//,
  /cli\/src\/nodes\/remote-node\.ts/,
  /storage-sql\/src\/sqlite-/,
  /ockam\/src\/(home\/defaults|rust-json)\.ts/,
]

export default {
  ...programs({ main: 'src/main.ts', 'node-process': 'src/node-process/main.ts' }),
  // Node's loader of ES modules alone would add a fifth to the time of a short command.
  format: 'cjs',
  checks: { legacyCjs: false },
  // From the packages' sources, so that chunks split by file and a command loads only what it uses.
  // The bundler adds `import` or `require` itself. Naming `import` here would hand pg's `require` an ES module.
  inputOptions: { resolve: { conditionNames: ['@ockam-ts/source', 'node', 'default'] } },
  outputOptions: {
    codeSplitting: { groups: [{ name: 'everyday', test: (id) => EVERYDAY.some((path) => path.test(id)) }] },
  },
  deps: { onlyBundle: false },
}

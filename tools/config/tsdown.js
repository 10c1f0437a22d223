/** The build of one library: ESM and declarations in dist/, one file per entry point. */
export function library(entry = ['src/index.ts']) {
  return {
    entry,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    dts: true,
    deps: { neverBundle: [/^node:/, /^#/] },
    logLevel: 'warn',
  }
}

/** The build of programs that Node runs: one file in dist/ for each entry. */
export function programs(entry) {
  return { entry, format: 'esm', platform: 'node', fixedExtension: false, dts: false, logLevel: 'warn' }
}

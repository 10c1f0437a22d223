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

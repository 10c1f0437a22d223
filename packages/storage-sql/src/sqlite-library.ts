import { createRequire } from 'node:module'
import type Libsql from 'libsql'

/** Loaded on demand, so that a program that stores nothing needs no native code. */
export function loadLibsql(): typeof Libsql {
  // libsql asks for a process report to tell glibc from musl. A full one blocks on a reverse
  // name lookup of every address that the program is connected to.
  const report = process.report as { excludeNetwork?: boolean | undefined }
  const { excludeNetwork } = report
  report.excludeNetwork = true
  try {
    return createRequire(import.meta.url)('libsql')
  } finally {
    report.excludeNetwork = excludeNetwork
  }
}

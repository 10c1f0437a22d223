import { defineConfig } from 'vitest/config'
import { fromSource } from './tools/config/vitest.js'

export default defineConfig({
  ...fromSource,
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'tools/{checks,fuzz}/test/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    execArgv: ['--expose-gc'],
    expect: { requireAssertions: true },
  },
})

import { defineConfig } from 'vitest/config'
import { fromSource } from '../config/vitest.js'

export default defineConfig({
  ...fromSource,
  test: {
    include: ['tools/postgres-tests/test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true },
  },
})

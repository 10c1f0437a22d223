import { defineConfig } from 'vitest/config'
import { fromSource } from '../config/vitest.js'

export default defineConfig({
  ...fromSource,
  test: {
    include: ['tools/rust-interop/test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    expect: { requireAssertions: true },
  },
})

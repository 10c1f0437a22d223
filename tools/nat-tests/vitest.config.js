import { defineConfig } from 'vitest/config'
import { fromSource } from '../config/vitest.js'

export default defineConfig({
  ...fromSource,
  test: {
    include: ['tools/nat-tests/test/**/*.test.ts'],
    testTimeout: 240_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true },
  },
})

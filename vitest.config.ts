import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    env: { BREAKERBENCH_NO_ELECTRON: '1' },
    reporters: ['default', './test/support/skip-reporter.ts'],
    // Limits only catch a hang: many tests start real processes on small, shared machines.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
  },
});

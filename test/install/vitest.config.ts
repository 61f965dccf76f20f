import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

/** `npm run test:install`: slow checks that need npm's registry or its cache. */
export default defineConfig({
  test: { ...base.test, include: ['test/install/*.check.ts'], testTimeout: 900_000 },
});

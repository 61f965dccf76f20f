import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

/** `npm run test:desktop`: needs Electron's runtime and a display. */
export default defineConfig({ test: { ...base.test, include: ['test/desktop/*.check.ts'] } });

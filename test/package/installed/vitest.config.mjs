import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

// `npm run test:package`: these tests need the registry, and build the addon from source, for each platform too.
export default defineConfig({
  root: resolve(import.meta.dirname, '../../..'),
  test: {
    include: ['test/package/installed/*.test.ts'],
    globalSetup: ['test/package/installed/pack.ts'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});

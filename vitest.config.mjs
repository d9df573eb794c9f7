import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defaultExclude, defineConfig } from 'vitest/config';

/** These files are about x86-64 code, or script the compiler that makes it. Elsewhere a test skips by `isNative`. */
const X86_ONLY = [
  'test/loader/{elf-fuzz,foreign,objects}.test.ts',
  'test/toolchain/{cache,driver,inlining,loadable,parts}.test.ts',
];

/** `npm run test:slow`: sanitizers, emulators, and tests that spend their time building or waiting. */
const SLOW = [
  'test/native/*.test.ts',
  'test/arm64/running.test.ts',
  'test/loader/{hosts,sanitizers}.test.ts',
  'test/differential/{sensitivity,targets}.test.ts',
  'test/language/limits.test.ts',
  'test/toolchain/parts.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'slow' ? SLOW : ['test/**/*.test.ts'],
    // `npm run test:package` runs these.
    exclude: [
      ...defaultExclude,
      'test/package/installed/**',
      ...(['quick', 'wasm', 'no-addon'].includes(mode) ? SLOW : []),
      ...(['wasm', 'no-addon'].includes(mode) || process.arch !== 'x64' ? X86_ONLY : []),
      // These choose their own targets, and compare WebAssembly with native code.
      ...(['wasm', 'no-addon'].includes(mode) ? ['test/differential/**'] : []),
    ],
    setupFiles: ['test/support/setup.ts'],
    env: {
      // Tests leave the user's own cache alone.
      FLUXBUF_CACHE_DIR: join(import.meta.dirname, 'build/test-cache'),
      ...(mode === 'wasm' && { FLUXBUF_ISA: 'wasm' }),
      ...(mode === 'no-addon' && { FLUXBUF_NO_ADDON: '1' }),
    },
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: Math.min(availableParallelism(), 8),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests run the built package as Node loads it, so that there is one instance of every class.
    server: { deps: { external: [/\/dist\//] } },
  },
}));

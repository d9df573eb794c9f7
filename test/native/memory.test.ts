import { nativeTests } from './harness';

const addon = ['machine', 'operations', 'pool', 'routines'].map((name) => `native/memory/${name}.cc`);

nativeTests('the memory routines agree with libc between guard pages', {
  sources: ['test/native/memory_routines.cc', ...addon],
  builds: ['optimized', 'address', 'thread', 'arm64'],
  cases: 10_000,
});

nativeTests('the helper pool keeps its rules', {
  sources: ['test/native/memory_pool.cc', ...addon],
  builds: ['address', 'thread'],
  cases: 10_000,
});

import { nativeTests } from './harness';

const addon = ['count_bits', 'lines', 'strided'].map((name) => `native/spans/${name}.cc`);

nativeTests('strided copies and countBits agree with plain loops between guard pages', {
  sources: ['test/native/spans.cc', 'native/memory/routines.cc', ...addon],
  builds: ['optimized', 'address', 'arm64'],
  cases: 4000,
});

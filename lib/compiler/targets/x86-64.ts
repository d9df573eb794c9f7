// Linux on x86-64.

import { NATIVE_IMPORTS, PORTABLE_FLAGS, RESTRAINTS } from './portable';
import type { Flags, Target } from './target';

const FLAGS: Flags = {
  common: [
    ...PORTABLE_FLAGS.common,
    '-fPIC',
    '-march=x86-64',
    // The generic tuning spells a vector multiplication as shifts and additions (toGrey, in bench/kernels).
    '-mtune=znver2',
    '-mprefer-vector-width=512',
    // A short loop that straddles a cache line runs up to twice as slowly (histogram, in bench/kernels).
    '-falign-loops=64',
    // Some distributions turn this on. It needs a section that the loader has no use for.
    '-fcf-protection=none',
  ],
  gcc: [
    ...PORTABLE_FLAGS.gcc,
    // Inline code for a fill of known greatest length is a chain of branches that are hard to predict (expandRuns).
    '-mmemset-strategy=libcall:-1:noalign',
    // GCC aligns a loop that is entered by a jump as a jump's target, not as a loop (scaleChannel, in bench/loops).
    '-falign-jumps=32',
    // Only the shortest loops gain (histogram, in bench/kernels). Longer ones that end at once lose (insertionSort).
    '-funroll-loops',
    '--param=max-unrolled-insns=28',
    '--param=max-average-unrolled-insns=28',
    '--param=max-unroll-times=4',
    // Under [FastMath], four running sums hide the latency of an addition.
    '--param=max-variable-expansions-in-unroller=3',
  ],
  clang: PORTABLE_FLAGS.clang,
};

// These match what native/isa.h asks of the CPU.
const AVX2 = ['avx2', 'fma', 'bmi', 'bmi2', 'popcnt', 'lzcnt', 'movbe'].map((feature) => `-m${feature}`);
const AVX512 = [
  ...AVX2,
  ...['f', 'bw', 'cd', 'dq', 'vl', 'vbmi', 'vpopcntdq'].map((feature) => `-mavx512${feature}`),
];

export const X86_64: Target = {
  name: 'x86-64',
  title: 'Linux on x86-64',
  architecture: 'x64',
  clang: { triple: 'x86_64-linux-gnu', backEnd: 'x86-64' },
  macros: ['__x86_64__', '__LP64__', '__ELF__'],
  // GCC 8 does not know Zen 2, and Clang 10 has no pragma for [FastMath]. .ci/run tests with these two.
  oldest: { gcc: 9, clang: 11 },
  flags: FLAGS,
  restraints: RESTRAINTS,
  instructionSets: [
    { name: 'baseline', flags: {} },
    { name: 'avx2', flags: { common: AVX2 } },
    {
      name: 'avx512',
      flags: { common: AVX512 },
      // A little under a last-level cache of 32 MiB, and set by `npm run bench -- kernels large`.
      streaming: {
        name: 'streaming',
        flags: { common: [...AVX512, '-mprefer-vector-width=256'] },
        aboveBytes: 28 << 20,
      },
    },
  ],
  imports: NATIVE_IMPORTS,
};

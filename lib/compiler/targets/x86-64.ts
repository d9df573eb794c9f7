// Linux on x86-64.

import type { Flags, Restraints, Target } from './target';

const FLAGS: Flags = {
  common: [
    // Unlike C11, C99 does not let the compiler assume that a loop ends.
    '-std=gnu99',
    '-O3',
    '-w',
    '-fPIC',
    '-march=x86-64',
    // The generic tuning spells a vector multiplication as shifts and additions (toGrey, in bench/kernels).
    '-mtune=znver2',
    '-mprefer-vector-width=512',
    // A short loop that straddles a cache line runs up to twice as slowly (histogram, in bench/kernels).
    '-falign-loops=64',
    // Integers wrap, and arguments of different element types may overlap.
    '-fwrapv',
    '-fno-strict-aliasing',
    // No fusing, so that every CPU gives the same bits. Nothing observes errno or floating-point flags.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-trapping-math',
    // Compilers turn pow into other functions, which round differently.
    '-fno-builtin-pow',
    '-fno-builtin-powf',
    // Runaway recursion must trap, not become an endless loop.
    '-fno-optimize-sibling-calls',
    // Some distributions turn these on. They need imports or sections that the loader has no use for.
    '-fno-stack-protector',
    '-fcf-protection=none',
    '-fno-asynchronous-unwind-tables',
    '-fno-common',
    '-fno-ident',
  ],
  gcc: [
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
  // A level of FluxSharp's nesting can take several brackets in C.
  clang: ['-fbracket-depth=8192'],
};

// `npm run bench -- compile shapes` sets these.
const RESTRAINTS: Restraints = {
  // GCC lets inlining grow any file to 14,000 instructions, and would do so for every part (calls).
  severalParts: { gcc: ['--param=large-unit-insns=2000'] },
  // These passes take quadratic time in the length of a block (computed, accesses, body). Loops are still vectorised.
  longFunction: {
    gcc: [
      '-fno-tree-slp-vectorize',
      '-fno-predictive-commoning',
      '-fno-gcse-after-reload',
      '-fno-schedule-insns2',
      '--param=sccvn-max-alias-queries-per-access=50',
      '--param=dse-max-alias-queries-per-store=16',
      // And these in the number of loops (loops).
      '-fno-thread-jumps',
      '-fno-unroll-loops',
    ],
    clang: ['-fno-slp-vectorize'],
  },
  hugeFunction: { common: ['-O1'] },
};

// These match what native/isa.h asks of the CPU.
const AVX2 = ['avx2', 'fma', 'bmi', 'bmi2', 'popcnt', 'lzcnt', 'movbe'].map((feature) => `-m${feature}`);
const AVX512 = [...AVX2, ...['f', 'bw', 'cd', 'dq', 'vl', 'vbmi'].map((feature) => `-mavx512${feature}`)];

// runtime/flux_abi.h describes these, and native/kernel/imports.cc provides them.
const HOST =
  'trap allocate acquire discard push mark release print read_line format_double format_float parse_double throw';
const MEMORY = 'memcpy memmove memset memcmp bcmp memchr memmem strlen wcslen';
const MATHS =
  'fmod pow exp log sin cos tan sincos sqrt floor ceil trunc rint nearbyint fma fmin fmax exp2 ldexp ' +
  'cbrt log2 log10 asin acos atan atan2 sinh cosh tanh';

export const X86_64: Target = {
  name: 'x86-64',
  title: 'Linux on x86-64',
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
  imports: [
    ...HOST.split(' ').map((name) => `flux_${name}`),
    ...MEMORY.split(' '),
    ...MATHS.split(' ').flatMap((name) => [name, `${name}f`]),
  ],
};

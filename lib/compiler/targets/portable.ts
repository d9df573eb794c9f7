// What the targets have in common.

import type { Flags, Restraints } from './target';

/** What the generated C assumes of any C compiler, for any machine. */
export const PORTABLE_FLAGS = {
  common: [
    // Unlike C11, C99 does not let the compiler assume that a loop ends.
    '-std=gnu99',
    '-O3',
    '-w',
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
    '-fno-asynchronous-unwind-tables',
    '-fno-common',
    '-fno-ident',
  ],
  // Once it knows that an array is fresh, GCC may turn a vector loop into a scalar one (a field, in bench/arrays).
  gcc: ['-fno-loop-interchange'],
  // A level of FluxSharp's nesting can take several brackets in C.
  clang: ['-fbracket-depth=8192'],
} as const satisfies Flags;

// `npm run bench -- compile shapes` sets these.
export const RESTRAINTS: Restraints = {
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

// runtime/flux_abi.h describes these, and native/kernel/imports.cc provides them.
const HOST =
  'trap allocate acquire discard bequeath push mark release print read_line format_double format_float parse_double parallel is_short independent throw';
const MEMORY = 'memcpy memmove memset memcmp bcmp memchr memmem strlen wcslen';
const MATHS =
  'fmod pow exp log sin cos tan sincos sqrt floor ceil trunc rint nearbyint fma fmin fmax exp2 ldexp ' +
  'cbrt log2 log10 asin acos atan atan2 sinh cosh tanh';

export const NATIVE_IMPORTS: readonly string[] = [
  ...HOST.split(' ').map((name) => `flux_${name}`),
  ...MEMORY.split(' '),
  ...MATHS.split(' ').flatMap((name) => [name, `${name}f`]),
];

// Linux on arm64. The flags were chosen by reading the code that they give, not by timing it.

import { NATIVE_IMPORTS, PORTABLE_FLAGS, RESTRAINTS } from './portable';
import type { Flags, Target } from './target';

const FLAGS: Flags = {
  common: [
    ...PORTABLE_FLAGS.common,
    '-fPIC',
    // Every arm64 processor has this, with NEON and a fused multiply-add.
    '-march=armv8-a',
    // As on the other targets.
    '-fsigned-char',
    // Some distributions turn this on. No kernel's pages are guarded, and a trap returns through no frame.
    '-mbranch-protection=none',
    // A Cortex-A53 may get a 64-bit multiply-add wrong straight after a load or a store.
    '-mfix-cortex-a53-835769',
  ],
  gcc: PORTABLE_FLAGS.gcc,
  clang: PORTABLE_FLAGS.clang,
};

export const ARM64: Target = {
  name: 'arm64',
  title: 'Linux on arm64',
  architecture: 'arm64',
  clang: { triple: 'aarch64-linux-gnu', backEnd: 'aarch64' },
  macros: ['__aarch64__', '__AARCH64EL__', '__LP64__', '__ELF__'],
  oldest: { gcc: 9, clang: 11 },
  flags: FLAGS,
  // The generic tuning takes one vector to a pass, and keeps one running total. This gives pairs of loads and
  // stores, and four totals (xorByte, countLines and dotFast, in bench/kernels). Clang pairs them by itself.
  later: { family: 'gcc', since: 12, flags: ['-mtune=neoverse-v1'] },
  restraints: RESTRAINTS,
  instructionSets: [{ name: 'baseline', flags: {} }],
  imports: NATIVE_IMPORTS,
};

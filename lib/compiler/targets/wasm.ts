// WebAssembly with SIMD, in a 32-bit memory that threads share.

import { PORTABLE_FLAGS, RESTRAINTS } from './portable';
import type { Target } from './target';

// Every Node from 20 on has these. With atomics, the thread of an asynchronous call can share the module's memory.
const FEATURES = ['simd128', 'bulk-memory', 'atomics', 'mutable-globals', 'sign-ext', 'nontrapping-fptoint'];

// LLVM knows nothing of the CPU below the engine, and assumes a weak one. `npm run bench -- wasm` sets these.
const TUNING = [
  // Pixels and other records are moved with shuffles, not lane by lane (toRgb888).
  '-enable-interleaved-mem-accesses',
  // Four running totals hide the latency of an addition (sum).
  '-force-target-max-vector-interleave=4',
  // The engine asks in each pass of a loop whether the thread is to end (histogram).
  '-unroll-partial-threshold=240',
];

// lib/loader/wasm/machine.ts provides these. runtime/flux_wasm*.h define the rest of runtime/flux_abi.h.
const HOST =
  'trap throw out_of_memory stopped write_line read_line format_double format_float parse_double search';
const MATHS = 'fmod pow exp log sin cos tan cbrt log2 log10 asin acos atan atan2 sinh cosh tanh';

export const WASM: Target = {
  name: 'wasm',
  title: 'WebAssembly',
  macros: ['__wasm32__'],
  clang: { triple: 'wasm32-unknown-unknown', backEnd: 'wasm32' },
  // Earlier ones write a draft of the SIMD instructions.
  oldest: { clang: 13 },
  flags: {
    common: [
      ...PORTABLE_FLAGS.common,
      ...FEATURES.map((feature) => `-m${feature}`),
      // The linker exports what is visible, which is the entries.
      '-fvisibility=default',
    ],
    clang: [...PORTABLE_FLAGS.clang, ...TUNING.flatMap((option) => ['-mllvm', option])],
  },
  restraints: RESTRAINTS,
  instructionSets: [{ name: 'baseline', flags: {} }],
  imports: [
    ...HOST.split(' ').map((name) => `flux_${name}`),
    ...MATHS.split(' ').flatMap((name) => [name, `${name}f`]),
  ],
};

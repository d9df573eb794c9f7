// Random programs against the reference evaluator. FLUXBUF_TEST_SEED chooses others, and FLUXBUF_FUZZ_PROGRAMS
// how many are compiled to machine code.
import { describe, expect, test } from 'vitest';
import { COMPILERS, checksOf, optimised, unanalysed } from './builds';
import { findDifferences } from './compare';
import { findWrongProofs } from './proofs';
import { reproducer } from './reproducer';
import { generateTrial } from './trials';

const SEED = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
const PROGRAMS = Number(process.env.FLUXBUF_FUZZ_PROGRAMS ?? 60);
/** For each program that is compiled, so many are only analysed. */
const ANALYSED_PER_PROGRAM = 10;

/** Cuts the numbers below `count` into runs of `size`. */
function batches(count, size) {
  return Array.from({ length: Math.ceil(count / size) }, (_, batch) => {
    const numbers = Array.from({ length: Math.min(size, count - batch * size) }, (_, i) => batch * size + i);
    return { batch, numbers, range: `programs ${numbers[0]} to ${numbers.at(-1)}` };
  });
}

describe(`seed ${SEED}`, () => {
  test.for(batches(PROGRAMS, 20))('same result, memory and error: $range', ({ batch, numbers }) => {
    const trials = numbers.map((number) => generateTrial(SEED, number));
    for (const build of [unanalysed(COMPILERS[batch % COMPILERS.length]), ...COMPILERS.map(optimised)]) {
      const [difference] = findDifferences(trials, build);
      if (difference) expect.fail(reproducer(difference));
    }
  });

  test.for(batches(PROGRAMS * ANALYSED_PER_PROGRAM, 200))('no proven access traps: $range', ({ numbers }) => {
    const find = (trials) => findWrongProofs(trials, checksOf);
    for (const number of numbers) {
      const [difference] = find([generateTrial(SEED, number, { longShare: 0 })]);
      if (difference) expect.fail(reproducer(difference, { find }));
    }
  });
});

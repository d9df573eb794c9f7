// Random programs against the reference evaluator. FLUXBUF_TEST_SEED chooses others, and FLUXBUF_FUZZ_PROGRAMS
// how many are compiled to machine code.
import { describe, expect, test } from 'vitest';
import { buildOf, COMPILERS, checksOf, optimised } from './builds';
import { findDifferences, SETS } from './compare';
import { blame, randomSkip, SKIP_ALL } from './pass-subsets';
import { findWrongProofs } from './proofs';
import { reproducer } from './reproducer';
import { generateTrial } from './trials';

const SEED = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
const PROGRAMS = Number(process.env.FLUXBUF_FUZZ_PROGRAMS ?? 20);
/** For each program that is compiled, so many are only analysed. */
const ANALYSED_PER_PROGRAM = 9;

/** Cuts the numbers below `count` into runs of `size`. */
function batches(count, size) {
  return Array.from({ length: Math.ceil(count / size) }, (_, batch) => {
    const numbers = Array.from({ length: Math.min(size, count - batch * size) }, (_, i) => batch * size + i);
    return { batch, numbers, range: `programs ${numbers[0]} to ${numbers.at(-1)}` };
  });
}

describe(`seed ${SEED}`, () => {
  test.for(batches(PROGRAMS, Math.min(20, Math.ceil(PROGRAMS / 2))))(
    'same result, memory and error: $range',
    ({ batch, numbers }) => {
      const trials = numbers.map((number) => generateTrial(SEED, number));
      const compiler = COMPILERS[batch % COMPILERS.length];
      const usual = [buildOf({ compiler, skip: SKIP_ALL }), ...COMPILERS.map(optimised)].map((build) => [
        build,
        SETS,
      ]);
      const subsets = SETS.map((quickSet, i) => [
        buildOf({
          compiler,
          skip: randomSkip(SEED, batch, i),
          quickSet,
          schedule: i % 2 ? 'shared' : 'backwards',
        }),
        [quickSet],
      ]);
      for (const [build, sets] of [...usual, ...subsets]) {
        const [difference] = findDifferences(trials, build, sets, 1);
        if (difference) expect.fail(reproducer(difference));
      }
    },
  );

  test.for(batches(PROGRAMS * ANALYSED_PER_PROGRAM, 200))('no proven access traps: $range', ({ numbers }) => {
    const finder = (skip) => (trials) => findWrongProofs(trials, (source) => checksOf(source, skip));
    for (const number of numbers) {
      const trials = [generateTrial(SEED, number, { longShare: 0 })];
      const skip = number % 3 === 2 ? randomSkip(SEED, number) : [];
      const [difference] = finder(skip)(trials);
      if (difference === undefined) continue;
      const passes = blame(skip, (fewer) => finder(fewer)(trials).length > 0);
      expect.fail(`A wrong proof ${passes}. ${reproducer(difference, { find: finder(skip) })}`);
    }
  });
});

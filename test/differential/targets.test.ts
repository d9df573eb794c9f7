// One object, compiled once, gives the evaluator's results, stores and errors on every target, in the same words.
// `npm run fuzz -- targets` tries many more programs.
import { expect, test } from 'vitest';
import { buildOf } from './builds';
import { findDifferences, SETS } from './compare';
import { missingFor, runnersFor, TARGETS } from './machines';
import { reproducer } from './reproducer';
import { generateTrial } from './trials';

const SEED = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
const PROGRAMS = 30;
/** The other tests have the programs before this one. */
const FIRST = 1_000_000;
/** The first run may have to build the addon for arm64. */
const MILLISECONDS = 600_000;

const targets = TARGETS.filter((target) => missingFor(target) === undefined);

for (const target of TARGETS) if (!targets.includes(target)) test.skip(`the same on ${target}`, () => {});

test.skipIf(targets.length < 2)(`the same on ${targets.join(', ')}`, { timeout: MILLISECONDS }, () => {
  const trials = Array.from({ length: PROGRAMS }, (_, i) =>
    generateTrial(SEED, FIRST + i, { count: 15, longShare: 0 }),
  );
  const quickSet = SETS.at(-1);
  const build = buildOf({ targets, quickSet, schedule: 'shared' });
  const differences = findDifferences(trials, build, runnersFor(targets, [quickSet]), 1);
  expect(differences.slice(0, 1).map((difference) => reproducer(difference, { shrinks: false }))).toEqual([]);
});

// The differential tests are worth only what they can catch.
import { expect, test } from 'vitest';
import { toC } from '../../dist/compiler/index.js';
import { buildOf, COMPILERS, check, checksOf, withWrongProofs } from './builds';
import { findDifferences } from './compare';
import { describePasses, SKIP_ALL } from './pass-subsets';
import { findWrongProofs } from './proofs';
import { compileQuickly } from './quick-compile';
import { reproducer } from './reproducer';
import { withSchedule } from './schedules';
import { generateTrial, joinSources, trialOf } from './trials';

const EFFORT = { longShare: 0, families: ['plain'] };
const generated = Array.from({ length: 60 }, (_, number) => generateTrial(1, number, EFFORT));

const OFF_BY_ONE = trialOf({
  name: 'OffByOne',
  source: `class OffByOne {
  public static long run(int32[] values, byte[] marks) {
    int total = 0;
    if (marks.Length > 0) {
      marks[0] = 1;
    }
    for (int i = 0; i <= values.Length; i++) {
      total += i;
      values[i] = 7;
    }
    return total;
  }
}`,
});

test('one wrong proof in a generated program is caught', () => {
  // The access that a call misses by the least, so that the unchecked kernel stays close to its array.
  const nearMiss = ({ calls }) =>
    calls.find(
      ({ outcome: { error } }) => error?.length > 0n && error.index === error.length && !('count' in error),
    );
  const trials = generated
    .filter(nearMiss)
    .slice(0, 8)
    .map((trial) => ({ ...trial, calls: [nearMiss(trial)] }));
  const { firstLines } = joinSources(trials);
  const places = trials.map(
    ({ calls: [{ outcome }] }, i) => `${firstLines[i] + outcome.error.line - 1}:${outcome.error.column}`,
  );
  const build = withWrongProofs(({ location }) => places.includes(`${location.line}:${location.column}`));
  expect(findDifferences(trials, build, ['baseline']).map(({ trial }) => trial.name)).toEqual(
    trials.map(({ name }) => name),
  );
  expect(trials).toHaveLength(8);
});

test('the report on a wrong proof holds only the lines that matter, and the arguments', () => {
  const build = withWrongProofs(({ array }) => array === 'values');
  const [difference] = findDifferences([OFF_BY_ONE], build, ['baseline']);
  const report = reproducer(difference);
  expect(report).toContain('    for (int i = 0; i <= values.Length; i++) {\n      values[i] = 7;\n    }\n');
  expect(report).not.toContain('marks[0]');
  expect(report).toMatch(/values = Int32Array of \d+ at byte \d+/);
  expect(report).toMatch(/The evaluator gave .*ERR_FLUX_BOUNDS.*\nBut it gave \{ value: 0n \}$/);
});

test('a report names the passes that were on, and the one that is at fault', () => {
  const others = SKIP_ALL.slice(0, -1);
  const wrong = withWrongProofs(({ array }) => array === 'values');
  const right = buildOf({ compiler: COMPILERS[0], quickSet: 'baseline' });
  const skipping = (skip) => ({
    ...(skip.includes(SKIP_ALL.at(-1)) ? right : wrong),
    title: describePasses(skip),
    skip,
    skipping,
  });
  const [difference] = findDifferences([OFF_BY_ONE], skipping([]), ['baseline']);
  expect(reproducer(difference, { find: () => [] })).toContain(
    `(all passes, baseline) differs from the evaluator. Reduced (${describePasses(others)}):`,
  );
});

test('a program that cannot be built is found among others', () => {
  const right = buildOf({ compiler: COMPILERS[0], quickSet: 'baseline' });
  const compile = (source) =>
    source.includes('class Case2 ') ? expect.fail('a pass threw') : right.compile(source);
  expect(findDifferences(generated.slice(0, 4), { compile }, ['baseline'])).toMatchObject([
    { trial: { name: 'Case2' }, problem: expect.stringContaining('a pass threw') },
  ]);
});

test('a wrong proof is also caught without running machine code', () => {
  const allProven = (source) => checksOf(source).map((check) => ({ ...check, status: 'proven' }));
  expect(findWrongProofs([OFF_BY_ONE], checksOf)).toEqual([]);
  expect(findWrongProofs([OFF_BY_ONE], allProven)).toMatchObject([
    { call: { outcome: { error: { array: 'values', line: 9 } } } },
  ]);
});

test('a dependence that is missed in a short parallel loop is caught', () => {
  const trial = trialOf({
    name: 'Shift',
    source: `class Shift {
  public static long run(int32[] values, int offset) {
    [Parallel]
    for (int i = 0; i < values.Length - 4; i++) values[i] = (int32)(values[i + offset] * 3 + i);
    return 0;
  }
}`,
  });
  const compile = (source) => {
    const { listing, manifest } = withSchedule(toC(check(source)), 'backwards');
    const headers = `${listing.headers}#undef FLUX_INDEPENDENT\n#define FLUX_INDEPENDENT(...) 1\n`;
    return compileQuickly({ listing: { ...listing, headers }, manifest }, 'baseline');
  };
  expect(findDifferences([trial], { compile, schedule: 'backwards' }, ['baseline'])).toMatchObject([
    { problem: expect.stringContaining('where the evaluator left') },
  ]);
});

test('most generated calls run to their end, and many miss an array by one', () => {
  const errors = generated.flatMap(({ calls }) => calls.map(({ outcome }) => outcome.error));
  const share = (counts) => errors.filter(counts).length / errors.length;
  expect(share((error) => error === undefined)).toBeGreaterThan(0.5);
  expect(share((error) => error && (error.index === error.length || error.index === -1n))).toBeGreaterThan(
    0.1,
  );
});

test('a seed and a number always give the same trial', () => {
  expect(generateTrial(1, 7, EFFORT)).toEqual(generated[7]);
  expect(generateTrial(2, 7, EFFORT).source).not.toBe(generated[7].source);
});

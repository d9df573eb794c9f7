// What the benchmarks' figures rest on: the statistics, and the refusal to time a contender that is wrong.
import { expect, test } from 'vitest';
import { pairedSpeedUp, summarise } from '../../bench/runner/statistics';
import { trial } from '../../bench/runner/trial';

test('a speed-up ignores drift and interrupted samples', () => {
  const ours = Array.from({ length: 50 }, (_, turn) => 100 + turn);
  const peer = ours.map((time, turn) => (turn % 10 === 0 ? 50 : 2) * time);
  expect(pairedSpeedUp(ours, peer)).toEqual({ ratio: 2, spread: 0 });
});

test('the interval of the median of 100 ratios runs from the 40th to the 61st', () => {
  const peer = Array.from({ length: 100 }, (_, turn) => 100 - turn);
  expect(pairedSpeedUp(Array(100).fill(1), peer)).toEqual({ ratio: 50.5, spread: (61 - 40) / 2 });
});

test('a summary has the median, the worst and the geometric mean', () => {
  const { median, worst, mean } = summarise(
    [1, 0.5, 16, 2].map((ratio, name) => ({ name, ratio, spread: 0.25 })),
  );
  expect(median).toEqual({ ratio: 1.5, spread: 0.25 });
  expect(worst.name).toBe(1);
  expect(mean.ratio).toBeCloseTo(2);
});

test('a contender is refused unless it agrees with the first', () => {
  const { admit } = trial({ name: 'bump', inputs: () => [Int32Array.of(1, 2)] }, 1);
  admit('first', { run: (values) => ++values[1] });
  expect(admit('same', { run: (values) => ++values[1] }).name).toBe('same');
  expect(() => admit('late', { run: (values) => values[1]++ })).toThrow(
    'late and first differ in their results',
  );
  expect(() => admit('idle', { run: () => 3 })).toThrow('idle and first differ in argument 0');

  const expected = (_, values) => values;
  expect(admit('package', { run: () => [1, 3], expected }).name).toBe('package');
  for (const wrong of [[1, 2], [1], [1, Number.NaN]]) {
    expect(() => admit('package', { run: () => wrong, expected })).toThrow('their results');
  }
});

import { beforeAll, expect, test } from 'vitest';
import { fires, kernelsOf } from './pipeline';

const CONDITIONS = Object.entries({
  'i < cut': (i, cut) => i < cut,
  'i <= cut': (i, cut) => i <= cut,
  'i > cut': (i, cut) => i > cut,
  'i >= cut': (i, cut) => i >= cut,
  'i == cut': (i, cut) => i === cut,
  'cut != i': (i, cut) => cut !== i,
}).map(([text, holds], n) => ({
  text,
  holds,
  name: `f${n}`,
  source: `int f${n}(int32[] a, int from, int to, int cut) {
    int sum = 0;
    for (int i = from; i < to; i++) { a[i & 63] += ${text} ? 3 : 5; sum = (sum * 3 + a[i & 63]) & 65535; }
    return sum;
  }`,
}));

const [MIN, MAX] = [-(2n ** 63n), 2n ** 63n - 1n];
const RANGES = [
  [0n, 50n],
  [-20n, 20n],
  [7n, 8n],
  [7n, 7n],
  [9n, 2n],
  [MAX - 40n, MAX],
  [MIN, MIN + 40n],
  [MAX, MIN],
];

let kernels = {};
beforeAll(() => {
  kernels = kernelsOf(CONDITIONS.map(({ source }) => source));
});

test.for(CONDITIONS)(
  '$text, with the point outside, at the ends of and inside the range',
  ({ name, source, holds }) => {
    expect(fires('split-ranges', source)).toBe(true);
    for (const [from, to] of RANGES) {
      const cuts = [MIN, from - 1n, from, from + 1n, (from + to) / 2n, to - 2n, to - 1n, to, to + 1n, MAX];
      for (const cut of cuts.filter((it) => it >= MIN && it <= MAX)) {
        const [a, expected] = [new Int32Array(64), new Int32Array(64)];
        let sum = 0;
        for (let i = from; i < to; i++) {
          expected[Number(i & 63n)] += holds(i, cut) ? 3 : 5;
          sum = (sum * 3 + expected[Number(i & 63n)]) & 65_535;
        }
        expect([kernels[name](a, from, to, cut), a], `${from}..${to} at ${cut}`).toEqual([sum, expected]);
      }
    }
  },
);

test('a point that moves splits nothing', () => {
  const source =
    'void f(int32[] a, int cut) { for (int i = 0; i < a.Length; i++) cut += i < cut ? a[i] : 1; print(cut); }';
  expect(fires('split-ranges', source)).toBe(false);
});

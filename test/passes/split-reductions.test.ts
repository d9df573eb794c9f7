// Last indexes and partial sums, around the lengths at which a strip ends or a narrow part would overflow.
import { beforeAll, expect, test } from 'vitest';
import { around, fires, kernelsOf } from './pipeline';

const LENGTHS = [0, 1, ...around(192, 256, 384, 65_472, 65_536)];

const LASTS = Object.entries({ byte: Uint8Array, short: Int16Array, float: Float32Array }).map(
  ([type, List]) => ({
    name: `last_${type}`,
    List,
    source: `int last_${type}(${type}[] a, int from) {
    int at = -7;
    for (int i = from; i < a.Length; i++) if (a[i] > 5) at = i;
    return at;
  }`,
  }),
);

const SUMS = [
  ['byte', Uint8Array, 'if (x != 0) sum++;', (x) => Number(x !== 0), [0, 255]],
  ['byte', Uint8Array, 'sum += x;', (x) => x, [255]],
  ['byte', Uint8Array, 'sum += x * x;', (x) => x * x, [255]],
  ['byte', Uint8Array, 'if (x > 9) sum--; else sum += 2;', (x) => (x > 9 ? -1 : 2), [0, 255]],
  ['sbyte', Int8Array, 'sum -= x;', (x) => -x, [-128, 127]],
  ['short', Int16Array, 'if (x < 0) sum++;', (x) => Number(x < 0), [-1]],
  ['ushort', Uint16Array, 'sum += x;', (x) => x, [65_535]],
].map(([type, List, statement, gain, extremes], n) => ({
  name: `sum${n}`,
  type,
  List,
  statement,
  gain,
  extremes,
  source: `int sum${n}(${type}[] a) { int sum = 3; foreach (${type} x in a) { ${statement} } return sum; }`,
}));

let kernels = {};
beforeAll(() => {
  kernels = kernelsOf([...LASTS, ...SUMS].map(({ source }) => source));
});

test.for(LASTS)('$name finds the last match wherever it lies in a strip', ({ name, List, source }) => {
  expect(fires('split-reductions', source)).toBe(true);
  const last = kernels[name];
  for (const length of LENGTHS) {
    const a = new List(length);
    expect(last(a, 0)).toBe(-7);
    for (const at of LENGTHS.filter((it) => it < length)) {
      a[at] = 9;
      expect([last(a, 0), last(a, 1), last(a, at), last(a, at + 1)]).toEqual([at, at || -7, at, -7]);
    }
    expect(last(a.fill(9), 0)).toBe(length > 0 ? length - 1 : -7);
  }
});

test.for(SUMS)('$statement over $type loses nothing', ({ name, List, gain, extremes, source }) => {
  expect(fires('split-reductions', source)).toBe(true);
  for (const length of [...LENGTHS, ...around(32_768, 33_024), 200_000]) {
    const mixed = new List(length).map((_, i) => i * 7919);
    for (const a of [mixed, ...extremes.map((x) => new List(length).fill(x))])
      expect(kernels[name](a), `${length} elements`).toBe(a.reduce((sum, x) => sum + gain(x), 3));
  }
});

test('a sum that the loop also reads stays whole', () => {
  const source =
    'void f(byte[] a, byte[] b) { int sum = 0; for (int i = 0; i < a.Length; i++) { sum += a[i]; b[i] = (byte)(sum >> 8); } }';
  expect(fires('split-reductions', source)).toBe(false);
});

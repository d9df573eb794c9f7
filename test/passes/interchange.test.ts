import { beforeAll, expect, test } from 'vitest';
import { BoundsError } from '../../dist';
import { fires, kernelsOf } from './pipeline';

const DOWN = 'for (int y = 1; y < h; y++)';
const columns = (body) => `for (int x = 0; x < w; x++) { ${body} }`;

// Each text is also JavaScript, once its declarations are respelt.
const NESTS = Object.entries({
  'a total of each column': columns(`double s = 0; ${DOWN} s += a[y * p + x] * b[y]; c[x] = s;`),
  'a total in memory': columns(`c[x] = 0; ${DOWN} c[x] += a[y * p + x] / 3;`),
  'a value loaded before the inner loop': columns(
    `double m = b[x]; ${DOWN} c[y * p + x] = a[y * p + x] - m;`,
  ),
  'a recurrence down the columns': columns(`${DOWN} a[y * p + x] += a[(y - 1) * p + x] / 7;`),
  'a recurrence from the next column': columns(`${DOWN} a[y * p + x] += a[(y - 1) * p + x + 1] / 7;`),
  'a first row that is written afterwards': columns(`double s = 0; ${DOWN} s += a[y * p + x]; a[x + 1] = s;`),
  'a result carried from column to column': columns(
    `double s = 1; ${DOWN} s += a[y * p + x]; r = r / 3 + s;`,
  ),
  'a store under a condition': columns(`${DOWN} if (a[y * p + x] > c[x]) c[x] = a[y * p + x] - y;`),
  'a sliding window': columns(`double s = 0; ${DOWN} s += a[x + y] * b[y]; c[x] = s;`),
}).map(([title, text], n) => {
  const body = `double r = 0; ${text} return r;`;
  return {
    title,
    name: `f${n}`,
    source: `double f${n}(double[] a, double[] b, double[] c, int w, int h, int p) { ${body} }`,
    plain: new Function('a', 'b', 'c', 'w', 'h', 'p', body.replaceAll(/\b(int|double) /g, 'let ')),
  };
});

const ROOM = 2100 * 11;
/** Width, height and pitch: about the least sizes, the unrolling and the strips, and with rows that run into each other. */
const SHAPES = [0, 7, 8, 33, 1023, 1024, 1025, 2050].flatMap((w) =>
  [0, 4, 5, 8, 10].flatMap((h) => [w + 1, w, w - 1, 1, 0].filter((p) => p >= 0).map((p) => [w, h, p])),
);
/** Where a, b and c begin in one block of memory. */
const PLACES = [
  [0, ROOM, 2 * ROOM],
  [0, ROOM, 0],
  [0, ROOM, 3],
  [0, ROOM, ROOM + 1],
];
const MEMORY = Float64Array.from({ length: 3 * ROOM }, (_, i) => Math.sin(i) * 10 ** (i % 5));

let kernels = {};
beforeAll(() => {
  kernels = kernelsOf(NESTS.map(({ source }) => source));
});

function outcome(run, starts, shape) {
  const memory = MEMORY.slice();
  const result = run(...starts.map((start) => memory.subarray(start, start + ROOM)), ...shape);
  return { result, bytes: Buffer.from(memory.buffer) };
}

test.for(NESTS)('$title keeps its bits, whatever overlaps', ({ name, source, plain }) => {
  expect(fires('interchange', source)).toBe(true);
  for (const [n, shape] of SHAPES.entries()) {
    for (const starts of [PLACES[0], PLACES[1 + (n % 3)]]) {
      const [ours, theirs] = [kernels[name], plain].map((run) => outcome(run, starts, shape));
      expect([ours.result, ours.bytes.equals(theirs.bytes)], `${shape} at ${starts}`).toEqual([
        theirs.result,
        true,
      ]);
    }
  }
});

test('a trap comes at the first bad access in the order of the source, after the same stores', () => {
  const [a, c] = [new Float64Array(20 * 9 + 12).fill(1), new Float64Array(20)];
  expect(() => kernels.f0(a, new Float64Array(10).fill(1), c, 20, 10, 20)).toThrow(
    expect.objectContaining({ constructor: BoundsError, index: a.length }),
  );
  expect([...c]).toEqual([...Array(12).fill(9), ...Array(8).fill(0)]);
});

test.for([
  ['rows are walked already', columns(`double s = 0; ${DOWN} s += a[x * p + y]; c[x] = s;`)],
  ['one total runs through the nest', columns(`${DOWN} r += a[y * p + x];`)],
  [
    'the inner bound moves',
    columns('double s = 0; for (int y = 0; y < x; y++) s += a[y * p + x]; c[x] = s;'),
  ],
  ['an index is not affine', columns(`${DOWN} c[(x * x) & 7] += a[y * p + x];`)],
  [
    'the nest leaves early',
    columns(`double s = 0; ${DOWN} { s += a[y * p + x]; if (s > 9) break; } c[x] = s;`),
  ],
])('the order stays where %s', ([, text]) => {
  const source = `double f(double[] a, double[] c, int w, int h, int p) { double r = 0; ${text} return r; }`;
  expect(fires('interchange', source)).toBe(false);
});

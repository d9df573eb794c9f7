// The `interchange` pass on transposes, which it tiles, and on products, whose outermost loop it jams.
import { beforeAll, expect, test } from 'vitest';
import { BoundsError } from '../../dist';
import { kernelsOf, statementsAfter } from './pipeline';

const plane = (body) => `for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) { ${body} }`;
const rows = (body, first = '') =>
  `for (int i = 1; i < m; i++) { ${first} for (int x = 0; x < w; x++) { ${body} } }`;
const DOWN = 'for (int y = 0; y < h; y++)';

const sourceOf = (name, text) =>
  `void ${name}(double[] a, double[] b, double[] c, int m, int w, int h, int p) { ${text} }`;
const ordersOf = (source) => statementsAfter('interchange', source).map(({ info }) => info?.order);

/** Rows, width, height and pitch. With a short pitch, rows run into each other. */
const PLANES = [
  [255, 256, 273],
  ...[273, 272, 271, 259, 258, 1, 0].map((p) => [272, 259, p]),
  ...[273, 271, 256, 255].map((p) => [256, 271, p]),
].map((shape) => [0, ...shape]);
const PRODUCTS = [0, 4, 5, 10].flatMap((m) =>
  [7, 8, 513].flatMap((w) => [3, 4, 9].flatMap((h) => [w + 1, w, w - 1, 0].map((p) => [m, w, h, p]))),
);

// Each text is also JavaScript, once its declarations are respelt.
const NESTS = [
  ['a transpose that scatters', 'tiled', plane('c[x * p + y] = a[y * w + x];')],
  ['a transpose that gathers', 'tiled', plane('c[y * p + x] = c[y * p + x] / 3 + a[x * h + y];')],
  ['a transpose onto itself', 'tiled', plane('a[y * p + x] = a[x * p + y] / 3;')],
  ['a transpose that reads a neighbour', 'tiled', plane('c[y * p + x] = c[y * p + x + 1] - a[x * h + y];')],
  ['a product', 'jammed', rows(`double s = 0; ${DOWN} s += a[i * h + y] * b[y * w + x]; c[i * p + x] = s;`)],
  ['a product in memory', 'jammed', rows(`${DOWN} c[i * p + x] += a[i * h + y] * b[y * w + x];`)],
  [
    'a product that starts from the row before',
    'jammed',
    rows(`double s = c[(i - 1) * p + x]; ${DOWN} s += a[i * h + y] * b[y * w + x]; c[i * p + x] = s;`),
  ],
  [
    'a product that divides by the rows left',
    'jammed',
    rows(`double s = t; ${DOWN} s += a[y] * b[y * w + x]; c[i * p + x] = s;`, 'int t = 99 % (m - i);'),
  ],
].map(([title, order, text], n) => ({
  title,
  order,
  name: `f${n}`,
  source: sourceOf(`f${n}`, text),
  plain: new Function(...'abcmwhp', text.replaceAll(/\b(int|double) /g, 'let ')),
}));

let kernels = {};
beforeAll(() => {
  kernels = kernelsOf(NESTS.map(({ source }) => source));
});

test.for(NESTS)('$title keeps its bits, whatever overlaps', ({ name, order, source, plain }) => {
  const [shapes, room] = order === 'tiled' ? [PLANES, 273 * 273] : [PRODUCTS, 514 * 10];
  const first = Float64Array.from({ length: 3 * room }, (_, i) => Math.sin(i) * 10 ** (i % 5));
  const outcome = (run, last, shape) => {
    const memory = first.slice();
    run(...[0, room, last].map((start) => memory.subarray(start, start + room)), ...shape);
    return Buffer.from(memory.buffer);
  };
  expect(ordersOf(source)).toContain(order);
  for (const [n, shape] of shapes.entries()) {
    for (const last of [2 * room, [0, 3, room + 1][n % 3]]) {
      const [ours, theirs] = [kernels[name], plain].map((run) => outcome(run, last, shape));
      expect(ours.equals(theirs), `${shape} with c at ${last}`).toBe(true);
    }
  }
});

test('a transpose traps at the first bad access in the order of the source, after the same stores', () => {
  const [a, c] = [new Float64Array(260 * 150 + 7).fill(1), new Float64Array(260 * 260)];
  expect(() => kernels.f0(a, a, c, 0, 260, 260, 260)).toThrow(
    expect.objectContaining({ constructor: BoundsError, index: a.length }),
  );
  const isStored = (i) => (i % 260) * 260 + Math.floor(i / 260) < a.length;
  expect(c.findIndex((value, i) => value !== Number(isStored(i)))).toBe(-1);
});

test('so does a product', () => {
  const [a, c] = [new Float64Array(400).fill(1), new Float64Array(20 * 7 + 3)];
  expect(() => kernels.f4(a, a, c, 12, 20, 20, 20)).toThrow(
    expect.objectContaining({ constructor: BoundsError, index: c.length }),
  );
  expect(c).toEqual(c.map((_, i) => (i < 20 ? 0 : 20)));
});

test.for([
  ['a copy walks both arrays in order', 'tiled', plane('c[y * p + x] = a[y * w + x];')],
  ['an index is not affine', 'tiled', plane('c[y * p + x] = a[x * h + y]; b[(x * y) & 7] = x;')],
  ['a transpose carries a total', 'tiled', `double s = 0; ${plane('s += a[x * h + y]; c[y * p + x] = s;')}`],
  [
    'the rows read nothing in common',
    'jammed',
    rows(`double s = 0; ${DOWN} s += b[i * p + y * w + x]; c[i * w + x] = s;`),
  ],
  [
    'the innermost bound moves with the row',
    'jammed',
    rows('double s = 0; for (int y = 0; y < i; y++) s += b[y * w + x]; c[i * p + x] = s;'),
  ],
  [
    'a row stores before its nest',
    'jammed',
    rows(`double s = 0; ${DOWN} s += b[y * w + x]; c[i * p + x] = s;`, 'a[i] = 0;'),
  ],
  [
    'all rows store to the same place',
    'jammed',
    rows(`double s = c[x]; ${DOWN} s += a[i * h + y] * b[y * w + x]; c[x] = s / 3;`),
  ],
])('where %s, nothing is %s', ([, order, text]) => {
  expect(ordersOf(sourceOf('f', text))).not.toContain(order);
});

// Loops that run in strips, against the same loops in JavaScript, around the lengths at which strips begin and end.
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { BoundsError, compile, load } from '../../dist';
import { COMPILERS } from '../differential/builds';
import { fires, kernelsOf } from './pipeline';

const SOURCES = {
  count: 'int count(byte[] a, byte x) { int n = 0; foreach (byte v in a) if (v == x) n++; return n; }',
  total: 'int total(short[] a) { int sum = 7; for (int i = 0; i < a.Length; i++) sum -= a[i]; return sum; }',
  mask: 'void mask(byte[] a, byte[] key, int at, int n) { for (int i = 0; i < a.Length; i++) a[i] ^= key[(i + at) % n]; }',
  find: 'int find(int32[] a, int n, int32 x) { for (int i = 0; i < n; i++) if (a[i] == x) return i; return -1; }',
  skip: 'int skip(byte[] a) { int i = 0; while (i < a.Length && a[i] != 0) i++; return i; }',
  peak: 'float peak(float[] a) { float top = -0f; foreach (float x in a) top = max(top, x); return top; }',
  least:
    'int least(float[] a) { int at = 0; for (int i = 1; i < a.Length; i++) if (a[i] < a[at]) at = i; return at; }',
};

const near = (...lengths) =>
  fc.tuple(fc.constantFrom(...lengths), fc.integer({ min: -2, max: 2 })).map(([a, b]) => Math.max(0, a + b));

test.for([
  ['split-reductions', 'count'],
  ['split-reductions', 'total'],
  ['tabulate-periods', 'mask'],
  ['skip-ahead', 'find'],
  ['skip-ahead', 'skip'],
  ['skip-ahead', 'peak'],
  ['branch-on-extremes', 'peak'],
  ['skip-ahead', 'least'],
])('%s changes %s', ([pass, name]) => {
  expect(fires(pass, SOURCES[name])).toBe(true);
});

test('a key inside a struct changes when the struct is assigned', () => {
  const { spread } = load(
    compile(`struct Key { int32[4] parts; }
      void spread(int32[] a) {
        Key key; Key next;
        fill(next.parts, 7);
        int32[] view = key.parts;
        for (int i = 0; i < a.Length; i++) { a[i] = view[i & 3]; key = next; }
      }`).object,
  ).exports;
  const a = new Int32Array(1000);
  spread(a);
  expect(a).toEqual(new Int32Array(1000).fill(7, 1));
});

describe.each(COMPILERS)('with %s', (compiler) => {
  let kernels = {};
  beforeAll(() => {
    kernels = kernelsOf(SOURCES, compiler);
  });

  test('a narrow partial sum never overflows', () => {
    fc.assert(
      fc.property(near(0, 61_440, 65_536, 200_000), fc.constantFrom(-32_768, 32_767), (length, value) => {
        expect(kernels.count(Buffer.alloc(length, 9), 9)).toBe(length);
        expect(kernels.total(new Int16Array(length).fill(value))).toBe(7 - length * value);
      }),
    );
  });

  test('a key repeats with any period, also one that the loop overwrites', () => {
    const periods = fc.oneof(fc.integer({ min: 1, max: 9 }), near(128, 256));
    fc.assert(
      fc.property(near(2, 512, 768, 1000), periods, fc.nat(300), fc.boolean(), (length, n, at, overlaps) => {
        const [ours, plain] = [0, 1].map(() =>
          Uint8Array.from({ length: 1300 }, (_, i) => i * 37 + (i >> 8)),
        );
        const parts = (memory) => [memory.subarray(0, length), memory.subarray(overlaps ? 5 : 1010)];
        kernels.mask(...parts(ours), at, n);
        const [a, key] = parts(plain);
        for (let i = 0; i < length; i++) a[i] ^= key[(i + at) % n];
        expect(Buffer.compare(ours, plain)).toBe(0);
      }),
    );
  });

  test('a key that is too short traps after the stores before it', () => {
    const a = new Uint8Array(1000);
    expect(() => kernels.mask(a, Uint8Array.of(1, 2, 3), 0, 4)).toThrow(BoundsError);
    expect([...a]).toEqual([1, 2, 3, ...new Array(997).fill(0)]);
  });

  test('a search finds the first match, and traps only if it passes the end', () => {
    const places = near(0, 64, 128, 256, 384, 500);
    fc.assert(
      fc.property(places, places, places, (length, n, place) => {
        const a = new Int32Array(length).fill(1).fill(0, place);
        const first = a.subarray(0, n).indexOf(0);
        if (first < 0 && n > length) expect(() => kernels.find(a, n, 0)).toThrow(`${length}`);
        else expect(kernels.find(a, n, 0)).toBe(first);
        expect(kernels.skip(Uint8Array.from(a))).toBe(Math.min(place, length));
      }),
      { numRuns: 500 },
    );
  });

  test('a running minimum or maximum minds ties, zeros and NaN', () => {
    const changes = fc.array(fc.tuple(near(0, 64, 128, 300), fc.constantFrom(NaN, -1, -2, 0, -0, -Infinity)));
    fc.assert(
      fc.property(near(0, 65, 129, 400), changes, (length, list) => {
        const a = new Float32Array(length).fill(3);
        for (const [at, value] of list) a[at] = value;
        expect(kernels.peak(a.map((value) => -value))).toBe(Math.max(-0, ...a.map((value) => -value)));
        expect(kernels.least(a)).toBe(a.reduce((at, value, i) => (value < a[at] ? i : at), 0));
      }),
    );
  });
});

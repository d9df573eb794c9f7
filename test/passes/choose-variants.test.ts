import { expect, test } from 'vitest';
import { compile, load } from '../../dist';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { COMPILERS } from '../support/compilers';
import { thrown } from '../support/thrown';
import { kernelsOf } from './pipeline';

const loop = (body) =>
  `int f(int32[] a, int32[] b) { for (int i = 0; i < a.Length; i++) ${body} return a.Length; }`;

test.for([
  ['b[i] = a[i];', true],
  ['for (int j = 0; j < 3; j++) b[i + j] += a[i];', true],
  ['for (int j = 0; j < 3; j++) for (int k = 0; k < 3; k++) b[j] += a[k];', false],
  ['b[i] = (int32)sqrt(a[i]);', false],
  ['f(a[1..], b);', false],
  [`b[i] = (int32)(${Array(50).fill('a[i]').join(' * ')});`, false],
])('only a light loop has a copy for large arrays: %#', ([body, streams]) => {
  expect('streamedBytes' in toC(checkSource(loop(body), 'f.fsh')).listing.entries[0]).toBe(streams);
});

test('arrays beyond the cache give the same result and the same trap', () => {
  const { f } = load(compile(loop('b[i] = (int32)(3 * a[i] + 1);')).object).exports;
  const a = new Int32Array(5_000_001).map((_, i) => i);
  const expected = a.map((value) => 3 * value + 1);
  const b = new Int32Array(a.length);
  expect(thrown(() => f(a, b.subarray(0, -1)))).toMatchObject({ array: 'b', index: a.length - 1 });
  expect([b.at(-2), b.at(-1)]).toEqual([expected.at(-2), 0]);
  expect(f(a, b.fill(0))).toBe(a.length);
  expect(Buffer.from(b.buffer).equals(Buffer.from(expected.buffer))).toBe(true);
});

const DISTANCE = `int distance(byte[] a, byte[] b, int32 start) {
  int32 total = start, before = start;
  int below = 0;
  for (int i = 0; i < a.Length; i++) total += abs(a[i] - b[i]);
  for (int i = 0; i < a.Length; i++) { if (before < 0) below++; before += abs(a[i] - b[i]); }
  return total * 1000 + below;
}`;

test.each(COMPILERS)('a sum of differences wraps and keeps its sign with %s', (compiler) => {
  const { distance } = kernelsOf({ DISTANCE }, compiler);
  const a = Uint8Array.from({ length: 333 }, (_, i) => i * 37);
  const b = a.toReversed();
  for (const start of [0, -5000, 2 ** 31 - 5000, -(2 ** 31)]) {
    let [total, below] = [start, 0];
    for (const [i, byte] of a.entries()) {
      if (total < 0) below++;
      total = (total + Math.abs(byte - b[i])) | 0;
    }
    expect(distance(a, b, start)).toBe(total * 1000 + below);
  }
});

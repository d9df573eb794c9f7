import { expect, test } from 'vitest';
import { compile, load } from '../../dist';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { thrown } from '../support/thrown';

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

// Calls that run once are not worth the time that it takes to compile copies of their callees.
import { expect, test } from 'vitest';
import { shapes } from '../../bench/compile/shapes';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';

const functionsOf = (source) => toC(checkSource(source, 'calls.fsh')).listing.functions;
const keptApart = (source) => functionsOf(source).filter(({ head }) => head.includes('noinline'));

test('a link of a chain of calls holds no copy of the others', () => {
  const source = shapes.calls.make(12);
  for (const { body } of functionsOf(source))
    expect(body.match(/flux_check_index/g)?.length ?? 0).toBeLessThan(2);
  expect(keptApart(source)).toHaveLength(9);
});

test('the C compiler may merge a few kernels into their caller, but not many', () => {
  expect(keptApart(shapes.callees.make(8))).toHaveLength(0);
  expect(keptApart(shapes.callees.make(9))).toHaveLength(9);
});

test.each([
  ['a loop', 'void g(int[] a) { for (int i = 0; i < a.Length; i++) a[i] = f0(a, i); }'],
  ['a recursion', 'int g(int[] a, int n) => n > 0 ? g(a, n - 1) + f0(a, n) : 0;'],
])('a chain that %s leads to is inlined', (_, caller) => {
  const source = `${shapes.calls.make(6)} ${caller}`;
  expect(keptApart(source)).toHaveLength(0);
  expect(functionsOf(source).at(-1).body).not.toMatch(/\bf[0-5]_\d+\(/);
});

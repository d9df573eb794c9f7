import { expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { thrown } from '../support/thrown';
import { check, fires, kernelsOf, statementsAfter, statementsOf } from './pipeline';

const SOURCES = {
  first: 'void first(int32[] a, int n) { while (++a[n] < 9) { } }',
  row: 'int row(int32[] ends, int at) { int sum = 0; for (int k = 0; k < ends[at]; k++) sum += k; return sum; }',
  later: 'void later(int32[] a, int n, int count) { for (int i = 0; i < count; i++) { a[0]++; a[n] = 5; } }',
  shrink: 'int shrink(int32[] ends, int32[] a) { int k = 0; for (; k < ends[0]; k++) a[0]--; return k; }',
};

test('a limit is checked and read before its loop', () => {
  expect(fires('hoist-limits', SOURCES.row)).toBe(true);
  const loop = statementsAfter('hoist-limits', SOURCES.row).find(({ kind }) => kind === 'loop');
  expect(statementsOf(loop.body).filter(({ kind }) => kind === 'check' || kind === 'load')).toEqual([]);
});

test('a check that stands first in a loop, and never changes, is kept before it', () => {
  const loop = statementsAfter('hoist-limits', SOURCES.first).find(({ kind }) => kind === 'loop');
  expect(statementsOf(loop.body).filter(({ kind }) => kind === 'check')).toEqual([]);
  expect(toC(check(SOURCES.first)).checks).toMatchObject([{ status: 'kept' }]);
});

test('a trap comes no sooner for it, and a limit that the loop overwrites is read again', () => {
  const { first, row, later, shrink } = kernelsOf(SOURCES);
  const a = Int32Array.of(0, 4);
  later(a, 2, 0);
  expect(thrown(() => later(a, 2, 3))).toMatchObject({ index: 2 });
  expect(thrown(() => first(a, 2))).toMatchObject({ index: 2 });
  expect(thrown(() => row(a, -1))).toMatchObject({ array: 'ends', index: -1 });
  expect([...a, row(a, 1)]).toEqual([1, 4, 6]);
  const ends = Int32Array.of(10);
  expect([shrink(ends, a), shrink(ends, ends)]).toEqual([10, 5]);
});

// Programs at the edge of what a pass may do, each with its right value.
import { describe, expect, test } from 'vitest';
import { load } from '../../dist';
import { toIr } from '../../dist/compiler';
import { buildOf, COMPILERS, check } from '../differential/builds';

const SOURCE = `
int lastQuotient(byte[] a, int k) {
  int last = -7;
  for (int i = 0; i < a.Length; i++) {
    int quotient = k / (i + 1);
    if (a[i] == 7) last = quotient ^ (quotient >> 3);
  }
  return last;
}
void truncateNumbers(double[] a, double[] output) {
  for (int i = 0; i < a.Length; i++) if (a[i] == a[i]) output[i] = (int32)a[i];
}`;

// An optimising C compiler can hide a fault, by moving an operation to where it does no harm.
const BUILDS = [
  buildOf({ compiler: COMPILERS[0] }),
  buildOf({ compiler: COMPILERS[0], quickSet: 'baseline' }),
];

describe.each(BUILDS)('$title', (build) => {
  const { lastQuotient, truncateNumbers } = load(build.compile(SOURCE)).exports;

  test('the formula of a last index is computed only for an index that the loop reaches', () => {
    const a = new Uint8Array(500);
    expect(lastQuotient(a, 1000)).toBe(-7);
    a[199] = 7;
    expect(lastQuotient(a, 8000)).toBe(40 ^ 5);
  });

  test('a cast to an integer and back loses the sign of zero', () => {
    const output = new Float64Array(100).fill(1);
    truncateNumbers(new Float64Array(100).fill(-0.5), output);
    expect([...output]).toEqual(Array(100).fill(0));
  });
});

test('an element is read once if it decides a divisor that needs no check', () => {
  const ir = (operator) => toIr(check(`int f(int[4] a, int k) => k ${operator} max(a[0], 1);`));
  for (const operator of ['/', '%']) expect(ir(operator)).toContain('pinned');
  expect(ir('*')).not.toContain('pinned');
});

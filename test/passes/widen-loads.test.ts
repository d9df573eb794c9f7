// test/wasm/calls.test.ts runs such a loop.
import { expect, test } from 'vitest';
import { statementsAfter } from './pipeline';

test.each([
  ['byte', 'b[i] = a[4 * i + 3]', [32]],
  ['byte', 'b[i] = (byte)(a[4 * i] + a[4 * i + 2])', [32, 32]],
  ['short', 'b[i] = a[2 * i]', [32]],
  ['int32', 'b[i] = a[2 * i]', [64]],
  ['byte', 'b[i] = a[i]', []],
  ['byte', 'b[i] = a[3 * i]', []],
  ['byte', 'b[i] = a[1000 - 4 * i]', []],
  ['byte', 'b[i] = (byte)(a[2 * i] ^ a[2 * i + 1])', []],
  ['byte', 'a[4 * i] = a[4 * i + 1]', []],
  ['float', 'b[i] = a[2 * i]', []],
])('on %s, %s reads steps of %j bits', (type, statement, steps) => {
  const source = `void f(${type}[] a, ${type}[] b) { for (int i = 0; i < b.Length; i++) ${statement}; }`;
  expect(statementsAfter('widen-loads', source).flatMap(({ stepBits }) => stepBits ?? [])).toEqual(steps);
});

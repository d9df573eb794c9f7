import { describe, expect, test } from 'vitest';
import { BoundsError } from '../../dist';
import { canRun } from '../language/running';
import { around, fires, kernelsOf, statementsAfter } from './pipeline';

const KEYS = [-3, -2, 0, 1, 2, 3, 5, 6, 7, 9, 10, 11];
const resultOf = (key) => (key * 7 + 30) % 13;
const arms = (keys, base = '') => keys.map((key) => `${base}${key} => ${resultOf(key)}`).join(', ');
const cases = (action) => KEYS.map((key) => `case ${key}: ${action(resultOf(key))}`).join(' ');
const MANY = Array.from({ length: 200 }, (_, i) => i);

const TABULATED = {
  chosen: `int chosen(long x) => x switch { ${arms(KEYS)}, _ => 99 };`,
  lowest: `int lowest(long x) => x switch { ${arms(MANY.slice(0, 12), 'long.MinValue + ')}, _ => 99 };`,
  highest: `int highest(ulong x) => x switch { ${arms(MANY.slice(0, 12), 'ulong.MaxValue - ')}, _ => 99 };`,
  many: `int many(byte x) => 1 + x switch { ${arms(MANY)}, _ => 99 };`,
  inlined: `private int pick(int x) { switch (x - 1) { ${cases((value) => `return ${value};`)} } return 99; } int inlined(int x) => 2 * pick(x);`,
  both: `double both(sbyte x) { int a = 99; double b = 0.5; switch (x) { ${cases((value) => `a = ${value}; b = -1; break;`)} } return a * b; }`,
  indexed: `int indexed(byte[] a, int x) { byte[13] t; copy(a, t); return t[x switch { ${arms(KEYS)}, _ => 13 }]; }`,
};
const LEFT = {
  stores: `int stores(int x, byte[] a) { int r = 99; switch (x) { case 4: a[0] = 1; r = 0; break; ${cases((value) => `r = ${value}; break;`)} } return r; }`,
  varies: `int varies(int x, int y) => x switch { ${arms(KEYS)}, 4 => y, _ => 99 };`,
  guarded: `int guarded(int x, int y) => x switch { ${arms(KEYS)}, 4 when y == 1 => 50, _ => 99 };`,
  ranged: `int ranged(int x) => x switch { ${arms(KEYS)}, > 100 => 50, _ => 99 };`,
};

test.each(Object.entries(TABULATED))('%s becomes a table', (_, source) => {
  expect(fires('tabulate-switches', source)).toBe(true);
});

test.each([
  ['sparse', `int f(int x) => x switch { ${arms(KEYS.map((key) => key * 1000))}, _ => 99 };`],
  ['short', `int f(int x) => x switch { ${arms([0, 1, 2])}, _ => 99 };`],
])('a %s switch does not', (_, source) => {
  expect(fires('tabulate-switches', source)).toBe(false);
});

test('the subject is read once, since it becomes an address', () => {
  const source = `int f(byte[] a) => a[0] switch { ${arms(MANY.slice(0, 12))}, _ => 99 };`;
  const [first] = statementsAfter('pin-loads', source).filter(({ kind }) => kind === 'load');
  expect(first.isPinned).toBe(true);
});

describe.runIf(canRun)('compiled', () => {
  test('each gives what its cases say, at and beyond both ends', () => {
    const kernels = kernelsOf({ ...TABULATED, ...LEFT });
    const expected = (x, keys = KEYS) => (keys.includes(x) ? resultOf(x) : 99);
    const identity = Uint8Array.from({ length: 13 }, (_, i) => i);
    for (const x of [...around(-3, 2, 7, 11), -128, 127]) {
      const flag = new Uint8Array(1);
      expect(kernels.chosen(x)).toBe(expected(x));
      expect(kernels.lowest(BigInt.asIntN(64, 2n ** 63n + BigInt(x)))).toBe(expected(x, MANY.slice(0, 12)));
      expect(kernels.highest(BigInt.asUintN(64, -1n - BigInt(x)))).toBe(expected(x, MANY.slice(0, 12)));
      expect(kernels.inlined(x + 1)).toBe(2 * expected(x));
      expect(kernels.both(x)).toBe(expected(x) * (KEYS.includes(x) ? -1 : 0.5));
      expect([kernels.stores(x, flag), flag[0]]).toEqual(x === 4 ? [0, 1] : [expected(x), 0]);
      expect(kernels.varies(x, 77)).toBe(x === 4 ? 77 : expected(x));
      expect([kernels.guarded(x, 1), kernels.guarded(x, 4)]).toEqual([
        x === 4 ? 50 : expected(x),
        expected(x),
      ]);
      expect(kernels.ranged(x)).toBe(x > 100 ? 50 : expected(x));
      if (KEYS.includes(x)) expect(kernels.indexed(identity, x)).toBe(resultOf(x));
      else expect(() => kernels.indexed(identity, x)).toThrow(BoundsError);
    }
    for (const x of [2n ** 32n, 2n ** 63n - 1n, -(2n ** 63n)]) expect(kernels.chosen(x)).toBe(99);
    for (let x = 0; x < 256; x++) expect(kernels.many(x)).toBe(1 + expected(x, MANY));
  });
});

import { expect, test } from 'vitest';
import { compile, load } from '../../dist';
import { fires, kernelsOf, statementsAfter } from './pipeline';

test('a loop with a copy for small values gives the same on both sides of every limit', () => {
  const source = `
    void scale(byte[] a, int32[] b, int gain) { for (int i = 0; i < a.Length; i++) b[i] = (int32)min(a[i] * gain / 7, 999999); }
    int above(byte[] a, int level) { int n = 0; foreach (byte v in a) if (v > level) n++; return n; }`;
  const loops = statementsAfter('specialise', source).filter(({ kind }) => kind === 'counted');
  const INT = { min: -(2n ** 63n), max: 2n ** 63n - 1n };
  // The parameter, as each copy sees it, is the operand that the loop does not compute.
  const ranges = loops.map(({ body }) => {
    const own = body.statements.flatMap(({ kind, value }) => (kind === 'let' ? value : []));
    const { operands } = own.find(({ operator }) => operator === '*' || operator === '<');
    return operands.find((operand) => !own.includes(operand)).range;
  });
  expect(ranges).toMatchObject([{ min: -32_768n, max: 32_767n }, INT, { min: 0n, max: 255n }, INT]);
  const { scale, above } = load(compile(source).object).exports;
  const a = Uint8Array.from({ length: 300 }, (_, i) => i);
  for (const value of [0, 128, 256, 2 ** 15, 2 ** 16, 2 ** 31, 2 ** 32].flatMap((n) => [
    n - 1,
    n,
    -n,
    -n - 1,
  ])) {
    const b = new Int32Array(a.length);
    scale(a, b, value);
    expect(b).toEqual(Int32Array.from(a, (v) => Math.min((v * value) / 7, 999_999)));
    expect(above(a, value)).toBe(a.filter((v) => v > value).length);
  }
});

test('a loop with a copy for a small counter gives the same where the counter leaves 32 bits', () => {
  const source = `void ramp(int32[] a, int from, int to) {
    for (int i = from; i < to; i++) a[i - from] = (int32)(i / 3);
  }`;
  expect(fires('specialise', source)).toBe(true);
  const { ramp } = kernelsOf([source]);
  for (const from of [-50, -1, 0, 2 ** 31 - 102, 2 ** 31 - 101, 2 ** 31 - 100, 2 ** 31 - 99, 2 ** 32 - 50]) {
    const a = new Int32Array(100);
    ramp(a, from, from + a.length);
    expect(a, `from ${from}`).toEqual(a.map((_, i) => (from + i) / 3));
  }
});

// `checked`, lengths that become `int32`, and the library's guards, against arithmetic on bigints.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { loadObject } from '../../dist/loader';
import { canRun } from './running';

const range = (bits, signed) =>
  signed ? [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n] : [0n, 2n ** bits - 1n];
const TYPES = {
  int32: range(32n, true),
  uint32: range(32n, false),
  long: range(64n, true),
  ulong: range(64n, false),
};
const OPERATIONS = [
  ['a + b', (a, b) => a + b],
  ['a - b', (a, b) => a - b],
  ['a * b', (a, b) => a * b],
  ['a / b', (a, b) => (b === 0n ? undefined : a / b)],
  ['++a', (a) => a + 1n],
];
const CATEGORIES = {
  IsLetter: /\p{L}/u,
  IsUpper: /\p{Lu}/u,
  IsLetterOrDigit: /[\p{L}\p{Nd}]/u,
  IsControl: /\p{Cc}/u,
};

const arms = OPERATIONS.map(([text], i) => `${i} => ${text}`).join(', ');
const SOURCE = `
${Object.keys(TYPES)
  .map(
    (type) => `
[Wrap32] ${type} in_${type}(int which, ${type} a, ${type} b) => checked(which switch { ${arms} });
${type} to_${type}(int which, long a, ulong b, double c) {
  checked { return which == 0 ? (${type})a : which == 1 ? (${type})b : (${type})c; }
}`,
  )
  .join('')}
long negated(long a) => checked(-a);
byte mixed(byte a) { checked { a += unchecked((byte)(a * 256 + 100)); } return a; }
[Wrap32] int32 rows(int count) { var n = new byte[count, 0].Length; return n * 2 + 1; }
[Wrap32] int32 castRows(int count) => (int32)new byte[count, 0].Length;
void guarded(int a, bool isNull) {
  string text = isNull ? null : "";
  ArgumentNullException.ThrowIfNull(text);
  ArgumentOutOfRangeException.ThrowIfNegative(a);
  ArgumentOutOfRangeException.ThrowIfGreaterThan(a, 9);
}
void categories(byte[] bits) {
  for (int i = 0; i < bits.Length; i++)
    bits[i] = (byte)(${Object.keys(CATEGORIES)
      .map((name, i) => `(char.${name}((char)i) ? ${1 << i} : 0)`)
      .join(' | ')});
}`;

function outcome(action) {
  try {
    return BigInt(action());
  } catch (error) {
    return error.exception ?? error;
  }
}

describe.runIf(canRun)('compiled', () => {
  let module: ReturnType<typeof loadObject>;
  beforeAll(() => {
    module = loadObject(build(checkSource(SOURCE, 'overflow.fsh'), { verify: true }).object);
  });
  afterAll(() => module?.dispose());

  describe.each(Object.entries(TYPES))('%s', (type, [min, max]) => {
    const expected = (exact) => (exact >= min && exact <= max ? exact : 'OverflowException');
    const edges = [0n, 1n, 2n, 2n ** 16n, 2n ** 31n, 2n ** 32n, 2n ** 63n, 2n ** 64n].flatMap((n) => [
      n,
      n - 1n,
      -n,
      -n - 1n,
    ]);
    const within = ([low, high]) => edges.filter((n) => n >= low && n <= high);
    const passed = (n) => (type.endsWith('32') ? Number(n) : n);

    test('arithmetic throws exactly where it would wrap', () => {
      for (const [which, [text, exactly]] of OPERATIONS.entries()) {
        for (const a of within([min, max])) {
          for (const b of within([min, max]).filter((n) => exactly(a, n) !== undefined)) {
            const found = outcome(() => module.exports[`in_${type}`](which, passed(a), passed(b)));
            expect(found, `${text} of ${a} and ${b}`).toBe(expected(exactly(a, b)));
          }
        }
      }
    });

    test('so does a cast', () => {
      const cast = (...args) => outcome(() => module.exports[`to_${type}`](...args));
      for (const n of within(TYPES.long)) expect(cast(0, n, 0, 0)).toBe(expected(n));
      for (const n of within(TYPES.ulong)) expect(cast(1, 0, n, 0)).toBe(expected(n));
      for (const x of edges.flatMap((n) => [Number(n) - 0.5, Number(n), Number(n) + 0.5]))
        expect(cast(2, 0, 0, x), `${x}`).toBe(expected(BigInt(Math.trunc(x))));
      expect(cast(2, 0, 0, Number.NaN)).toBe('OverflowException');
    });
  });

  test('so do negation and compound assignment, but not what is unchecked', () => {
    const { negated, mixed } = module.exports;
    expect([5n, -(2n ** 63n)].map((n) => outcome(() => negated(n)))).toEqual([-5n, 'OverflowException']);
    expect([155, 156].map((n) => outcome(() => mixed(n)))).toEqual([255n, 'OverflowException']);
  });

  test('a length becomes an int32 if it fits, and arithmetic on it then wraps', () => {
    const { rows, castRows } = module.exports;
    expect([3, 2 ** 31 - 1, 2 ** 31].map((n) => outcome(() => rows(n)))).toEqual([
      7n,
      -1n,
      'OverflowException',
    ]);
    expect(castRows(2 ** 32 + 5)).toBe(5);
  });

  test('the guards throw what .NET throws', () => {
    const { guarded } = module.exports;
    expect(guarded(9, false)).toBeUndefined();
    expect(outcome(() => guarded(0, true))).toBe('ArgumentNullException');
    expect(() => guarded(-1, false)).toThrow("'a' must not be negative");
    expect(() => guarded(10, false)).toThrow("'a' must not be greater than '9'");
  });

  test("every character has Unicode's categories", () => {
    const bits = Buffer.alloc(0x32000);
    module.exports.categories(bits);
    const patterns = Object.values(CATEGORIES);
    const wanted = (code) =>
      patterns.reduce((sum, pattern, i) => sum | (pattern.test(String.fromCodePoint(code)) << i), 0);
    expect(bits.findIndex((found, code) => found !== wanted(code))).toBe(-1);
  });
});

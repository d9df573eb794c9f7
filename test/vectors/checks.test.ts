// What is checked about vectors: their loads, stores and lanes when they run, and their types when they compile.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { canRun } from '../language/running';
import { lazily } from '../library/cases';
import { check, statementsAfter } from '../passes/pipeline';
import { thrown } from '../support/thrown';

const kernels = lazily([
  `void move(int32[] from, int32[] to, long first, long step, int n) {
    for (int i = 0; i < n; i++) (Vector256.Create(from, first + i * step) + 1).CopyTo(to, i * 8);
  }
  int32 head(int32[] a, int start, int end) => Vector128.Sum(Vector128.Create(a[start..end]));
  int32 lane(long i) => Vector128<int32>.Indices[i];
  int32 replaced(long i) => Vector128.Sum(Vector128<int32>.Zero.WithElement(i, 5));
  int32 divided(int32[] a, int32[] b) => Vector128.Sum(Vector128.Create(a) / Vector128.Create(b));
  int32 reread(int32[] a, int32[] b) {
    var before = Vector128.Create(a);
    b[3] = 50;
    int32 last = a[3];
    (before * 2).CopyTo(b);
    return (int32)(last + a[3] + Vector128.Create(a)[0]);
  }`,
]);

const codeOf = (action) => {
  try {
    action();
  } catch (error) {
    return error.name;
  }
};

describe.runIf(canRun)('at run time', () => {
  test('a loop traps at its first bad vector, after the stores before it and with none of its own', () => {
    const small = (min, max) => fc.integer({ min, max });
    const far = fc.constantFrom(
      2n ** 63n - 1n,
      2n ** 63n - 8n,
      2n ** 63n - 7n,
      -(2n ** 63n),
      2n ** 62n,
      2n ** 61n,
    );
    const position = fc.oneof({ arbitrary: fc.bigInt(-9n, 12n), weight: 5 }, far);
    const property = fc.property(
      small(0, 40),
      small(0, 40),
      small(0, 40),
      position,
      position,
      small(-1, 6),
      (...given) => {
        const [fromLength, toStart, toLength, first, step, n] = given;
        const [actual, expected] = [0, 1].map(() => Int32Array.from({ length: 80 }, (_, i) => i * i));
        const views = (all) => [all.subarray(0, fromLength), all.subarray(toStart, toStart + toLength)];
        const [from, to] = views(expected);
        let error: string | undefined;
        for (let i = 0; i < n && !error; i++) {
          const at = Number(BigInt.asIntN(64, first + BigInt(i) * step));
          if (at < 0 || at + 8 > from.length || i * 8 + 8 > to.length) error = 'BoundsError';
          else
            to.set(
              from.slice(at, at + 8).map((x) => x + 1),
              i * 8,
            );
        }
        expect([codeOf(() => kernels().move(...views(actual), first, step, n)), actual]).toEqual([
          error,
          expected,
        ]);
      },
    );
    fc.assert(property, { numRuns: 1000 });
  });

  test('a slice must hold the whole vector', () => {
    const values = Int32Array.of(1, 2, 3, 4, 5, 6);
    expect(kernels().head(values, 1, 5)).toBe(14);
    expect(codeOf(() => kernels().head(values, 1, 4))).toBe('BoundsError');
  });

  test('the index of a lane is checked', () => {
    expect([kernels().lane(3), kernels().replaced(3)]).toEqual([3, 5]);
    for (const i of [-1, 4, 2 ** 32])
      for (const kernel of [kernels().lane, kernels().replaced])
        expect(codeOf(() => kernel(i))).toBe('BoundsError');
  });

  test('a division of integers traps on a zero in any lane, and wraps the lowest over -1', () => {
    const a = Int32Array.of(-(2 ** 31), 7, -7, 0);
    expect(kernels().divided(a, Int32Array.of(-1, 2, 2, 1))).toBe(-(2 ** 31));
    expect(thrown(() => kernels().divided(a, Int32Array.of(1, 1, 1, 0))).message).toMatch(/zero/);
  });

  test('vectors and elements see each other through arguments that overlap', () => {
    const a = Int32Array.of(1, 2, 3, 4);
    expect(kernels().reread(a, a)).toBe(50 + 8 + 2);
  });
});

describe('the bounds analysis', () => {
  const statuses = (loop) => {
    const body = 'Vector256.Create(a, i).CopyTo(b, i);';
    return toC(check(`void f(float[] a, float[] b, int n) { ${loop} ${body} }`)).checks.map(
      ({ status }) => status,
    );
  };

  test.each([
    ['for (int i = 0; i <= a.Length - 8; i += 8)', 'proven'],
    ['for (int i = 0; i + 8 <= a.Length; i += Vector256<float>.Count)', 'proven'],
    ['for (int i = a.Length - 8; i >= 0; i -= 8)', 'proven'],
    ['for (int i = 0; i <= a.Length - 7; i += 8)', 'hoisted'],
    ['for (int i = 0; i < n; i += 8)', 'hoisted'],
  ])('in %s the load is %s', (loop, status) => expect(statuses(loop)).toEqual([status, 'hoisted']));

  test('a vector is read exactly once if it decides an address', () => {
    const isPinned = (use) =>
      statementsAfter(
        'pin-loads',
        `int f(byte[] a, int[] b) { var v = Vector128.Create(a); return ${use}; }`,
      ).find(({ kind }) => kind === 'load').isPinned;
    expect(['b[v[3]]', 'b[(v + 1).ExtractMostSignificantBits()]', 'v[3]'].map(isPinned)).toEqual([
      true,
      true,
      false,
    ]);
  });
});

test('a program without vectors gets none of their headers', () => {
  const headersOf = (body) => toC(check(`int f(int x) => ${body};`)).listing.headers;
  expect(headersOf('x')).not.toContain('FLUX_VECTOR_H');
  expect(headersOf('Vector128.Create(x)[0]')).toContain('FLUX_VECTOR_H');
});

test.each([
  ['Vector128<bool> x;', "the lanes of a vector are numbers, not 'bool'"],
  ['Vector128 x;', "as in 'Vector128<float>'"],
  ['v = Vector128.Create(5);', "expected 'Vector128<byte>', but found 'Vector128<int>'"],
  ['v = 5;', "write 'Vector128.Create((byte)value)'"],
  ['v += 256;', "256 does not fit in 'byte'"],
  ['v = v + f;', "'+' cannot be applied to 'Vector128<byte>' and 'Vector256<float>'"],
  ['v = v % v;', "'%' cannot be applied"],
  ['v = v << v;', 'the count of a shift is one integer'],
  ['if (v < v) { }', "call 'Vector128.LessThan(a, b)'"],
  ['v[0] = 1;', 'a lane cannot be assigned'],
  ['Vector128.Sqrt(v);', "'Vector128.Sqrt' takes lanes of 'float' or 'double', but got 'Vector128<byte>'"],
  ['Vector128.Abs(f);', "call 'Vector256.Abs'"],
  ['Vector256.AddSaturate(f, f);', 'takes lanes of integers'],
  ['Vector256.Narrow(f, f);', "takes lanes of 'double' or integers of 16 bits or more"],
  ['Vector256.Shuffle(f, f);', 'integers of 32 bits as its indices'],
  ['Vector256.Lookup(v, v);', "expected 'Vector256<byte>'"],
  ['Vector128.Create(1, 2, 3);', 'takes 1, 2, 4, 8 or 16 arguments, but got 3'],
  ['Vector256.Create(1, 2);', 'takes an array and an index, or two vectors'],
  ['Vector128.Create<byte>(1, 2);', "'Vector128<byte>' has 16 lanes, but got 2 values"],
  ['Vector128.Create(v);', 'takes a narrower vector'],
  ['Vector128.Create(m, 0);', "pass a row, as in 'm[i]'"],
  ['v.CopyTo(m[0], 0);', "'CopyTo' takes 'byte[]', but got 'float[]'"],
  ['const byte[] T = {1}; v.CopyTo(T);', "'T' is a constant, so it cannot be changed"],
  ['const Vector128<byte> C = default;', 'a constant cannot be of type'],
  ['v.GetLower();', "has no method 'GetLower'"],
  ['v.As();', "'As' needs the type of the new lanes"],
])('%s is refused', (statement, text) => {
  const source = `void g(Vector128<byte> v, Vector256<float> f, float[][] m) { ${statement} }`;
  expect(thrown(() => check(source)).message).toContain(text);
});

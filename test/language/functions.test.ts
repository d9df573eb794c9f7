// Generic and local functions, `switch` and `throw`: what they do to proofs and traps, and that they cost nothing.
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { BoundsError, KernelError } from '../../dist';
import { toIr } from '../../dist/compiler';
import { check, kernelsOf } from '../passes/pipeline';
import { thrown } from '../support/thrown';
import { canRun } from './running';

const SOURCES = {
  afterTest: `int afterTest(byte[] a, int i, int step) {
    void move() { i += step; }
    if (i < 0 || i >= a.Length) return -1;
    move();
    return a[i];
  }`,
  // It recurses, so it stays a call.
  inLoop: `int inLoop(byte[] a, int extra) {
    int n = a.Length, total = 0;
    void grow(int by) { if (by > 0) { n++; grow(by - 1); } }
    void indirectly() => grow(extra);
    for (int i = 0; i < n; i++) { total += a[i]; if (i == 0) indirectly(); }
    return total;
  }`,
  counter: `int counter(byte[] a, int back) {
    int total = 0;
    for (int i = 0; i < a.Length; i++) { void rewind() { i -= back; } rewind(); total += a[i]; }
    return total;
  }`,
  order: `string order() {
    int x = 1;
    string log = "";
    int next() { log += x; return ++x; }
    int both(int given) => given * 10 + x;
    int sum = x + next() + x;
    x += next();
    return $"{sum} {x} {both(next())} {log}";
  }`,
  cursor: `struct Cursor { int at; void skip() { at++; } }
  int cursor(byte[] a, int count) {
    Cursor c;
    void put(byte value) { a[c.at] = value; c.skip(); }
    for (int i = 0; i < count; i++) put((byte)(i + 1));
    return c.at;
  }`,
  sort: `private void heapSort<T>(T[] a) {
    int n = a.Length;
    void swap(int i, int j) { T kept = a[i]; a[i] = a[j]; a[j] = kept; }
    void sift(int i) {
      int child = 2 * i + 1;
      if (child + 1 < n && a[child] < a[child + 1]) child++;
      if (child < n && a[i] < a[child]) { swap(i, child); sift(child); }
    }
    for (int i = n / 2; i >= 0; i--) sift(i);
    while (n > 1) { swap(0, --n); sift(0); }
  }
  void sortShorts(short[] a) => heapSort(a);
  void sortWords(uint32[] a) => heapSort(a);`,
  fail: `int fail(byte[] a, int how) {
    a[0] = 1;
    switch (how) {
      case 0: throw new InvalidDataException($"bad é {a.Length}");
      case 1: throw System.NotSupportedException();
      case 2: throw new ArgumentOutOfRangeException(nameof(how), how, "too large");
      case 3: throw new ArgumentException("odd", nameof(a));
    }
    a[1] = (byte)(how > 4 ? how : throw new Exception(null));
    return how switch { 5 => 0 };
  }`,
};

describe.runIf(canRun)('compiled', () => {
  let kernels: ReturnType<typeof kernelsOf>;
  beforeAll(() => {
    kernels = kernelsOf(SOURCES);
  });
  const bytes = Uint8Array.of(1, 2, 3);

  test('a change to a captured variable ends the proofs that rested on it', () => {
    expect([kernels.afterTest(bytes, 1, 1), kernels.inLoop(bytes, 0), kernels.counter(bytes, 0)]).toEqual([
      3, 6, 6,
    ]);
    for (const [call, index] of [
      [() => kernels.afterTest(bytes, 2, 1), 3],
      [() => kernels.afterTest(bytes, 0, -1), -1],
      [() => kernels.inLoop(bytes, 2), 3],
      [() => kernels.counter(bytes, 1), -1],
      [() => kernels.counter(bytes, -3), 3],
    ]) {
      const error = thrown(call);
      expect(error).toBeInstanceOf(BoundsError);
      expect(error).toMatchObject({ array: 'a', index, length: 3 });
    }
  });

  test('a captured variable is read and changed in source order', () => {
    expect(kernels.order()).toBe('5 5 66 125');
  });

  test('a local function changes a captured struct and array, up to a trap', () => {
    const target = new Uint8Array(3);
    expect(kernels.cursor(target, 2)).toBe(2);
    expect(thrown(() => kernels.cursor(target, 4))).toMatchObject({ array: 'a', index: 3 });
    expect([...target]).toEqual([1, 2, 3]);
  });

  test('each instance of a generic sort agrees with the built-in one', () => {
    for (const [sort, arrays] of [
      [kernels.sortShorts, fc.int16Array()],
      [kernels.sortWords, fc.uint32Array()],
    ]) {
      fc.assert(
        fc.property(arrays, (array) => {
          const expected = array.toSorted();
          sort(array);
          expect(array).toEqual(expected);
        }),
      );
    }
  });

  test('neither instances nor local functions are exported', () => {
    expect(Object.keys(kernels).filter((name) => /heap|sift|move/.test(name))).toEqual([]);
  });

  test.each([
    [0, 'InvalidDataException', 'bad é 2', [1, 0]],
    [1, 'NotSupportedException', 'NotSupportedException', [1, 0]],
    [2, 'ArgumentOutOfRangeException', "too large (parameter 'how' is 2)", [1, 0]],
    [3, 'ArgumentException', "odd (parameter 'a')", [1, 0]],
    [4, 'Exception', 'Exception', [1, 0]],
    [6, 'SwitchExpressionException', 'no arm matches the value', [1, 6]],
  ])('throw %i ends the call with %s', (how, exception, text, stored) => {
    const target = new Uint8Array(2);
    const error = thrown(() => kernels.fail(target, how));
    expect(error).toBeInstanceOf(KernelError);
    expect(error).toMatchObject({
      code: 'ERR_FLUX_THROWN',
      exception,
      message: expect.stringContaining(text),
    });
    const line = Object.values(SOURCES).join('\n').split('\n')[error.location.line - 1];
    expect(line).toContain(how === 6 ? 'how switch' : `${exception}(`);
    expect([...target]).toEqual(stored);
  });
});

/** The final IR of `f`, with its values numbered afresh. */
function shapeOf(source) {
  const [body] = toIr(check(source)).match(/^\S.* f\(.*\{\n[\s\S]*?^\}/m);
  const numbers = new Map();
  const numbered = (_, id) => `%${numbers.get(id) ?? numbers.set(id, numbers.size).get(id)}`;
  return body.replace(/\w*%(\d+)/g, numbered).replace(/ at line \d+/g, '');
}

test.each([
  [
    'a generic function',
    'T sum<T>(T[] a) { T s = T.Zero; foreach (T x in a) s += x * x; return s; } short f(short[] a) => sum(a);',
    'private short sum(short[] a) { short s = 0; foreach (short x in a) s += (short)(x * x); return s; } short f(short[] a) => sum(a);',
  ],
  [
    'a local function that reads',
    'int f(byte[] a, int k) { int at(int i) => a[i] * k; int s = 0; for (int i = 0; i < a.Length; i++) s += at(i); return s; }',
    'int f(byte[] a, int k) { int s = 0; for (int i = 0; i < a.Length; i++) s += a[i] * k; return s; }',
  ],
  [
    'a local function that writes',
    'int f(byte[] a) { int n = 0; void add(int x) { n += x; } for (int i = 0; i < a.Length; i++) add(a[i]); return n; }',
    'int f(byte[] a) { int n = 0; for (int i = 0; i < a.Length; i++) n += a[i]; return n; }',
  ],
  [
    'an enum and a switch',
    'enum E { A, B } int f(int32 e, int x) { switch ((E)e) { case E.A: return x; case E.B: return -x; } return 0; }',
    'int f(int32 e, int x) { if (e == 0) return x; else if (e == 1) return -x; return 0; }',
  ],
  [
    'a default parameter',
    'private int g(int x, int by = 3) => x * by; int f(int x) => g(x);',
    'int f(int x) => x * 3;',
  ],
  [
    "': this(...)' and an operator",
    `private struct V { double x; V(double x, double k) { this.x = x * k; } V(double x) : this(x, 2) { }
      static double operator +(V a, V b) => a.x + b.x; } double f(double x, double y) => new V(x) + new V(y);`,
    `private struct V { double x; V(double x) { this.x = x * 2; } static double add(V a, V b) => a.x + b.x; }
      double f(double x, double y) => V.add(new V(x), new V(y));`,
  ],
])('%s gives the same IR as spelling it out', (_, convenient, plain) => {
  expect(shapeOf(convenient)).toBe(shapeOf(plain));
});

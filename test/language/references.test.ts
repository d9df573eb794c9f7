// What references and tuples must not defeat, and what they must not cost. programs/ has what they mean.
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { BoundsError, load } from '../../dist';
import { build, toC } from '../../dist/compiler';
import { check, kernelsOf, statementsAfter } from '../passes/pipeline';
import { thrown } from '../support/thrown';
import { HELPERS, kernel, PRELUDE } from './random-references';
import { canRun } from './running';

const SHARED = `
  class State { public int n; public int32[] items; public static int g; public static int32[4] table; }
  private void set(ref int r, int value) { r = value; }
  private void put(out int r, int value, int depth) { if (depth > 0) put(out r, value, depth - 1); else r = value; }
  private void shorten(ref int32[] a) { a = a[..1]; }
  private int viaTwo(int32[] a, ref int i, ref int j) { if (i < 0 || i >= a.Length) return 0; j = 99; return a[i]; }
  private int viaIn(int32[] a, in int i, ref int j) { if (i < 0 || i >= a.Length) return 0; j = 99; return a[i]; }
  private int viaArray(int32[] a, int[] all, ref int i) { if (i < 0 || i >= a.Length) return 0; all[0] = 99; return a[i]; }
  private int viaField(int32[] a, State s, ref int r) { int sum = 0; for (s.n = 0; s.n < a.Length; s.n++) { r = 99; sum += a[s.n]; } return sum; }
  private int viaGlobal(int32[] a, ref int r) { int sum = 0; for (r = 0; r < a.Length; r++) { State.g = 99; sum += a[r]; } return sum; }
  private int viaViews(ref int32[] a, ref int32[] b) { if (a.Length < 4) return 0; b = b[..1]; return a[3]; }`;

/** Each has a test that would prove its access, and then changes what was tested. `a` has four elements. */
const STALE = {
  counter: 'for (int i = 0; i < a.Length; i++) { set(ref i, 99); a[i] = 0; }',
  counterInCallee: 'for (int i = 0; i < a.Length; i++) { put(out i, -1, 2); a[i] = 0; }',
  limit: 'int n = a.Length; for (int i = 0; i < n; i++) { a[i] = 0; set(ref n, 99); }',
  local: 'for (int i = 0; i < a.Length; i++) { ref int r = ref i; r += 4; a[i] = 0; }',
  swappedIndex: 'int j = 99; for (int i = 0; i < a.Length; i++) { (i, j) = (j, i); a[i] = 0; }',
  swappedArray:
    'int32[] b = a[..1]; for (int i = 0; i < a.Length; i++) { (a, b) = (b, a); a[i + i] = 0; if (i == 0) (a, b) = (b, a); }',
  swappedField:
    'var s = new State(); s.items = a; int32[] b = a[..1]; if (s.items.Length == 4) { (s.items, b) = (b, s.items); s.items[3] = 0; }',
  redirected: 'if (a.Length == 4) { shorten(ref a); a[3] = 0; }',
  part: 'var t = (i: 0, n: a.Length); for (; t.i < t.n; t.i++) { put(out t.n, 99, 1); a[t.i] = 0; }',
  twoReferences: 'int i = 0; viaTwo(a, ref i, ref i);',
  readOnly: 'int i = 0; viaIn(a, i, ref i);',
  besideItsArray: 'int[1] all; viaArray(a, all, ref all[0]);',
  field: 'var s = new State(); viaField(a, s, ref s.n);',
  global: 'viaGlobal(a, ref State.g);',
  twoViews: 'viaViews(ref a, ref a);',
  captured: 'int i = 0; int use(ref int r) { if (r >= a.Length) return 0; i = 99; return a[r]; } use(ref i);',
  capturedArray: 'void cut() { shorten(ref a); } if (a.Length == 4) { cut(); a[3] = 0; }',
  unusedReference: 'ref int32 r = ref a[4];',
};

/** Random kernels in one source. */
const BATCH = 3;
const INPUTS = [0, 1, 2, 4, 6].flatMap((x) => [
  { overlaps: false, x, y: 6 - x },
  { overlaps: true, x, y: 3 },
]);

/** The result or the trap, and the memory that both arrays lie in. */
function outcome(run, Trap, { overlaps, x, y }) {
  const memory = BigInt64Array.from({ length: 16 }, (_, i) => BigInt((i * 5 + x) % 7));
  try {
    return [run(memory.subarray(0, 9), overlaps ? memory.subarray(1, 5) : memory.subarray(10), x, y), memory];
  } catch (error) {
    if (!(error instanceof Trap)) throw error;
    return ['trap', memory];
  }
}

describe.runIf(canRun)('compiled', () => {
  let kernels: ReturnType<typeof kernelsOf>;
  beforeAll(() => {
    kernels = kernelsOf([
      SHARED,
      ...Object.entries(STALE).map(([name, body]) => `void ${name}(int32[] a) { ${body} }`),
      `void trade(int32[] a, int i, int j) { (a[i], a[j]) = (7, 8); }
       void tradeViews(int32[] a) { State s = null; int32[] b = a; (a[0], s.items) = (7, b); }
       private void partway(ref int32 r, int32[] a) { r = 5; a[9] = 0; }
       void keepsStore(int32[] a) => partway(ref a[0], a);
       void open(ref int x) { x = 1; }
       private void fresh(out int[] a, int n) { int[3] own = {n, n, n}; a = own; }
       int outlives(int n) {
         int[] older = new int[n], newer = new int[n];
         ref int first = ref older[0];
         first = 42;
         int sum = 0;
         for (int i = 0; i < 50; i++) {
           ref int r = ref newer[0];
           (older, newer) = (newer, new int[n]);
           if (i % 2 == 0) fresh(out newer, i); else newer[0] = i;
           sum += r;
         }
         return first + sum;
       }`,
    ]);
  });

  test.each(Object.keys(STALE))('a proof ends with the value that it rested on: %s', (name) => {
    expect(() => kernels[name](new Int32Array(200).subarray(100, 104))).toThrow(BoundsError);
  });

  test('a deconstruction that traps stores nothing', () => {
    const a = new Int32Array(2);
    expect(() => kernels.trade(a, 0, 2)).toThrow(BoundsError);
    expect(() => kernels.tradeViews(a)).toThrow(/null/);
    expect([...a]).toEqual([0, 0]);
  });

  test('a store through a reference comes before a later trap', () => {
    const a = new Int32Array(2);
    expect(() => kernels.keepsStore(a)).toThrow(BoundsError);
    expect(a[0]).toBe(5);
  });

  test('an array lasts as long as a reference into it', () => {
    for (const n of [1, 100_000]) expect(kernels.outlives(n)).toBe(42 + (48 * 49) / 2);
  });

  test('JavaScript cannot pass a reference', () => {
    expect(() => kernels.open(1)).toThrow(/'x'/);
  });

  const seed = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
  const batches = Math.ceil(Number(process.env.FLUXBUF_FUZZ_PROGRAMS ?? BATCH) / BATCH);
  describe.each(Array.from({ length: batches }, (_, i) => 1000 * seed + i))(
    'random kernels of seed %i',
    (seed) => {
      const samples = fc.sample(kernel, { seed, numRuns: BATCH });
      const sources = samples.map(
        ({ source }, i) => `string k${i}(long[] v, long[] w, int x, int y) { ${source} }`,
      );

      test.each([[[]], [['inline', 'split-storage']]])(
        'agree with JavaScript, without the passes %j',
        (skip) => {
          const { exports } = load(
            build(check([HELPERS, ...sources].join('\n')), { verify: true, skip }).object,
          );
          for (const [i, { script }] of samples.entries()) {
            const reference = new Function('v', 'w', 'x', 'y', PRELUDE + script);
            for (const inputs of INPUTS) {
              expect(outcome(exports[`k${i}`], BoundsError, inputs), sources[i]).toEqual(
                outcome(reference, RangeError, inputs),
              );
            }
          }
        },
      );
    },
  );
});

test.each([
  'void swap(ref int32 a, ref int32 b) { (a, b) = (b, a); } void f(int32[] v) { for (int i = 0, j = v.Length - 1; i < j; i++, j--) swap(ref v[i], ref v[j]); }',
  'void f(int32[] v) { for (var (i, j) = (0, v.Length - 1); i < j; (i, j) = (i + 1, j - 1)) (v[i], v[j]) = (v[j], v[i]); }',
  'void next(ref int i) { i++; } void f(int32[] v) { for (int i = 0; i < v.Length; next(ref i)) v[i] = 0; }',
  '(int from, int to) inner(int n) => (1, n - 1); void f(int32[] v) { var r = inner(v.Length); for (int i = r.from; i < r.to; i++) v[i] = v[i - 1] > 0 ? v[i + 1] : v[i]; }',
  'void skip(byte[] v, ref int at) { if (at < 0) return; while (at < v.Length && v[at] == 32) at++; } int f(byte[] v) { int at = 0; skip(v, ref at); return at; }',
  'struct P { public int x, y; } void f(P[] v) { for (int i = 0; i < v.Length; i++) { ref P p = ref v[i]; p.x += p.y; } }',
])('every check is proven in %s', (source) => {
  expect([...new Set(toC(check(source)).checks.map(({ status }) => status))]).toEqual(['proven']);
});

test('tuples and references to locals leave nothing in memory', () => {
  const source = `private (int, int) order(int a, int b) => a < b ? (a, b) : (b, a);
    private void reduce(ref (int a, int b) pair, out int steps) { pair = order(pair.a, pair.b - pair.a); steps = 1; }
    int f(int x, int y) { var pair = order(x, y); while (pair.Item1 > 0) { reduce(ref pair, out int n); x += n; } return x; }`;
  const kinds = statementsAfter('split-storage', source).map(({ kind }) => kind);
  expect(kinds).toContain('loop');
  expect(kinds.filter((kind) => ['allocate', 'load', 'store', 'effect'].includes(kind))).toEqual([]);
});

test('an array is marked as written through a reference to an element', () => {
  const { functions } =
    check(`void set(ref int32 r) { r = 1; } int get(in int32 r) => r; void take(out int32[] r, int32[] from) { r = from; }
    void f(int32[] a, int32[] b, int32[] c, int32[] d, int32[] e) { set(ref a[0]); get(in b[0]); foreach (ref int32 r in c) r++; take(out var v, d); v[0] = 1; (e, 1).Item1[0] = 1; }`).program;
  expect(functions.at(-1).parameters.map(({ written }) => written)).toEqual([true, false, true, true, true]);
});

const DECLARED = `void r(ref int x) { x = 1; } void o(out int x) { x = 1; } void v(int x) { } (int, int) two() => (1, 2);
  void text(ref string s) { s += "!"; } void view(ref int[] a) { a[0] = 1; } const int[] table = {1, 2};
  struct P { public int x; public readonly int y; } P make() => new P();
  class C { public int[] items; public static string name; }`;

test.each([
  ['void f(int x) { r(x); }', "the parameter 'x' is 'ref'"],
  ['void f(int x) { o(ref x); }', "the parameter 'x' is 'out'"],
  ['void f(int x) { v(ref x); }', "the parameter 'x' is not 'ref'"],
  ['void f(int32 x) { r(ref x); }', "'ref' needs exactly 'int', but found 'int32'"],
  ['void f(int x) { r(ref x + 1); }', "'ref' needs a variable, a field or an element"],
  ['void f() { r(ref make().x); }', "'make().x' is part of a temporary copy"],
  ['void f() { r(ref table[0]); }', "'table' is a constant, so 'ref' cannot refer to it"],
  [
    'void g(int[] a) { r(ref a[0]); } void f() { g(table); }',
    "'table' is a constant, so it cannot be changed",
  ],
  ['void f() { int[] a = table; view(ref a); }', "'table' is a constant, so it cannot be changed"],
  ['void f() { foreach (ref int x in table) x++; }', "'table' is a constant, so it cannot be changed"],
  ['void f() { var t = (table, 1); t.table[0] = 1; }', "'table' is a constant, so it cannot be changed"],
  ['void f(P p) { r(ref p.y); }', "'y' is readonly, so 'ref' cannot refer to it"],
  ['void f(in P p) { p.x = 1; }', "'p' is an 'in' parameter, so it cannot be changed"],
  [
    'void f(int x) { ref readonly int y = ref x; o(out y); }',
    "'y' is 'ref readonly', so 'out' cannot refer to it",
  ],
  ['void f(int[] a) { foreach (int x in a) r(ref x); }', "'x' is the variable of a 'foreach'"],
  ['void f() { text(ref C.name); }', "'name' can hold only constant strings"],
  ['void f(int n) { (C.name, n) = ("a" + n, 1); }', "'name' can hold only constant strings"],
  ['class E { } class D { static (E, int) kept; }', "'kept' cannot hold an object"],
  [
    'class E { } struct S { (int, (E e, int n))[2] all; } class D { static S kept; }',
    "'kept' cannot hold an object",
  ],
  ['class D { static (int[], int) kept; }', "'kept' cannot hold a struct with an array"],
  [
    'void f(C c) { view(ref c.items); }',
    "'ref' can refer to an array only in a local variable or a parameter",
  ],
  ['void f() { int[2] a; view(ref a); }', "'a' has a fixed length"],
  ['void f(int x) { ref int y = x; }', "'y' needs something to refer to"],
  ['void f(int x, int z) { ref int y = ref x; y = ref z; }', "'ref' can only stand before an argument"],
  ['ref int f(int[] a) => a[0];', "a function cannot be 'ref'"],
  ['struct S { ref int x; }', "a field cannot be 'ref'"],
  ['int x; ref int y = ref x; int f() => y;', "a variable that a function uses cannot be 'ref'"],
  ['void f(out int x = 1) { }', "a parameter that is 'out' cannot have a default value"],
  ['void o(int x) { } void o(ref int x) { }', 'is already declared'],
  ['void f() { missing(out var x); v(x); }', "there is no function 'missing'"],
  ['void f() { var (a, b, c) = two(); v(a); }', 'expected a tuple of 3 parts, but this one has 2'],
  ['void f() { var (a, b) = 1; }', "expected a tuple of 2 parts, but found 'int'"],
  ['void f() { var t = (null, 1); }', "the type of 't' cannot be inferred"],
  ['void f() { (byte, int) t = two(); }', "expected '(byte, int)', but found '(int, int)'"],
  ['void f() { v(two().min); }', "'(int, int)' has no part 'min'"],
  ['void f((int a, int a) t) { }', "the tuple already has a part 'a'"],
  ['void f((int Item2, int b) t) { }', "'Item2' can only name part 2"],
  ['void f((int[2], int) t) { }', 'an array in a tuple cannot have a fixed length'],
  ['bool f() => two() == (1, 2, 3);', "'==' cannot compare tuples of 2 and 3 parts"],
  ['struct S { (S, int) inner; }', "'inner' makes 'S' contain itself"],
  [`void f() { var t = (${Array(65).fill(1)}); }`, 'a tuple can have at most 64 parts'],
])('%s is refused', (source, message) => {
  const { diagnostics } = thrown(() => check(`${DECLARED}\n${source}`));
  expect(diagnostics.map((diagnostic) => diagnostic.message)).toEqual([expect.stringContaining(message)]);
});

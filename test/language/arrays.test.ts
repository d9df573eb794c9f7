// Arrays that are made at run time: their errors, their memory, their proofs and what is refused.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { BoundsError, load } from '../../dist';
import { build, toC } from '../../dist/compiler';
import { check, kernelsOf, statementsAfter } from '../passes/pipeline';
import { thrown } from '../support/thrown';
import { canRun, promisedBy, run } from './running';
import { viewPrograms } from './view-programs';

const SOURCE = `
  int line(int n) { var cells = new int32[n]; return cells.Length; }
  int unsigned(ulong n) => new byte[n].Length;
  int grid(long rows, long columns) { double[rows][columns] m; return m.Length; }
  int fromEnd(int32[] values, int n) => values[^n];
  int shrunk(int n, int m) {
    var a = new int[n];
    int last = n - 1;
    a[last] = 1;
    a = new int[m];
    return a[last];
  }
  int swapped(int32[] a, int32[] b, int rounds) {
    int n = a.Length;
    for (int r = 0; r < rounds; r++) {
      for (int i = 0; i < n; i++) a[i]++;
      var spare = a; a = b; b = spare;
    }
    return a.Length;
  }
  int dwindling(int n) {
    var a = new int[n];
    for (int r = 0; r < 2; r++) {
      for (int i = 0; i < n; i++) a[i] = r;
      a = new int[a.Length - 1];
    }
    return a.Length;
  }
  int growing(int rounds) {
    var old = new int[0];
    for (int n = 1; n <= rounds; n++) {
      var young = new int[n];
      if (n > 1) young[0] = old[n - 1];
      old = young;
    }
    return old.Length;
  }
  class Cursor {
    int[] cells = new int[4];
    void halve() { cells = cells[..cells.Length / 2]; }
  }
  private int walk(Cursor first, Cursor second, int how) {
    for (int i = 0; i < 4; i++) {
      first.cells[i] = i;
      if (how == 1) first.cells = first.cells[1..];
      if (how == 2) second.halve();
    }
    return first.cells.Length;
  }
  int walked(int how) { var cursor = new Cursor(); return walk(how < 0 ? null : cursor, cursor, how); }

  private byte[] filled(int n, int value) { var all = new byte[n]; fill(all, (byte)value); return all; }
  private byte[] nested(int n, int depth) => depth == 0 ? filled(n, 1) : nested(n, depth - 1);
  int scratch(int n, int passes) {
    int total = 0;
    for (int pass = 0; pass < passes; pass++) {
      var own = new byte[n];
      if (pass % 3 == 0) continue;
      var cursor = nested(n, 2);
      for (int k = 0; k < 5; k++) { var inner = filled(n, 1); own[k] = inner[k]; if (k == 1) break; }
      total += own[1] + cursor[^1];
    }
    return total;
  }
  int hoard(int n, int passes) {
    var cursors = new Cursor[passes];
    for (int pass = 0; pass < passes; pass++) { cursors[pass] = new Cursor(); cursors[pass].cells = new int[n]; }
    return cursors.Length;
  }
  int endless(int n) { var own = new int[n]; return endless(n) + own.Length; }

  class Holder { int[3] cells = {5, 5, 5}; }
  class Tables {
    static readonly int[] Squares = Build(1000);
    static readonly int[] Tail;
    static readonly int[] Inner = new Holder().cells;
    static Tables() { var spare = Build(5000); Tail = Build(spare.Length / 1000)[2..]; }
    private static int[] Build(int n) { var all = new int[n]; for (int i = 0; i < n; i++) all[i] = i * i; return all; }
    static int Look(int i) => Squares[i] + Tail[0] + Inner[i % 3];
  }`;

describe.runIf(canRun)('at run time', () => {
  const kernels = {};
  beforeAll(() => {
    const { object } = build(check(SOURCE), { verify: true });
    Object.assign(kernels, load(object, { memoryLimit: 1 << 20 }).exports);
  });

  test('a negative size is a BoundsError that names the array', () => {
    expect(kernels.line(0)).toBe(0);
    const error = thrown(() => kernels.line(-1));
    expect(error).toBeInstanceOf(BoundsError);
    expect(error.message).toBe("'cells' cannot have the negative length -1 at passes.fsh:2:33");
    expect(() => kernels.grid(2n ** 62n, -3)).toThrow(
      "dimension 1 of 'm' cannot have the negative length -3",
    );
  });

  test.each([
    ['line', 2 ** 18 + 1],
    ['line', 2n ** 62n],
    ['line', 2n ** 63n - 1n],
    ['unsigned', 2n ** 64n - 1n],
    ['grid', 2 ** 32, 2 ** 32],
    ['grid', 2 ** 31, 2 ** 30],
    ['grid', 2n ** 60n, 0],
    ['grid', 0, 2n ** 60n],
    ['hoard', 1000, 1000],
  ])('%s(%s) passes the memory limit', (name, ...args) => {
    expect(thrown(() => kernels[name](...args)).code).toBe('ERR_FLUX_MEMORY_LIMIT');
  });

  test('scratch arrays do not pile up', () => {
    expect(kernels.scratch(300_000, 300)).toBe(400);
    expect(kernels.scratch(100, 300_000)).toBe(400_000);
  });

  test('recursion with scratch arrays overflows the stack like any other', () => {
    expect(thrown(() => kernels.endless(3)).code).toBe('ERR_FLUX_STACK_OVERFLOW');
  });

  test('an index from the end is checked', () => {
    const values = Int32Array.of(1, 2, 3);
    expect([1, 3].map((n) => kernels.fromEnd(values, n))).toEqual([3, 1]);
    expect([0, 4].map((n) => thrown(() => kernels.fromEnd(values, n)).index)).toEqual([3, -1]);
  });

  test('an assignment ends the proofs about the old array', () => {
    expect(kernels.shrunk(5, 5)).toBe(0);
    expect(thrown(() => kernels.shrunk(5, 4))).toMatchObject({ index: 4, length: 4 });
    expect(thrown(() => kernels.dwindling(9))).toMatchObject({ index: 8, length: 8 });
    expect(thrown(() => kernels.growing(3))).toMatchObject({ index: 1, length: 1 });
    const memory = new Int32Array(80);
    expect(thrown(() => kernels.swapped(memory.subarray(0, 40), memory.subarray(40, 70), 2)).index).toBe(30);
    expect([...memory]).toEqual([...Array(70).fill(1), ...Array(10).fill(0)]);
  });

  test('so does one to a field, under any name', () => {
    expect(kernels.walked(0)).toBe(4);
    expect(thrown(() => kernels.walked(1))).toMatchObject({ index: 2, length: 2 });
    expect(thrown(() => kernels.walked(2))).toMatchObject({ index: 2, length: 1 });
    expect(thrown(() => kernels.walked(-1)).code).toBe('ERR_FLUX_NULL');
  });

  test('static fields keep the arrays that were made at load', () => {
    kernels.scratch(8000, 10);
    kernels.hoard(1, 1000);
    for (let i = 0; i < 1000; i++) expect(kernels.Tables.Look(i)).toBe(i * i + 9);
  });

  test('arrays outlast the loops, functions and objects that they leave', () => {
    const source = readFileSync(join(__dirname, 'lasting-arrays.fsh'), 'utf8');
    expect(run(source)).toEqual(promisedBy(source));
  });

  test('no array is freed while something can reach it', () => {
    const count = Number(process.env.FLUXBUF_FUZZ_PROGRAMS ?? 3);
    const { source, references } = viewPrograms(count, Number(process.env.FLUXBUF_TEST_SEED ?? 1));
    const built = kernelsOf([source]);
    for (const [i, reference] of references.entries())
      for (const n of [0, 1, 3]) expect(built[`f${i}`](n), `f${i}(${n})`).toBe(reference(n));
  }, 300_000);
});

test.each([
  'int f(int n) { var a = new int[n]; for (int i = 0; i < n; i++) a[i] = i; return a.Length; }',
  'int f(int n) { var a = new int[n + 1]; for (int i = 0; i <= n; i++) a[i] = i; return a.Length; }',
  'void f(int h, int w) { var m = new int[h, w]; for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) m[y, x] = x; }',
  'void f(byte[] data) { var counts = new int[256]; foreach (byte b in data) counts[b]++; }',
  `void f(int n, int rounds) {
     double[] a = new double[n], b = new double[n];
     for (int r = 0; r < rounds; r++) {
       for (int i = 1; i < n - 1; i++) b[i] = a[i - 1] + a[i + 1];
       if (r % 3 != 0) { var spare = a; a = b; b = spare; }
     }
   }`,
  `void f(double[] given, int rounds) {
     var a = given;
     for (int r = 0; r < rounds; r++) {
       var b = new double[a.Length];
       for (int i = 0; i < given.Length; i++) b[i] = a[i] + given[i];
       a = b;
     }
   }`,
  'class C { readonly int[] state = new int[8]; static int[] table = new int[] {1, 2}; int f() => state[7] + table[1]; }',
])('every check is proven in %s', (source) => {
  expect(statementsAfter('eliminate-checks', source).map(({ kind }) => kind)).not.toContain('check');
});

test('a function with too many views to follow frees none of its arrays', () => {
  const each = (spell) => Array.from({ length: 120 }, (_, i) => spell(i)).join(' ');
  const source = `int f(int n) {
    ${each((i) => `var a${i} = new int[n];`)}
    for (int i = 0; i < n; i++) { ${each((i) => `a${i} = a${(i + 1) % 120}; if (i == ${i}) break;`)} }
    return a0[0];
  }`;
  const made = statementsAfter('place-storage', source).filter(({ sizes }) => sizes);
  expect(made.map(({ region }) => region)).toEqual(Array(120).fill('lasting'));
});

test('a field that is a view is read once, before the loop', () => {
  const source = `class C { readonly int[] a; C(int n) { a = new int[n]; } void f() { for (int i = 0; i < a.Length; i++) a[i] = i; } }`;
  const kinds = statementsAfter('count-loops', source).map(({ kind }) => kind);
  expect(kinds).toContain('counted');
  expect(kinds).not.toContain('check');
});

test.each([
  ['var a = new int[-1];', 'cannot be -1'],
  ['var a = new int[];', 'needs a size, or a list'],
  ['var a = new int[3][];', 'each dimension needs a size'],
  ['var a = new int[2] {1};', 'expected 2 elements'],
  ['var a = new[] {1, "a"};', 'cannot be inferred'],
  ['int[2] a; a = new int[2];', 'has a fixed length'],
  ['var m = new int[2, 2]; m[0] = new int[2];', 'a row cannot be assigned'],
  ['var a = new int[2]; a += a;', "'+'"],
  ['var m = new int[2, 2]; print(m[0..1, 1]);', "expected ']'"],
  ['foreach (int[] row in new int[2, 2]) row = new int[1];', "variable of a 'foreach'"],
  ['class C { readonly int[] a; void f() { a = new int[1]; } }', 'is readonly'],
  ['class C { int[] a; bool f() => a == null; }', 'is never null'],
  ['class C { static int[] a; static void f(int[] b) { a = b; } }', 'outlives the call'],
  ['int[] a = new int[1]; void f() { a = new int[2]; }', 'outlives the call'],
  ['struct S { int[] a; } class C { static S s; }', 'outlives the call'],
  ['struct S { int[] a; } class C { static S[] all = new S[2]; }', 'outlives the call'],
  ['class C { static string[] a = g(); } string[] g() => new[] {"a" + 1.5};', 'only constant strings'],
  [
    'class C { static string[1] a; string[] b; void f(int n) { b = a; b[0] = "" + n; } }',
    'only constant strings',
  ],
  ['const int[] T = {1}; var a = new int[1]; a = T; a[0] = 2;', 'is a constant'],
  ['const int[] T = {1}; int[] f() => T; f()[0] = 2;', 'is a constant'],
  ['const int[] T = {1}; int[] f() => T[0..]; f()[^1] = 2;', 'is a constant'],
  ['const int[] T = {1}; struct S { int[] a; } S s; s.a = T; S t = s; fill(t.a, 0);', 'is a constant'],
  ['const int[] T = {1}; int[] a; (a = T)[0] = 2;', 'is a constant'],
  ['const int[] T = {1}; class C { static int[] a = T; static void f() { a[0] = 2; } }', 'is a constant'],
])('%s is refused', (source, message) => {
  expect(thrown(() => check(source)).diagnostics[0].message).toContain(message);
});

test('an argument counts as written if it is so by way of a variable, a field or a result', () => {
  const { manifest } = toC(
    check(`struct S { int[] a; }
      private int[] same(int[] a) => a;
      void f(int[] a, int[] b, int[] c, int[] d) { int[] v; v = a; v[0] = d[0]; S s; s.a = b; s.a[0] = 1; same(c)[0] = 1; }`),
  );
  expect(manifest.functions[0].parameters.map(({ written }) => written)).toEqual([true, true, true, false]);
});

test.each([
  ['C(int n) { a = new int[n]; }', undefined],
  [
    'C(int n) { var t = make(n); a = n > 0 ? t[1..] : t; } static int[] make(int n) => new int[n];',
    undefined,
  ],
  ['int[] b; C() { a = new int[4]; b = a[1..]; }', undefined],
  ['int[] b; C(int[] given) { a = b[1..]; b = given; }', 'did not make'],
  ['int[4] b; C() { a = b; }', 'did not make'],
  ['C(int[] given) { a = given; }', 'did not make'],
  ['C(int[] given) { var t = new int[1]; t = given[1..]; a = t; }', 'did not make'],
  ['C(C other) { a = other.a; }', 'did not make'],
  ['C(int[] given) { a = same(given); } static int[] same(int[] b) => b;', 'did not make'],
  ['C(C other) { other.a = new int[1]; }', 'outside its constructor'],
  ['void grow() { a = new int[9]; }', 'outside its constructor'],
])('whether JavaScript can own a class with %s', (members, reason) => {
  const reasons = [...check(`class C { int[] a; ${members} }`).program.whyNotKept.values()];
  expect(reasons).toEqual(reason ? [expect.stringContaining(reason)] : []);
});

test('a chain of slices may be longer than the stack is deep', () => {
  const source = `int f(int[,] m) { ${'m = m[1..];'.repeat(12_000)} return m[0, 0]; }`;
  expect(toC(check(source), {}).checks).toHaveLength(12_002);
});

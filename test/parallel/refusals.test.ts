// Parallel loops that are compile errors, and what each error says.
import { expect, test } from 'vitest';
import { checkSource } from '../../dist/compiler/front-end';
import { thrown } from '../support/thrown';

const EACH = '[Parallel] for (int i = 0; i < n; i++)';
const write = (text) => `two iterations of the parallel loop may both write the same '${text}' on line 2`;
const clash = (written, verb, other, line = 2) =>
  `one iteration of the parallel loop may write '${written}' on line ${line} where another ${verb} '${other}' on line ${line}`;
const carried = (name) => `each iteration of the parallel loop needs '${name}' from the one before`;
const NOT_COUNTED =
  'a parallel loop needs a counter with a fixed step, and a limit that the loop does not change';

const HELPERS = `
class Cell { public int value; } static class Counts { public static int calls; }
void bump() { Counts.calls = Counts.calls * 2 + 1; }
void shout(int n) { if (n > 0) shout(n - 1); else print(n); }
void smear(int[] v, int i) { if (i > 0) smear(v, i - 1); v[i] = 1; }`;

test.each([
  [`${EACH} a[i] = a[i - 1];`, clash('a[i]', 'reads', 'a[i - 1]')],
  [`${EACH} a[i] = a[i + 3];`, clash('a[i]', 'reads', 'a[i + 3]')],
  [`${EACH} { a[i] = 1; a[i + 1] = 2; }`, clash('a[i]', 'writes', 'a[i + 1]')],
  [`${EACH} a[i] /= a[0];`, clash('a[i]', 'reads', 'a[0]')],
  [`${EACH} a[0] = i;`, write('a[0]')],
  [`${EACH} a[i / 2] = i;`, write('a[i / 2]')],
  [`${EACH} a[i * i] = i;`, write('a[i * i]')],
  [`${EACH} a[b[i]] = i;`, write('a[b[i]]')],
  [`${EACH} a[i] = a[b[i]];`, clash('a[i]', 'reads', 'a[b[i]]')],
  [`${EACH} for (int j = 0; j < n; j++) a[i + j] = j;`, write('a[i + j]')],
  [
    `${EACH} for (int x = 0; x < n; x++) a[i * n + x] = a[(i - 1) * n + x];`,
    clash('a[i * n + x]', 'reads', 'a[(i - 1) * n + x]'),
  ],
  [`${EACH} { var v = i > 3 ? a[i..] : b; v[0] = 1; }`, write('v[0]')],
  [`${EACH} Array.Clear(a);`, write('a')],
  [`${EACH} b[i] = a[b[i] & 3]++;`, 'of the parallel loop may write'],
  [`${EACH} { a[b[i]] += 1; a[b[i]] *= 2; }`, 'of the parallel loop may write'],
  [`${EACH} { int old = a[b[i]]; a[0]++; a[b[i]] = old + 1; }`, 'of the parallel loop may write'],
  [`${EACH} f[b[i]] += 1;`, 'of the parallel loop may write'],
  [`var cells = new Cell[n]; ${EACH} cells[i].value = i;`, write('cells[i].value')],
  [
    `var cells = new Cell[n]; var one = new Cell(); ${EACH} one.value += cells[i].value;`,
    "may write 'one.value'",
  ],
  [`${EACH} bump();`, "may write 'calls' on line 4"],
  [`${EACH} smear(a, i);`, "both write the same 'v[i]' on line 6"],
  [`${EACH} t = a[i];`, carried('t')],
  [`${EACH} t = t * 31 + a[i];`, carried('t')],
  [`${EACH} t = a[i] - t;`, carried('t')],
  [`${EACH} t += t;`, carried('t')],
  [`${EACH} { t += b[i]; a[i] = t; }`, carried('t')],
  [`${EACH} if (t < 100) t += a[i];`, carried('t')],
  [`${EACH} if (a[i] > 0) b[t++] = a[i];`, carried('t')],
  [`${EACH} t = (byte)(t + a[i]);`, carried('t')],
  [`${EACH} if (a[i] > t) { t = a[i]; b[i] = 1; }`, carried('t')],
  [`int best = 0; ${EACH} if (a[i] > best) { best = a[i]; t = i; }`, 'from the one before'],
  [`int32 m = 0; ${EACH} m = (int32)Math.Max(m, a[i]); t = m;`, carried('m')],
  [`float m = 0; ${EACH} m = m > f[i] ? m : f[i]; f[0] = m;`, carried('m')],
  [
    `float s = 0; ${EACH} s += f[i]; f[0] = s;`,
    "the sum 's' would be rounded in another order in a parallel loop",
  ],
  [`${EACH} { a[i] = 0; if (b[i] > 0) i++; }`, NOT_COUNTED],
  [`var v = Vector128<long>.Zero; ${EACH} v += Vector128.Create(a[i]); t = v[0];`, "not the vector 'v'"],
  [`${EACH} n -= a[i];`, NOT_COUNTED],
  ['[Parallel] for (int i = 1; i < n; i *= 2) a[i] = 0;', NOT_COUNTED],
  ['[Parallel] for (int i = 0; a[i] != 0; i++) b[i] = 0;', NOT_COUNTED],
  [`${EACH} if (a[i] == 0) break;`, "'break' cannot leave a parallel loop"],
  [`${EACH} for (;;) return 1;`, "'return' cannot leave a parallel loop"],
  [`${EACH} shout(i);`, 'the parallel loop on line 2 cannot print'],
  [`${EACH} [Parallel] for (int j = 0; j < n; j++) a[i] = j;`, write('a[i]')],
  ['[Parallel] while (n > 0) n--;', "'Parallel' belongs before a 'for' loop"],
  ['[Parallel] int k = 0;', "'Parallel' belongs before a 'for' loop"],
])('%s', (body, message) => {
  const source = `int kernel(int[] a, int[] b, float[] f, int n) { int t = 0;\n${body} return t; }${HELPERS}`;
  const { diagnostics } = thrown(() => checkSource(source, 'refused.fsh'));
  expect(diagnostics.map((it) => it.message)).toEqual([expect.stringContaining(message)]);
});

test('a tuple is the same memory whatever its parts are called', () => {
  const source = `struct Cell { public (int a, int b) pair; } struct Copy { public (int a, int b) pair; }
    class Grid { public Cell[9] cells; }
    void f(Grid[] grids, Grid one, Copy[] copies, int n) {
      ${EACH} { one.cells[i].pair.a = 1; copies[i].pair = grids[i].cells[0].pair; }
    }`;
  expect(() => checkSource(source, 'names.fsh')).toThrow('one iteration of the parallel loop may write');
});

test('a struct may have a view of its own kind', () => {
  const source = `struct Tree { public Tree[] children; public int size; } class Weight { public float[2] parts; }
    void copy(Tree[] trees, int[] sizes, int n) { ${EACH} { Tree tree = trees[i]; sizes[i] = tree.size; } }
    void weigh(Tree[] trees, Weight[] weights, int n) { ${EACH} trees[i].size = (int)weights[i].parts[0]; }`;
  expect(checkSource(source, 'trees.fsh').warnings).toEqual([]);
});

const repeated = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join(' ');

test.each([
  ['slices', `void f(int[] a, int n) { ${'a = a[1..];'.repeat(700)} ${EACH} a[i] = 1; }`, 'too deeply'],
  [
    'calls',
    `${repeated(700, (i) => `int g${i}(int x) => g${(i + 1) % 700}(x);`)} void f(int[] a, int n) { ${EACH} a[i] = g0(i); }`,
    'too deeply',
  ],
  [
    'arrays',
    `void f(${repeated(70, (i) => `int[] a${i},`)} int n) { ${EACH} { ${repeated(70, (i) => `a${i}[i] = 1;`)} } }`,
    'too many arrays',
  ],
])('too many %s are refused before they exhaust the compiler', (_, source, message) => {
  expect(() => checkSource(source, 'large.fsh')).toThrow(message);
});

test('choices among choices of arrays are followed once', () => {
  const swaps = repeated(40, (i) => `{ var p = i > ${i} ? a0 : b0; b0 = i > ${i} ? b0 : a0; a0 = p; }`);
  const source = `void f(int[] a, int[] b, int n) { ${EACH} { var a0 = a; var b0 = b; ${swaps} a0[i] = 1; } }`;
  expect(checkSource(source, 'choices.fsh').warnings).toEqual([]);
});

test('a variable may still be named Parallel', () => {
  const source =
    'int f(int[] a, int Parallel) { for (int i = 0; i < 2; i++) a[Parallel] = i; return a[Parallel]; }';
  expect(checkSource(source, 'old.fsh').warnings).toEqual([]);
});

test('a parallel loop may stand at the top level', () => {
  const source = 'int[9] a; [Parallel] for (int i = 0; i < 9; i++) a[i] = a[i + 1];';
  expect(() => checkSource(source, 'top.fsh')).toThrow('one iteration of the parallel loop may write');
});

// Loops and accesses of many shapes. `checks` has a letter for each access in source order: proven, hoisted or
// kept. `args` is a call that uses its arrays right up to their ends, and in which no guard may fail.
import { Span } from '../../dist';

const ints = (length, value = 1) => new Int32Array(length).fill(value);
const bytes = (length) => Uint8Array.from({ length }, (_, i) => i);
const grid = (rows, columns) => Span.of(ints(rows * columns), [rows, columns]);

/** `f(int32[] a, int n)` with this body. */
const over = (body, checks, length?, n?) => ({
  source: `void f(int32[] a, int n) { ${body} }`,
  checks,
  args: length === undefined ? undefined : [ints(length), n],
});
const whole = (source, checks, ...args) => ({ source, checks, args: args.length > 0 ? args : undefined });

export const proofs = {
  'a loop over the length': over('for (int i = 0; i < a.Length; i++) a[i] = 0;', 'p'),
  'a loop downwards': over('for (int i = a.Length - 1; i >= 0; i--) a[i] = 0;', 'p'),
  'a decrement in the condition': over('int i = a.Length; while (i-- > 0) a[i] = 0;', 'p'),
  'a loop until equal': over('for (int i = 0; i != a.Length; i++) a[i] = 0;', 'p'),
  'the mirrored index': over('for (int i = 0; i < a.Length; i++) a[a.Length - 1 - i] = 0;', 'p'),
  'half the length': over('for (int i = 0; i < a.Length / 2; i++) a[2 * i] = a[2 * i + 1];', 'pp'),
  'whole groups of four': over('for (int i = 0; i + 4 <= a.Length; i += 4) a[i] = a[i + 3];', 'pp'),
  'a length rounded down': over(
    'int m = a.Length - a.Length % 4; for (int i = 0; i < m; i += 4) a[i + 3] = 0;' +
      'for (int i = 0; i < (a.Length & ~7); i += 8) a[i + 7] = 0;',
    'pp',
  ),
  'the rest after the groups': over(
    'int i = 0; for (; i + 2 <= a.Length; i += 2) a[i + 1] = 0; for (; i < a.Length; i++) a[i] = 0;',
    'pp',
  ),
  'an if': over('if (n >= 0 && n < a.Length) a[n] = 0;', 'p'),
  'an unsigned comparison': over('if ((uint)n < (uint)a.Length) a[n] = 0;', 'p'),
  'an early return': over('if (n < 0 || n > a.Length) return; for (int i = 0; i < n; i++) a[i] = 0;', 'p'),
  'a continue': over('for (int i = -5; i < n; i++) { if (i < 0 || i >= a.Length) continue; a[i] = 0; }', 'p'),
  'an earlier check': over('a[n] = 1; a[n] = 2; a[n / 2] = 3; a[0] = 4;', 'kppp'),
  'a mask': over('if (a.Length == 0) return; a[n & (a.Length - 1)] = 0;', 'p'),
  'a remainder': over('if (n >= 0) a[n % a.Length] = 0;', 'p'),
  'min and max': over('if (a.Length > 0) a[min(max(n, 0), a.Length - 1)] = 0;', 'p'),
  'a limit by min': over('for (int i = 0; i < min(n, a.Length); i++) a[i] = 0;', 'p'),
  'clamping by hand': over(
    'if (a.Length < 1) return; if (n < 0) n = 0; else if (n >= a.Length) n = a.Length - 1; a[n] = 0;',
    'p',
  ),
  'a conditional expression': over('for (int i = 0; i < a.Length; i++) a[i] = a[i > 0 ? i - 1 : 0];', 'pp'),
  'a slice': over('int32[] part = a[n..n + 4]; part[3] = part[0]; a[n + 3] = 0;', 'kppp'),
  'slices in steps': over('for (int i = 0; i + 8 <= a.Length; i += 8) clear(a[i..i + 8]);', 'p'),
  'two counters that meet': over('for (int i = 0, j = a.Length - 1; i < j; i++, j--) a[i] = a[j];', 'pp'),
  'a counter that lags': over(
    'int k = 0; for (int i = 0; i < a.Length; i++) if (a[i] > 0) a[k++] = a[i];',
    'ppp',
  ),
  'a triangle': over(
    'for (int i = 0; i < a.Length; i++) for (int j = 0; j < a.Length - 1 - i; j++) a[j] = a[j + 1];',
    'pp',
  ),
  'a selection sort': over(
    'for (int i = 0; i < a.Length; i++) { int m = i;' +
      'for (int j = i + 1; j < a.Length; j++) if (a[j] < a[m]) m = j; a[i] = a[m]; }',
    'pppp',
  ),
  'a binary search': over(
    'int low = 0; int high = a.Length - 1; while (low <= high) { int mid = low + (high - low) / 2;' +
      'if (a[mid] < n) low = mid + 1; else high = mid - 1; }',
    'p',
  ),
  'a heap': over('int i = a.Length - 1; while (i > 0) { a[i] = a[(i - 1) / 2]; i = (i - 1) / 2; }', 'pp'),
  'a byte into a table': whole('int f(byte[] b, int32[256] t) { return t[b[0]] + t[b[0] >> 4]; }', 'pkpp'),
  'a constant table': whole(
    'const byte[3] ORDER = {2, 0, 1}; void f(int32[3] a) { for (int i = 0; i < 3; i++) a[ORDER[i]] = 0; }',
    'pp',
  ),
  'rows and columns': whole(
    'void f(int32[][] m) { for (int y = 0; y < m.GetLength(0); y++) for (int x = 0; x < m[y].Length; x++) m[y][x] = 0; }',
    'ppp',
  ),
  'small helpers': whole(
    'int clamp(int v, int n) { if (v < 0) return 0; if (v >= n) return n - 1; return v; }' +
      'bool has(int32[] a, int i) => i >= 0 && i < a.Length;' +
      'void f(int32[] a, int n) { for (; n != 0; n /= 2) if (has(a, n)) a[n] = a[clamp(n + 7, a.Length)]; }',
    'pp',
  ),
  'an array in a struct': whole(
    'struct P { int32[4] v; } void f() { P[8] ps; for (int i = 0; i < 32; i++) ps[i / 4].v[i % 4] = 1; }',
    'pp',
  ),
};

export const hoists = {
  'a count': over('for (int i = 0; i < n; i++) a[i] = 0;', 'h', 7, 7),
  'an inclusive limit': over('for (int i = 1; i <= n; i++) a[i] = a[i - 1];', 'hh', 8, 7),
  'a count downwards': over('for (int i = n - 1; i >= 0; i--) a[i] = 0;', 'h', 7, 7),
  'a mirrored index': over('for (int i = 0; i < n; i++) a[n - 1 - i] = 0;', 'h', 7, 7),
  'a stride': over('for (int i = 0; i < n; i += 4) a[i + 3] = 0;', 'h', 8, 8),
  'a stride downwards': over('for (int i = n; i > 0; i -= 3) a[i - 3] = a[i - 1];', 'hh', 9, 9),
  'a scaled index': over('for (int i = 0; i < n; i++) a[4 * i + 2] = 0;', 'h', 11, 3),
  'a halved index': over('for (int i = 0; i < n; i++) a[3 * (i / 2) + 2] = 0;', 'h', 9, 6),
  'a step from a parameter': over('for (int i = 0; i < a.Length; i += n) a[i] = 0;', 'h', 7, 3),
  'a while loop with two counters': over(
    'int i = 0; int k = 0; while (i < n) { a[k] = 0; k += 3; i++; }',
    'h',
    7,
    3,
  ),
  'a countdown beside an index': over('int k = 0; while (n-- > 0) a[k++] = 0;', 'h', 5, 5),
  'a do loop': over('int i = 0; do { a[i] = 0; i++; } while (i < n);', 'h', 5, 5),
  'a loop until equal': over('for (int i = 0; i != n; i++) a[i] = 0;', 'h', 5, 5),
  'an exit in the body': over('for (int i = 0; ; i++) { if (i >= n) break; a[i] = 0; }', 'h', 5, 5),
  'a 32-bit counter': over('for (int32 i = 0; i < a.Length; i++) a[i] = 0;', 'h', 5, 0),
  'an unsigned counter': over('for (uint i = 0; i < (uint)n; i++) a[i] = 0;', 'h', 5, 5),
  'a sum in the condition': over('for (int i = 0; i + 2 < n; i++) a[i + 2] = 0;', 'h', 5, 5),
  'an index that does not change': over('for (int i = 0; i < 9; i++) a[n] += 1;', 'h', 5, 4),
  'a neighbour behind an if': over('for (int i = 0; i < n; i++) if (i + 1 < n) a[i + 1] = 0;', 'h', 5, 5),
  'a ring': over('int at = 0; for (int i = 0; i < 99; i++) { a[at] = 0; if (++at == n) at = 0; }', 'h', 5, 5),
  'a remainder': over('for (int i = 0; i < 99; i++) a[i % n] = 0;', 'h', 5, 5),
  'a limit from the data': over('int m = a[0] + a[1]; for (int i = 0; i < m; i++) a[i] = 0;', 'kkh', 2, 0),
  'a square': over(
    'for (int y = 0; y < n; y++) for (int x = 0; x < n; x++) a[y * n + x] = a[x * n + y];',
    'hh',
    16,
    4,
  ),
  'a running index': over(
    'int k = 0; for (int y = 0; y < n; y++) for (int x = 0; x < n; x++) a[k++] = 0;',
    'h',
    16,
    4,
  ),
  'a triangle': over(
    'for (int i = 0; i < n; i++) for (int j = i + 1; j < n; j++) a[i * n + j] = 0;',
    'h',
    16,
    4,
  ),
  'rows as ranges': over(
    'for (int y = 0; y < n; y++) for (int i = y * n; i < y * n + n; i += 2) a[i + 1] = 0;',
    'h',
    16,
    4,
  ),
  'rows as slices': over(
    'for (int y = 0; y < n; y++) { int32[] row = a[y * n..(y + 1) * n]; for (int x = 0; x < n; x++) row[x] = 0; }',
    'hh',
    16,
    4,
  ),
  'a subsampled plane': over(
    'for (int y = 0; y < n; y++) for (int x = 0; x < n; x++) a[(y / 2) * (n / 2) + x / 2] = 0;',
    'h',
    9,
    6,
  ),
  'a cube': over(
    'for (int z = 0; z < n; z++) for (int y = 0; y < n; y++) for (int x = 0; x < n; x++) a[(z * n + y) * n + x] = 0;',
    'h',
    27,
    3,
  ),
  'a window': over(
    'for (int i = 0; i <= a.Length - n; i++) for (int k = 0; k < n; k++) a[i + k] += 1;',
    'h',
    9,
    4,
  ),
  'a border that is skipped': over(
    'for (int y = 0; y < n; y++) for (int x = 0; x < n; x++) for (int d = -1; d <= 1; d++) {' +
      'int v = y + d; if (v < 0 || v >= n) continue; a[v * n + x] += 1; }',
    'h',
    16,
    4,
  ),
  tiles: over(
    'for (int t = 0; t < n; t += 4) for (int y = t; y < min(t + 4, n); y++) for (int x = 0; x < n; x++) a[y * n + x] = 0;',
    'h',
    36,
    6,
  ),
  butterflies: over(
    'for (int h = 1; h < n; h *= 2) for (int i = 0; i < n; i += 2 * h) for (int j = i; j < i + h; j++) a[j] += a[j + h];',
    'hh',
    16,
    16,
  ),
  'a sieve up to a parameter': over(
    'for (int i = 2; i * i <= n; i++) for (int j = i * i; j <= n; j += i) a[j] = 0;',
    'h',
    31,
    30,
  ),
  'a table of open length': whole(
    'void f(byte[] b, int32[] t) { foreach (byte v in b) t[v]++; }',
    'ph',
    bytes(256),
    ints(256),
  ),
  'a flipped image': whole(
    'void f(int32[] a, int w, int h, int pitch) { for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) a[(h - 1 - y) * pitch + x] = 0; }',
    'h',
    ints(13),
    3,
    3,
    5,
  ),
  'a matrix product': whole(
    'void f(int32[][] a, int32[][] b, int32[][] c) { for (int i = 0; i < a.GetLength(0); i++)' +
      'for (int k = 0; k < a.GetLength(1); k++) for (int j = 0; j < b.GetLength(1); j++) c[i][j] += a[i][k] * b[k][j]; }',
    'hhpphp',
    grid(2, 3),
    grid(3, 4),
    grid(2, 4),
  ),
  'accesses in helpers': whole(
    'class Grid { private int at(int32[] g, int w, int x, int y) => g[y * w + x];' +
      'private void swap(int32[] g, int i, int j) { if (i == j) return; int32 t = g[i]; g[i] = g[j]; g[j] = t; }' +
      'int add(int32[] a, int n) { int sum = 0; for (int y = 0; y < n; y++) for (int x = 0; x < n; x++) sum += at(a, n, x, y);' +
      'for (int i = 0; i < n; i++) swap(a, i, n - 1 - i); return sum; } }' +
      'void f(int32[] a, int n) { new Grid().add(a, n); }',
    'hhphp',
    ints(16),
    4,
  ),
  'a limit that is an element': over(
    'int sum = 0; for (int k = 0; k < a[n]; k++) sum += a[k + 4];',
    'kh',
    5,
    0,
  ),
  'a limit in a field': whole(
    'class Stack { int count; int32[16] items; void add() { for (int i = 0; i < count; i++) items[i] += 1; } }' +
      'void f(int n) { Stack s = new Stack(); s.count = n; s.add(); }',
    'h',
    16,
  ),
  'a field that the loop steps': whole(
    'class C { int at; void step() { at++; } void mark(int32[] a) { for (int i = 0; i < 9; i++) { a[at] = 0; step(); } } }' +
      'void f(int32[] a) { new C().mark(a); }',
    'h',
    ints(9),
  ),
};

/** Each of these can really be out of range, in a way that no test before a loop can foresee. */
export const kept = {
  'an index from the data': over('for (int i = 0; i < a.Length; i++) a[a[i]] = 0;', 'kp'),
  'a loop without a limit': over('int i = 0; while (a[i] != 0) i++;', 'k'),
  'a limit that the loop may overwrite': over('for (int k = 0; k < a[0]; k++) a[k] = 9;', 'kk'),
  'one past the end': over('a[a.Length] = 0;', 'k'),
  'a negative remainder': over('if (a.Length > 0) a[n % a.Length] = 0;', 'k'),
  'the absolute value of the lowest integer': over('if (a.Length > 0) a[abs(n) % a.Length] = 0;', 'k'),
  'a sum that wraps': over('if (n >= 0 && n + 2 < a.Length) a[n] = 0;', 'k'),
  'a product that wraps': over('if (n >= 0 && n * 4 < a.Length) a[n] = 0;', 'k'),
  'a cast that wraps': over('if ((byte)n < a.Length && n >= 0) a[n] = 0;', 'k'),
  'a variable changed after its test': over('if (n >= 0 && n < a.Length) { n++; a[n] = 0; }', 'k'),
  'an unsafe access, which shows nothing': over('#[unsafe] { a[n] = 0; } a[n] = 1;', 'uk'),
  'a counter that is stepped under a condition': whole(
    'void f(int32[] a, int32[] output) { int n = 0; foreach (int32 x in a) if (x > 0) output[n++] = x; }',
    'pk',
  ),
  'a field that a recursive callee changes': whole(
    'class C { int at; void step() { if (++at % 3 != 0) step(); } void f(int32[] a) { for (int i = 0; i < 9; i++) { a[at] = 0; step(); } } }',
    'k',
  ),
};

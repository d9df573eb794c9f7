import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { explainProgram } from '../../dist/compiler/explanation';
import { checkSource } from '../../dist/compiler/front-end';
import { hasTool } from '../native/harness';
import { scratchFolder } from '../support/child';
import { fluxc, writeFiles } from '../support/project';
import { isNative } from '../support/target';

const ABSENT = 'no-such-compiler';

afterEach(() => vi.unstubAllEnvs());

/** What is said on one subject, for each loop of which anything is. */
function said(subject, source, compiler = ABSENT) {
  vi.stubEnv('FLUXBUF_CC', compiler);
  const { loops } = explainProgram(checkSource(source, 'a.fsh'));
  return loops.flatMap(({ [subject]: it }) => (it ? `${it.status}: ${it.reason}` : []));
}

const inFunction = (text) =>
  `double f(double[] a, double[] b, int32[] at, int w, int h) { double r = 0; int n = 1; ${text} return r + n; }`;
const EACH = 'for (int i = 1; i < a.Length; i++)';
const ACROSS = 'for (int x = 0; x < w; x++)';
const DOWN = 'for (int y = 0; y < h; y++)';
const UNMARKED = "not parallel: it is not marked. If it has much work, write '[Parallel]' before it.";

describe('threads', () => {
  test.skipIf(!isNative).for([
    [`${EACH} a[i] *= 2;`, 'threads share it if it has enough work.'],
    [
      `${EACH} b[i] = a[i] + at[i];`,
      "threads share it if it has enough work and 'b' does not overlap 'a' or 'at'.",
    ],
    [
      `${EACH} a[i * w] = 0;`,
      'threads share it if it has enough work and its indices keep the iterations apart.',
    ],
    [
      `${EACH} n += at[i];`,
      "threads share it if it has enough work. Their parts of 'n' are combined at the end.",
    ],
  ])('[Parallel] %s', ([text, reason]) => {
    expect(said('parallel', inFunction(`[Parallel] ${text}`))).toEqual([`parallel: ${reason}`]);
    expect(said('parallel', inFunction(text))).toEqual([UNMARKED]);
  });

  test.for([
    [
      `${EACH} a[i] += a[i - 1];`,
      "one iteration may write 'a[i]' on line 1 where another reads 'a[i - 1]' on line 1.",
    ],
    [`${EACH} b[at[i]] = 1;`, "two iterations may both write the same 'b[at[i]]' on line 1."],
    [
      `${EACH} r += a[i];`,
      "the sum 'r' would be rounded in another order in a parallel loop. Write '[FastMath]' before the function.",
    ],
    [`${EACH} print(a[i]);`, 'a parallel loop cannot print.'],
    [`${EACH} { if (i == w) break; a[i] = 0; }`, "'break' cannot leave a parallel loop."],
    [`${EACH} if (a[i] < 0) return 0;`, "'return' cannot leave a parallel loop."],
    [
      'while (n < w) n *= 3;',
      'a parallel loop needs a counter with a fixed step, and a limit that the loop does not change.',
    ],
    [
      'foreach (int32 x in at) n += x;',
      "it is not marked. If it has much work, make it a 'for' loop with '[Parallel]'.",
    ],
    ['do { n++; } while (false);', 'no loop is left of it, since it never repeats or has no effect.'],
  ])('%s', ([text, reason]) => {
    expect(said('parallel', inFunction(text))).toEqual([`not parallel: ${reason}`]);
  });

  test("the 'break' of a switch does not count", () => {
    const text = `${EACH} switch (i % 3) { case 1: a[i] = 0; break; default: break; }`;
    expect(said('parallel', inFunction(text))).toEqual([UNMARKED]);
  });

  test('a loop in a parallel one stays with its thread', () => {
    const [, inner] = said(
      'parallel',
      inFunction(`[Parallel] ${DOWN}\n[Parallel] ${ACROSS} a[y * w + x] = 0;`),
    );
    expect(inner).toBe('not parallel: the threads already share the loop on line 1.');
  });

  test('a helper is judged for any arguments, as it would be with the attribute', () => {
    const source = `private void put(int[] a, int k) { ${EACH} a[i] = a[i - k] + 1; a[0] = 0; }
      private void all(int[] a, int[] b) { ${EACH} a[b[i]] = i; }
      void f(int[] a, int w) { ${ACROSS} { put(a, 1); all(a, a); } }`;
    expect(said('parallel', source).slice(0, 2)).toEqual([
      UNMARKED,
      "not parallel: two iterations may both write the same 'a[b[i]]' on line 2.",
    ]);
    expect(() => checkSource(source.replace('for', '[Parallel] for'), 'a.fsh')).not.toThrow();
  });
});

describe('order', () => {
  test('a product is swapped and jammed', () => {
    const source = `void f(double[] a, double[] b, double[] c, int w, int h) {
      for (int i = 0; i < h; i++)
        ${ACROSS} { double s = 0;
          ${DOWN} s += a[i * h + y] * b[y * w + x]; c[i * w + x] = s; } }`;
    expect(said('order', source)).toEqual([
      "reordered: 4 of its iterations share their loads, if 'c' does not overlap 'a' or 'b' and the indices keep its iterations apart.",
      "reordered: swapped with the loop on line 4, if they have at least 8 and 4 iterations and 'c' does not overlap 'a' or 'b'.",
      'reordered: swapped with the loop on line 3.',
    ]);
    expect(said('vectors', source)).toEqual([
      'not vectorised: in the new order it holds another loop.',
      'probably vectorised: no obstacle is known.',
      'not vectorised: in the new order it holds another loop.',
    ]);
  });

  test('a transpose is tiled', () => {
    expect(said('order', inFunction(`${DOWN}\n${ACROSS} b[x * h + y] = a[y * w + x];`))).toEqual([
      "reordered: tiled with the loop on line 2, if they have at least 256 iterations, 'b' does not overlap 'a', and the indices keep its iterations apart.",
      'reordered: tiled with the loop on line 1.',
    ]);
  });

  test.for([
    [`${DOWN} a[x * h + y] = 0;`, 'the inner loop already walks memory in order.'],
    [
      `${DOWN} r += a[y * w + x];`,
      "the inner loop needs 'r' from the pass before. Give each pass a total of its own.",
    ],
    [
      `${DOWN} a[y * w + x] = 0; a[(x * x) & 7] = 1;`,
      "one pass may write 'a[y * w + x]' on line 1 where another writes 'a[(x * x) & 7]' on line 1.",
    ],
    [
      `${DOWN} a[y * w + x] = b[5 * x + 9 * y];`,
      "'b[5 * x + 9 * y]' on line 1 would not walk memory in order if this loop were the inner one.",
    ],
    [
      'for (int y = 0; y < x; y++) a[y * w + x] = 0;',
      'the bounds of the inner loop change from pass to pass.',
    ],
    ['for (int y = 0; y < 4; y++) a[y * w + x] = 0;', 'one of the two loops is too short to gain.'],
    [
      `${DOWN} a[y * w + x] = b[at[y]];`,
      "the check of 'b' on line 1 is made inside the loop. Its mark says why.",
    ],
    [`${DOWN} { if (a[y * w + x] < 0) break; a[y * w + x] = 1; }`, 'the loop on line 1 may leave early.'],
    [
      `${DOWN} a[y * w + x] = 0; ${DOWN} b[y * w + x] = 0;`,
      'it holds more than one loop. Give each a nest of its own.',
    ],
  ])('%s', ([text, reason]) => {
    expect(said('order', inFunction(`${ACROSS} { ${text} }`))).toEqual([`not reordered: ${reason}`]);
  });
});

describe('vectors', () => {
  test.for([
    [`${EACH} a[i] = b[at[i]];`, "the check of 'b' on line 1 is made inside the loop. Its mark says why."],
    [
      `${EACH} a[i] = b[at[i] & 7];`,
      "'at[i]' on line 1 decides an index, a divisor or a count, so it is read on its own, exactly once.",
    ],
    [`${EACH} { a[i] += 1; if (a[i] < 0) break; }`, 'it may leave early.'],
    [`${EACH} if (i > w) a[i] = f(a, b, at, i, h);`, "the call of 'f' on line 1 is not inlined."],
    [`${EACH} a[i] = Math.Sin(a[i]);`, "'sin' takes a call for each element."],
    [`${EACH} at[i] /= w | 1;`, 'vectors cannot divide integers. Divide by a constant.'],
    [
      `${EACH} a[i] += a[i - 1];`,
      "one iteration writes 'a[i]' on line 1 where a later one reads 'a[i - 1]' on line 1.",
    ],
    [`${EACH} n = 31 * n + at[i];`, "each iteration needs 'n' from the one before."],
    [
      `${EACH} r += a[i];`,
      "the sum 'r' takes its terms one at a time, to keep its rounding. Write '[FastMath]' before the function.",
    ],
    [
      `${EACH} b[0] += a[i];`,
      "each iteration stores to one place, by 'b[0]' on line 1. Use a local variable, and store it after the loop.",
    ],
    [`${EACH} a[i] = b[i * w];`, "'b[i * w]' on line 1 does not walk memory in order."],
    ['while (n < w) n *= 3;', 'it has no counter that reaches a fixed limit by constant steps.'],
  ])('%s', ([text, reason]) => {
    expect(said('vectors', inFunction(text))).toEqual([`probably not vectorised: ${reason}`]);
  });

  test.for([
    inFunction(`${EACH} a[i - 1] = a[i];`),
    inFunction(`${EACH} if (a[i] > 0) n = i;`),
    `[FastMath] ${inFunction(`${EACH} r += a[i];`)}`,
    `[FastMath] ${inFunction(`[Parallel] ${EACH} r += a[i];`)}`,
  ])('%s', (source) => {
    expect(said('vectors', source)).toEqual(['probably vectorised: no obstacle is known.']);
  });

  test('those of the source are certain', () => {
    const text = 'for (int i = 0; i + 2 <= a.Length; i += 2) (Vector128.Create(a, i) * 2.0).CopyTo(a, i);';
    expect(said('vectors', inFunction(text))).toEqual(['vectorised: it has vectors of its own.']);
  });

  test('an inlined copy that fares otherwise is named', () => {
    const source = `void bump(int32[] a, int s, int w) { ${ACROSS} a[x * s]++; }
      void f(int32[] a, int h) { ${DOWN} bump(a, 1, h); }`;
    expect(said('vectors', source)[0]).toBe(
      "probably not vectorised: 'a[x * s]' on line 1 does not walk memory in order. In 'f' it is probably vectorised.",
    );
  });

  test.for(['gcc', 'clang'])('%s says which loops it vectorises', (compiler, { skip }) => {
    if (!isNative || !hasTool(compiler)) skip();
    const source = `int f(int32[] a, int32[] b, int h) { int n = 0;
        ${EACH} n = (n * n) ^ a[i];
        ${EACH} a[i] += 7;
        ${DOWN} { Array.Fill(b, (int32)y); n = (n * n) ^ b[y & 1]; }
        return n; }
      void g(int32[] a) {
        [Parallel] ${EACH} a[i] ^= 5;
        ${EACH} a[i] = 0; }`;
    expect(said('vectors', source, compiler)).toEqual([
      "not vectorised: each iteration needs 'n' from the one before.",
      'vectorised: several iterations run at once.',
      'not vectorised: it works on a whole array or struct on line 4.',
      'vectorised: several iterations run at once.',
      'vectorised: it has become a call of memset or memcpy.',
    ]);
  });
});

describe('the command', () => {
  const files = {
    'a.fsh': 'using "b.fsh";\nvoid twice(int32[] a) {\n\tfor (int i = 0; i < a.Length; i++) a[i] *= 2;\n}\n',
    'b.fsh': 'int power(int n) { int p = 1; while (p < n) p *= 2; return p; }\n',
  };
  const explain = (folder, compiler) =>
    fluxc(folder, ['explain', 'a.fsh'], { env: { FLUXBUF_CC: compiler } });

  test('marks each loop, in imports too, and needs no C compiler', () => {
    const { stdout, stderr, status } = explain(writeFiles(scratchFolder(), files), ABSENT);
    expect([status, stderr, stdout.split('\n')]).toEqual([
      0,
      '',
      [
        'a.fsh',
        '  1 | using "b.fsh";',
        '  2 | void twice(int32[] a) {',
        '  3 |     for (int i = 0; i < a.Length; i++) a[i] *= 2;',
        `    |     * ${UNMARKED}`,
        '    |     * probably vectorised: no obstacle is known.',
        expect.stringMatching(/^ {4}\| +\^ proven \(a\): /),
        '  4 | }',
        '',
        'b.fsh',
        '  1 | int power(int n) { int p = 1; while (p < n) p *= 2; return p; }',
        '    |                               * not parallel: a parallel loop needs a counter with a fixed step, and a limit that the loop does not change.',
        '    |                               * probably not vectorised: it has no counter that reaches a fixed limit by constant steps.',
        '',
        `What is vectorised is only an expectation, since the C compiler '${ABSENT}' was not found.`,
        '2 loops: 0 parallel, 0 reordered, 1 probably vectorised',
        '1 bounds check: 1 proven, 0 hoisted, 0 kept',
        '',
      ],
    ]);
  });

  test.skipIf(!isNative || !hasTool('gcc'))('names the C compiler, and does without one that fails', () => {
    const script = '#!/bin/sh\ncase "$*" in *-dM*) exec gcc "$@";; esac\necho broken >&2\nexit 3\n';
    const folder = writeFiles(scratchFolder(), { ...files, failing: script });
    chmodSync(join(folder, 'failing'), 0o755);
    expect(explain(folder, 'gcc').stdout).toMatch(
      /\n2 loops: 0 parallel, 0 reordered, 1 vectorised with GCC for (x86-64 \(\w+\)|arm64)\n/,
    );
    expect(explain(folder, join(folder, 'failing')).stdout).toContain(
      '\nWhat is vectorised is only an expectation, since the C compiler failed with status 3.\n',
    );
  });
});

import { describe, expect, test } from 'vitest';
import { compile, load, Span } from '../../dist';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { thrown } from '../support/thrown';
import { statementsAfter } from './pipeline';

const HELPER = `int at([BoundsMessage("no such cell")] int32[] cells, int i) => cells[i];
int add(int32[][] m, int32[] a, int n) {
  int sum = 0;
  for (int i = 0; i < n; i++) sum += at(a, i) + at(m[0], i);
  return sum;
}`;

describe('an inlined helper', () => {
  test('traps under its own names and at its own place', () => {
    const { add } = load(compile(HELPER).object).exports;
    for (const lengths of [
      [2, 9],
      [9, 2],
    ]) {
      const [row, a] = lengths.map((length) => new Int32Array(length));
      const error = thrown(() => add(Span.of(row, [1, row.length]), a, 5));
      expect(error).toMatchObject({
        array: 'cells',
        index: 2,
        length: 2,
        dimension: 0,
        location: { line: 1 },
      });
      expect(error.message).toContain('no such cell');
    }
  });

  // Each has a source of its own, in which nothing else moves a view.
  test.each([
    ['a result', 'int[] make(int x) => new[] {x};', 'var a = make(x); var b = make(x + 1);'],
    [
      'an out parameter',
      'void make(int x, out int[] a) { a = new[] {x}; }',
      'make(x, out var a); make(x + 1, out var b);',
    ],
    [
      'a tuple',
      '(int[], int) make(int x) => (new[] {x}, 0);',
      'var (a, _) = make(x); var (b, _) = make(x + 1);',
    ],
  ])('makes a new array in each call, which it hands out through %s', (_, helper, calls) => {
    const source = `private ${helper} int both(int x) { ${calls} return 10 * a[0] + b[0]; }`;
    expect(load(compile(source).object).exports.both(1)).toBe(12);
  });

  test('is spelt as the source has it in the name of what traps', () => {
    const { field, letter } = load(
      compile(`class Node { int value; }
        int next(int i) => i + 1;
        int after(int i) => next(i);
        void field() { Node[4] nodes; for (int i = 0; i < 2; i++) nodes[after(i) * 1].value++; }
        void letter() { string[4] names; fill(names, "a"); for (int i = 0; i < 2; i++) print(names[next(i)][3]); }`)
        .object,
    ).exports;
    expect(field).toThrow("'nodes[after(i) * 1]' is null");
    expect(letter).toThrow("out of bounds for 'names[next(i)]'");
  });

  test('is listed once, with the worst fate that a caller can meet', () => {
    const first = (source) => toC(checkSource(source, 'helper.fsh')).checks.filter(({ line }) => line === 1);
    expect(first(HELPER)).toMatchObject([
      {
        status: 'kept',
        reason: 'only when the function runs on its own. In the call on line 4 it is hoisted.',
      },
    ]);
    expect(first(`private ${HELPER}`)).toMatchObject([{ array: 'cells', status: 'hoisted' }]);
  });

  test('leaves the checked tree as it was', () => {
    const checked = checkSource(HELPER, 'helper.fsh');
    expect(toC(checked)).toEqual(toC(checked));
  });
});

test.for([
  ['in a loop', HELPER, []],
  ['outside loops', 'int at(int32[] a, int i) => a[i]; int f(int32[] a) => at(a, 1) + at(a, 0);', []],
  ['unless it calls itself', 'int down(int n) => n > 0 ? down(n - 1) + 1 : 0;', ['down']],
])('a helper is inlined %s', ([, source, left]) => {
  const calls = statementsAfter('inline', source).filter(({ kind }) => kind === 'call');
  expect(calls.map(({ callee }) => callee.name)).toEqual(left);
});

test('a large helper is inlined only where its one call stands in a loop', () => {
  const helper = `void stir(int[] a) { ${'a[0] = a[1] * a[0]; '.repeat(60)} }`;
  const callsLeft = (body) =>
    statementsAfter('inline', `${helper} void f(int[] a, int n) { ${body} }`).filter(
      ({ kind }) => kind === 'call',
    ).length;
  expect(callsLeft('for (int i = 0; i < n; i++) stir(a);')).toBe(0);
  expect(callsLeft('stir(a);')).toBe(1);
  expect(callsLeft('for (int i = 0; i < n; i++) { stir(a); stir(a); }')).toBe(2);
});

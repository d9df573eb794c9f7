// Fields and objects in the generated code.
import { beforeAll, describe, expect, test } from 'vitest';
import { compile, load } from '../../dist';
import { thrown } from '../support/thrown';
import { kernelsOf, statementsAfter, statementsOf } from './pipeline';

describe('a field that a loop changes', () => {
  const writerWith = (methods) => `class Writer {
    int at;
    int position() => at;
    private int peek(int depth) => depth == 0 ? at : peek(depth - 1);
    private void skip(int count) { if (count > 0) { at++; skip(count - 1); } }
    ${methods}
  }`;
  const PUT = 'void put(int32[] a, int n) { for (int i = 0; i < n; i++) a[at++] = 7; }';
  let Writer = class {};
  beforeAll(() => {
    ({ Writer } = kernelsOf([
      writerWith(`${PUT}
        void show(int32[] a) { for (int i = 0; i < a.Length; i++) { at += 2; a[i] = (int32)peek(i); } }
        void hop(int32[] a) { for (int i = 0; i < a.Length; i++) { a[i] = (int32)at++; skip(i); } }
        void both(Writer other, int32[] a) {
          for (int i = 0; i < a.Length; i++) { a[i] = (int32)at++; other.at += 10; }
        }
        void maybe(int n) {
          Writer other;
          if (n > 99) other = this;
          for (int i = 0; i < n; i++) { at++; if (i == 3) at += other.at; }
        }`),
    ]));
  });

  test('is read before the loop, and not in it', () => {
    const loop = statementsAfter('promote-fields', writerWith(PUT)).find(({ kind }) => kind === 'loop');
    const accesses = statementsOf(loop.body).filter(({ place }) => place?.operator === 'field');
    expect(accesses.map(({ kind }) => kind)).toEqual(['store']);
  });

  test('is up to date after the loop, and after a trap in it', () => {
    const [writer, a] = [new Writer(), new Int32Array(100)];
    writer.put(a, 60);
    expect(writer.position()).toBe(60);
    expect(thrown(() => writer.put(a, 60))).toMatchObject({ index: 100 });
    expect([writer.position(), a]).toEqual([101, new Int32Array(100).fill(7)]);
  });

  test('is read and written by a callee', () => {
    const [shown, hopped] = [new Int32Array(5), new Int32Array(5)];
    new Writer().show(shown);
    new Writer().hop(hopped);
    expect([...shown]).toEqual([2, 4, 6, 8, 10]);
    expect([...hopped]).toEqual([0, 1, 3, 6, 10]);
  });

  test('may be that of another reference too', () => {
    const [writer, apart, same] = [new Writer(), new Int32Array(3), new Int32Array(3)];
    new Writer().both(new Writer(), apart);
    writer.both(writer, same);
    expect([...apart]).toEqual([0, 1, 2]);
    expect([...same]).toEqual([0, 11, 22]);
  });

  test('is not read early through a null', () => {
    const writer = new Writer();
    writer.maybe(3);
    expect(() => writer.maybe(9)).toThrow("'other' is null");
    expect(writer.position()).toBe(7);
  });
});

test('a loop sees its limit change, however far down the calls', () => {
  const chain = Array.from({ length: 100 }, (_, i) => `static void down${i + 1}() => down${i}();`);
  const loopOn = (depth) =>
    `static int from${depth}() { limit = 10; int i = 0; while (i < limit) { down${depth}(); i++; } return i; }`;
  const depths = [0, 62, 63, 64, 100];
  const { Steps } = load(
    compile(`class Steps {
      static int limit;
      static void down0() { limit--; }
      ${[...chain, ...depths.map(loopOn)].join('\n')}
    }`).object,
  ).exports;
  expect(depths.map((depth) => Steps[`from${depth}`]())).toEqual(depths.map(() => 5));
});

test('a null that the source spells out traps like any other', () => {
  const { field, element, length } = load(
    compile(`class Node { int value; int[3] items; }
      int field() { Node node; return (node = null).value; }
      int element() { Node node; return (node = null).items[1]; }
      int length() { string text; return (text = null).Length; }`).object,
  ).exports;
  expect(field).toThrow("'node' is null");
  expect(element).toThrow("'node' is null");
  expect(length).toThrow("'text' is null");
});

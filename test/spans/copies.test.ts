import { kMaxLength } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ArgumentError, Span } from '../../dist/index.js';
import { runNode } from '../support/child';

test.each(['baseline', 'avx2', 'avx512'])('transposes and columns of every size are right with %s', (isa) => {
  const { stdout, stderr } = runNode(['test/spans/copies.js'], { env: { FLUXBUF_ISA: isa } });
  expect([stderr, stdout]).toEqual(['', '2704\n']);
});

test('overlapping copies act as if through a third array', () => {
  const window = fc.record({
    start: fc.nat(30),
    turned: fc.boolean(),
    channels: fc.integer({ min: 1, max: 3 }),
  });
  const side = fc.integer({ min: 1, max: 9 });
  fc.assert(
    fc.property(side, side, window, window, fc.boolean(), (rows, columns, from, to, shared) => {
      const memory = shared ? new SharedArrayBuffer(1200) : new ArrayBuffer(1200);
      const array = new Int32Array(memory);
      array.set(Array.from(array.keys()));
      // A clone of shared memory is another object with the same bytes.
      const viewOf = ({ start, turned, channels }, buffer) => {
        const cells = new Int32Array(buffer, 4 * start, rows * columns * channels);
        const plane = Span.of(cells, turned ? [columns, rows, channels] : [rows, columns, channels]).pick(
          2,
          0,
        );
        return turned ? plane.transpose() : plane;
      };
      const placeOf = ({ start, turned, channels }, i, j) =>
        start + channels * (turned ? j * rows + i : i * columns + j);

      const expected = Array.from(array);
      for (let i = 0; i < rows; i++)
        for (let j = 0; j < columns; j++) expected[placeOf(to, i, j)] = placeOf(from, i, j);
      viewOf(from, memory).copyTo(viewOf(to, shared ? structuredClone(memory) : memory));
      expect(Array.from(array)).toEqual(expected);
    }),
    { numRuns: 500 },
  );
});

test.each([1, 2, 16, 17, 100])('a column of %i goes to a typed array over its own memory', (rows) => {
  for (const start of [0, 1, rows, 2 * rows]) {
    const array = Float32Array.from({ length: 3 * rows }, (_, i) => i);
    const expected = array.slice();
    for (let i = 0; i < rows; i++) expected[start + i] = 3 * i + 1;
    Span.of(array, [rows, 3])
      .column(1)
      .copyTo(array.subarray(start, start + rows));
    expect(array).toEqual(expected);
  }
});

test.each([1, 2, 16, 17, 100])('every route for %i elements keeps the bits of a NaN', (rows) => {
  const bits = Uint32Array.from({ length: 2 * rows }, (_, i) => (i < rows - 1 ? i : 0x7f800001 + i));
  const matrix = Span.of(new Float32Array(bits.buffer), [rows, 2]);
  for (const [source, expected] of [
    [matrix.column(1), bits.filter((_, i) => i % 2 === 1)],
    [matrix.row(rows - 1), bits.slice(-2)],
    [matrix, bits],
  ]) {
    const [array, other] = [new Float32Array(source.length), new Float32Array(source.length)];
    source.copyTo(array);
    source.copyTo(Span.of(other, source.shape));
    for (const copy of [array, other, source.toTypedArray()]) {
      expect(new Uint32Array(copy.buffer)).toEqual(expected);
      expect(source.equals(copy)).toBe(true);
    }
  }
});

test.each([
  [Span.of(new Int32Array(6), [3, 2]), 'target must have the shape [2, 3], got [3, 2]'],
  [new Int32Array(7), 'target must have the shape [2, 3], got [7]'],
  [new Float32Array(6), 'target must have int32 elements, got float'],
])('a target that does not match is refused and stays as it was (%#)', (target, message) => {
  const source = Span.of(new Int32Array(6).fill(1), [2, 3]);
  expect(() => source.copyTo(target)).toThrow(new ArgumentError(message));
  expect([...target]).not.toContain(1);
});

test('elements beyond 2^31 bytes are reached', () => {
  // Pages that are never touched take no memory.
  const bytes = new Uint8Array(3 * 2 ** 30);
  const span = Span.of(bytes, [3, 2 ** 30]);
  span.column(2 ** 30 - 1).fill(4);
  span.set(2, 5, 9);
  expect([bytes[2 ** 31 + 5], bytes.at(-1), span.get(1, 2 ** 30 - 1)]).toEqual([9, 4, 4]);
  expect([...span.column(5).toTypedArray()]).toEqual([0, 0, 9]);
});

test('a column whose elements share a cache set is copied whole', () => {
  const cells = Int32Array.from({ length: 9 * 1024 }, (_, i) => i);
  const column = Span.of(cells, [9, 1024]).column(1023);
  expect(column.toTypedArray()).toEqual(cells.filter((value) => value % 1024 === 1023));
});

test.runIf(kMaxLength === 2 ** 32)(
  'an array with more bytes than a Buffer can have is refused by name',
  () => {
    const span = () => Span.of(new Float64Array(2 ** 29 + 1));
    expect(span).toThrow(ArgumentError);
    expect(span).toThrow('view must be no longer than buffer.constants.MAX_LENGTH bytes');
  },
);

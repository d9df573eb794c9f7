import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArgumentError, BoundsError, ByteBuffer, Span } from '../../dist/index.js';
import { thrown } from '../support/thrown';

const text = (buffer) => buffer.toBuffer().toString();
const holding = (content) => new ByteBuffer().append(Buffer.from(content));

describe('numbers', () => {
  const fixed = Object.getOwnPropertyNames(Buffer.prototype)
    .map((name) => /^read((Big)?(U?)Int(\d+)(?:[LB]E)?|(Float|Double)[LB]E)$/.exec(name))
    .filter(Boolean)
    .map(([, suffix, big, unsigned, bits, real]) => ({
      suffix,
      big,
      unsigned,
      real,
      size: bits / 8 || (real === 'Float' ? 4 : 8),
      extra: [],
    }));
  const variable = ['UIntLE', 'UIntBE', 'IntLE', 'IntBE'].flatMap((suffix) =>
    [1, 2, 3, 4, 5, 6].map((size) => ({ suffix, unsigned: suffix[0] === 'U', size, extra: [size] })),
  );

  test('Buffer has 18 fixed widths', () => expect(fixed).toHaveLength(18));

  test.each([...fixed, ...variable])(
    '$suffix of $size bytes is as in Buffer',
    ({ suffix, big, unsigned, real, size, extra }) => {
      const [read, write] = [`read${suffix}`, `write${suffix}`];
      const least = unsigned ? 0n : -(2n ** BigInt(8 * size - 1));
      const most = least + 2n ** BigInt(8 * size) - 1n;
      const convert = big ? BigInt : Number;
      const values = real ? (size === 4 ? fc.float() : fc.double()) : fc.bigInt(least, most).map(convert);

      fc.assert(
        fc.property(values, (value) => {
          const expected = Buffer.alloc(1 + 2 * size);
          expected[write](value, 0, ...extra);
          expected[write](value, size + 1, ...extra);
          const buffer = new ByteBuffer(0)
            [write](value, undefined, ...extra)
            [write](value, size + 1, ...extra);
          expect([buffer.position, buffer.toBuffer()]).toEqual([size, expected]);
          buffer.position = 0;
          expect([buffer[read](size + 1, ...extra), buffer[read](undefined, ...extra)]).toEqual([
            value,
            value,
          ]);
          expect(buffer.position).toBe(size);
        }),
        { numRuns: 40 },
      );

      const short = ByteBuffer.wrap(Buffer.alloc(size - 1));
      expect(thrown(() => short[read](undefined, ...extra))).toMatchObject({
        index: 0,
        count: size,
        length: size - 1,
      });
      for (const value of [
        '1',
        undefined,
        ...(real ? [1n] : [convert(least - 1n), convert(most + 1n), 0.5, NaN]),
      ]) {
        expect(() => short[write](value, undefined, ...extra)).toThrow(ArgumentError);
      }
      expect([short.position, short.limit]).toEqual([0, size - 1]);
    },
  );
});

test.each([
  [(buffer) => buffer.readBytes(2 ** 32 - 1), BoundsError],
  [(buffer) => buffer.readBytes(-1), BoundsError],
  [(buffer) => buffer.readBytes(), ArgumentError],
  [(buffer) => buffer.readUInt8(-1), BoundsError],
  [(buffer) => buffer.readUInt8(null), ArgumentError],
  [(buffer) => buffer.readUIntLE(0, 7), ArgumentError],
  [(buffer) => buffer.writeUInt8(1, -1), BoundsError],
  [(buffer) => buffer.writeUInt8(1, 0.5), ArgumentError],
  [(buffer) => buffer.writeUInt8(1, 2 ** 52), ArgumentError],
  [(buffer) => buffer.writeUInt8(1, 2 ** 60), BoundsError],
  [(buffer) => buffer.append('text'), ArgumentError],
  [(buffer) => buffer.prepend([1]), ArgumentError],
  [(buffer) => buffer.insert(NaN, Buffer.of(1)), ArgumentError],
  [(buffer) => buffer.remove(1, -1), BoundsError],
  [(buffer) => buffer.remove(1), ArgumentError],
  [(buffer) => buffer.slice(3, 2), BoundsError],
  [(buffer) => Object.assign(buffer, { position: '1' }), ArgumentError],
  [(buffer) => Object.assign(buffer, { limit: -1 }), BoundsError],
  [() => new ByteBuffer(-1), ArgumentError],
  [() => new ByteBuffer(2 ** 52), ArgumentError],
  [() => new ByteBuffer(Buffer.of(1)), ArgumentError],
  [() => ByteBuffer.wrap('text'), ArgumentError],
])('a refusal leaves content and position as they were (%#)', (action, ErrorClass) => {
  const buffer = holding('abcdef');
  buffer.position = 2;
  expect(() => action(buffer)).toThrow(ErrorClass);
  expect([text(buffer), buffer.position]).toEqual(['abcdef', 2]);
});

test('flip on a slice stays within the slice', () => {
  const parent = holding('abcdef');
  const slice = parent.slice(1, 5).slice(1, 4);
  slice.writeBytes(Buffer.from('XY')).flip();
  expect([text(slice), slice.position, slice.remaining]).toEqual(['XY', 0, 2]);
  expect(text(slice.append(Buffer.from('!')))).toBe('XY!');
  expect([text(parent), parent.position]).toEqual(['abXYef', 6]);
});

test('wrap reads and overwrites in place, until the content grows', () => {
  const bytes = Buffer.from('abcd');
  const buffer = ByteBuffer.wrap(bytes);
  bytes[1] = 0x42;
  buffer.writeUInt8(0x41);
  expect(text(buffer.slice())).toBe('Bcd');
  buffer.append(Buffer.from('e')).writeUInt8(0x2e, 2);
  expect([bytes.toString(), text(buffer)]).toEqual(['ABcd', 'AB.de']);
});

test('room at the end does not make read-only or transferred content appendable', () => {
  const readOnly = ByteBuffer.wrap(Span.of(Buffer.from('abcd')).readonly()).remove(1, 2);
  expect(() => readOnly.append(Buffer.of(1))).toThrow('must be writable');
  const moved = new ByteBuffer(64).append(Buffer.of(1));
  const { buffer } = moved.readBytes(1, 0);
  structuredClone(buffer, { transfer: [buffer] });
  expect(() => moved.append(Buffer.of(2))).toThrow('detached or shrunk');
  expect([text(readOnly), moved.limit]).toEqual(['ad', 1]);
});

test('dropped bytes never come back', () => {
  const buffer = holding('secret');
  buffer.limit = 1;
  expect([...buffer.writeUInt8(9, 4).toBuffer()]).toEqual([0x73, 0, 0, 0, 9]);
});

test('takes every kind of Bytes', () => {
  const words = Uint16Array.of(0x6161, 0x6262, 0x6363);
  const buffer = new ByteBuffer(1)
    .append(words.subarray(1, 2))
    .prepend(new DataView(words.buffer, 5))
    .insert(1, Span.of(words).slice(0, 1))
    .writeBytes(words.buffer);
  expect(text(buffer)).toBe('caabbaabbcc');
});

test.each([
  ['appending', () => 'append'],
  ['prepending', () => 'prepend'],
  ['taking turns', (i) => (i % 2 ? 'append' : 'prepend')],
])('%s moves to new memory only a logarithmic number of times', (_, method) => {
  const buffer = new ByteBuffer();
  const blocks = new Set();
  for (let i = 0; i < 50_000; i++) blocks.add(buffer[method(i)](Buffer.of(1, 2, 3)).readBytes(1, 0).buffer);
  expect(blocks.size).toBeLessThan(40);
  expect([...blocks].at(-1).byteLength).toBeLessThanOrEqual(2 * buffer.limit);
});

test('a stream that is read as it comes keeps little memory', () => {
  const buffer = new ByteBuffer();
  let last = Buffer.alloc(0);
  for (let i = 0; i < 20_000; i++) {
    last = buffer
      .append(Buffer.alloc(100, i))
      .flip()
      .readBytes(buffer.limit - 7);
    buffer.compact();
  }
  expect(last.buffer.byteLength).toBeLessThanOrEqual(16384);
});

test('util.inspect shows the cursor and the first bytes', () => {
  expect(inspect(holding('ab'))).toBe('ByteBuffer (position 2, limit 2) <61 62>');
  expect(inspect(holding('a'.repeat(99)))).toMatch(/<(61 ){50}\.\.\.>$/);
});

test.each([
  [(buffer) => Object.assign(buffer, { position: 4 }), 'index 4', undefined],
  [(buffer) => Object.assign(buffer, { limit: -1 }), 'index -1', undefined],
  [(buffer) => buffer.insert(4, Buffer.of(1)), 'index 4', undefined],
  [(buffer) => buffer.writeUInt32LE(1, -2), 'range of 4 at -2', 4],
])('a BoundsError has a count only for a range, and then the true one (%#)', (action, subject, count) => {
  const error = thrown(() => action(holding('abc')));
  expect(error.message).toBe(`${subject} is out of bounds for 'ByteBuffer' (length 3)`);
  expect(error.count).toBe(count);
});

test('no other base class can be handed its trusted numbers', () => {
  expect(() => Object.setPrototypeOf(ByteBuffer, class {})).toThrow(TypeError);
  class Frame extends ByteBuffer {}
  expect(new Frame().writeUInt8(7).toBuffer()).toEqual(Buffer.of(7));
});

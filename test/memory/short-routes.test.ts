// The routes that stay in JavaScript, on both sides of each threshold, against plain loops.
import { expect, test } from 'vitest';
import { blockCopy, countBits, fillPattern, memset, mismatch } from '../../dist';
import { SCALAR_TYPES } from '../../dist/scalar-types';

const CLASSES = [...new Set(Object.values(SCALAR_TYPES).map(({ array }) => array)), Uint8ClampedArray];
const upTo = (most) => Array.from({ length: most + 1 }, (_, i) => i);
const noise = (length) => Uint8Array.from({ length }, (_, i) => Math.imul(i + 1, 0x9e3779b1) >>> 24);

test.each(CLASSES)('a whole %o is cleared, copied and counted, and nothing beside it', (ArrayClass) => {
  for (const Memory of [ArrayBuffer, SharedArrayBuffer]) {
    for (const length of [...upTo(50), 300]) {
      const size = length * ArrayClass.BYTES_PER_ELEMENT;
      const expected = noise(size + 24);
      const bytes = new Uint8Array(new Memory(size + 24));
      bytes.set(expected);
      const [low, high] = [8, 16].map((offset) => new ArrayClass(bytes.buffer, offset, length));

      const ones = [...expected.subarray(8, 8 + size)].map((byte) => byte.toString(2).replaceAll('0', ''));
      expect(countBits(low)).toBe(ones.join('').length);
      blockCopy(low, 0, high, 0, size);
      expect(bytes.join()).toBe(expected.copyWithin(16, 8, 8 + size).join());
      memset(low, 0);
      expect(bytes.join()).toBe(expected.fill(0, 8, 8 + size).join());
    }
  }
});

test('a short fill repeats its pattern as it was, wherever that lies', () => {
  for (const count of upTo(70)) {
    for (const [start, period] of [
      [0, 3],
      [7, 5],
      [9, 1],
      [10, 20],
      [70, 3],
      [0, 90],
    ]) {
      const bytes = noise(90);
      const expected = bytes.map((byte, i) =>
        i < 8 || i >= 8 + count ? byte : bytes[start + ((i - 8) % period)],
      );
      expect(fillPattern(bytes, bytes.subarray(start, start + period), 8, count)).toEqual(expected);
    }
  }
});

test('a difference is found at every index of a short array', () => {
  for (const length of upTo(40)) {
    const found = upTo(length).map((at) =>
      mismatch(
        noise(length),
        noise(length).map((byte, i) => byte ^ (i === at)),
      ),
    );
    expect(found).toEqual(upTo(length).with(length, -1));
  }
});

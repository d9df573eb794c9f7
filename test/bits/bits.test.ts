import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArgumentError, BoundsError, countBits, fillBits, hash, Span } from '../../dist/index.js';
import { thrown } from '../support/thrown';

const bitsOf = (bytes) => [...bytes].flatMap((byte) => Array.from({ length: 8 }, (_, i) => (byte >> i) & 1));
const ramp = (length) => Uint8Array.from({ length }, (_, i) => i % 251);

/** The same 24 bytes as every kind of Bytes, among others that must not count. */
function kinds() {
  const inside = (buffer) => {
    new Uint8Array(buffer).fill(0xff).set(ramp(24), 8);
    return buffer;
  };
  return [
    Buffer.from(inside(new ArrayBuffer(40)), 8, 24),
    new Float64Array(inside(new SharedArrayBuffer(40)), 8, 3),
    new Uint8Array(inside(new ArrayBuffer(40, { maxByteLength: 80 })), 8, 24),
    new DataView(inside(new ArrayBuffer(40)), 8, 24),
    runInNewContext('new Uint16Array(buffer, 8, 12)', { buffer: inside(new ArrayBuffer(40)) }),
    Span.of(new Int32Array(inside(new ArrayBuffer(40))), [5, 2]).slice(1, 4),
    ramp(24).buffer,
  ];
}

test('every kind of Bytes counts as its own bytes', () => {
  for (const bytes of kinds()) {
    expect([countBits(bytes), hash(bytes)]).toEqual([52, hash(ramp(24))]);
    expect(countBits(fillBits(bytes, true))).toBe(192);
  }
});

test.each([[fillBits], [countBits], [hash]])('%o refuses what is no live memory', (operation) => {
  const detached = new Uint8Array(8);
  structuredClone(detached, { transfer: [detached.buffer] });
  for (const value of ['text', [1], 8, null, detached])
    expect(() => operation(value, 1)).toThrow(ArgumentError);
});

describe('fillBits', () => {
  test('changes exactly its range', () => {
    const arrays = fc.uint8Array({ maxLength: 90, size: 'max' });
    fc.assert(
      fc.property(arrays, fc.constantFrom(0, 1), fc.nat(), fc.nat(), (bytes, bit, a, b) => {
        const start = a % (8 * bytes.length + 1);
        const end = start + (b % Math.min(b % 2 ? 12 : Infinity, 8 * bytes.length - start + 1));
        const target = bytes.slice();
        expect(fillBits(target, bit, start, end)).toBe(target);
        expect(bitsOf(target)).toEqual(bitsOf(bytes).fill(bit, start, end));
      }),
      { numRuns: 500 },
    );
  });

  test('reaches bits beyond 2^32', () => {
    const bytes = new Uint8Array(2 ** 29 + 2);
    fillBits(bytes, 1, 2 ** 32 - 1, 2 ** 32 + 9);
    expect([bytes[0], ...bytes.subarray(-4)]).toEqual([0, 0, 0x80, 0xff, 1]);
  });

  test.each([
    [[1, 0, 17], BoundsError],
    [[1, -1, 3], BoundsError],
    [[1, 5, 4], BoundsError],
    [[1, 17], BoundsError],
    [[1, 0.5, 3], ArgumentError],
    [[1, 0, NaN], ArgumentError],
    [[2, 0, 3], ArgumentError],
    [['1', 0, 3], ArgumentError],
  ])('refuses %j and changes nothing', (parameters, ErrorClass) => {
    const bytes = new Uint8Array(2);
    expect(() => fillBits(bytes, ...parameters)).toThrow(ErrorClass);
    expect([...bytes]).toEqual([0, 0]);
  });

  test('its BoundsError counts bits', () => {
    expect(thrown(() => fillBits(Buffer.alloc(2), 1, 3, 17))).toMatchObject({
      index: 3,
      count: 14,
      length: 16,
    });
  });
});

describe('countBits', () => {
  test('agrees with a count of each bit, at every alignment', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.nat(64), (bytes, skipped) => {
        const view = bytes.subarray(skipped);
        expect(countBits(view)).toBe(bitsOf(view).filter(Boolean).length);
      }),
      { numRuns: 300 },
    );
  });

  test('counts past 2^32', () => {
    expect(countBits(Buffer.alloc(2 ** 29 + 1, 0xff))).toBe(2 ** 32 + 8);
  });
});

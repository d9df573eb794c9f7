import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ArgumentError, BufferPool } from '../../dist/index.js';
import { thrown } from '../support/thrown';

test('leases have their exact size, start zeroed, never overlap, and the pool keeps within its cap', () => {
  const size = fc.oneof(fc.nat(600), fc.constantFrom(0, 256, 257, 1024, 4096, 4097, 9000));
  fc.assert(
    fc.property(
      fc.nat(9000),
      fc.array(fc.tuple(size, fc.nat(3)), { maxLength: 40, size: 'max' }),
      (maxBytes, steps) => {
        const pool = new BufferPool({ maxBytes });
        const out = [];
        steps.forEach(([size, released], i) => {
          const lease = pool.rent(size);
          expect(lease.buffer.equals(Buffer.alloc(size))).toBe(true);
          expect(new Uint8Array(lease.buffer.buffer).some(Boolean)).toBe(false);
          out.push([lease, Buffer.from(lease.buffer.fill(i + 1))]);
          for (const [old, content] of out.splice(released, 1)) {
            expect(old.buffer.equals(content)).toBe(true);
            old.release();
            old.release();
          }
          expect(pool.keptBytes).toBeLessThanOrEqual(maxBytes);
        });
      },
    ),
  );
});

test('a lease is zeroed even where an earlier borrower wrote beyond its own', () => {
  const pool = new BufferPool();
  for (const size of [0, 10, 200]) {
    const lease = pool.rent(size);
    expect(lease.buffer).toEqual(Buffer.alloc(size));
    new Uint8Array(lease.buffer.buffer).fill(9);
    lease.release();
  }
});

test('memory is reused within a size class', () => {
  const pool = new BufferPool();
  const first = pool.rent(1000);
  const memory = first.buffer.buffer;
  first[Symbol.dispose]();
  expect(pool.keptBytes).toBe(1024);
  expect(pool.rent(1025).buffer.buffer).not.toBe(memory);
  expect(pool.rent(600).buffer.buffer).toBe(memory);
});

test('a released lease has no buffer, and a late second release does not free the next lease', () => {
  const pool = new BufferPool();
  const first = pool.rent(8);
  first.release();
  const second = pool.rent(8);
  first.release();
  expect(() => first.buffer).toThrow(ArgumentError);
  expect(pool.rent(8).buffer.buffer).not.toBe(second.buffer.buffer);
});

test('zeroing can be turned off for a pool or for a lease', () => {
  const firstByte = (pool, options) => {
    const lease = pool.rent(8, options);
    const [byte] = lease.buffer;
    lease.buffer.fill(7);
    lease.release();
    return byte;
  };
  const [clean, dirty] = [new BufferPool(), new BufferPool({ zero: false })];
  expect([firstByte(clean), firstByte(clean, { zero: false }), firstByte(clean)]).toEqual([0, 7, 0]);
  expect([firstByte(dirty), firstByte(dirty), firstByte(dirty, { zero: true })]).toEqual([0, 7, 0]);
});

test.each(['before', 'after'])('memory that was transferred %s its release is not lent again', (when) => {
  const pool = new BufferPool();
  const lease = pool.rent(300);
  const memory = lease.buffer.buffer;
  if (when === 'after') lease.release();
  structuredClone(memory, { transfer: [memory] });
  lease.release();
  expect([pool.rent(300).buffer, pool.keptBytes]).toEqual([Buffer.alloc(300), 0]);
});

test('clear lets go of what is kept', () => {
  const pool = new BufferPool();
  pool.rent(5000).release();
  pool.clear();
  expect(pool.keptBytes).toBe(0);
});

test.each([
  [() => new BufferPool().rent(-1), 'size must be an integer from 0 up, got -1'],
  [() => new BufferPool().rent(1.5), 'size must be an integer from 0 up, got 1.5'],
  [() => new BufferPool().rent(2 ** 52), 'size must be small enough to allocate, got 4503599627370496 bytes'],
  [() => new BufferPool().rent(1, false), 'options must be an object, got false'],
  [() => new BufferPool().rent(1, { zeroed: true }), "there is no option 'zeroed'. The only one is zero"],
  [() => new BufferPool({ max: 1 }), "there is no option 'max'. The options are maxBytes and zero"],
  [() => new BufferPool([]), 'options must be an object, got an Array'],
  [() => new BufferPool({ zero: 0 }), 'options.zero must be a boolean, got 0'],
  [() => new BufferPool({ maxBytes: NaN }), 'options.maxBytes must be an integer from 0 up, got NaN'],
])('bad input is named (%#)', (action, message) => {
  expect(thrown(action)).toMatchObject({ code: 'ERR_FLUX_ARGUMENT', message });
});

// Arrays of structs, which are any bytes in C's layout.

import { ArgumentError } from '../errors';
import { addressOf, byteLengthOf, bytesOf } from '../memory/bytes';
import { regionOf } from '../memory/region';
import type { Passed } from './arguments';
import type { RecordsInput } from './callee';
import { type Frame, putWhole } from './host';
import { spaceOf } from './overlap';

/** Stores the address and the lengths. Only the first dimension can be open. */
export function putRecords(frame: Frame, slot: number, input: RecordsInput, value: unknown): Passed {
  const { name, type, size, alignment, shape, written } = input;
  const view = bytesOf(value, name, written);
  // Measured once, since another thread may grow shared memory at any time.
  const byteLength = byteLengthOf(view);
  const inner = shape.slice(1) as number[];
  const rowBytes = inner.reduce((bytes, length) => bytes * length, size);
  const rows = shape[0] ?? byteLength / rowBytes;
  if (!Number.isInteger(rows) || rows * rowBytes !== byteLength) {
    const demanded = shape[0] === null ? `a multiple of ${rowBytes}` : rows * rowBytes;
    throw new ArgumentError(
      `${name} must have ${demanded} bytes, as each ${type} has ${size}, got ${byteLength}`,
    );
  }
  const address = addressOf(view);
  if (byteLength !== 0 && address % alignment !== 0) {
    throw new ArgumentError(
      `${name} must start at a multiple of ${alignment} bytes, as a ${type} does, got one that is ` +
        `${address % alignment} past. Copy the bytes to a buffer of their own`,
    );
  }
  putWhole(frame, slot, address);
  for (const [i, length] of [rows, ...inner].entries()) putWhole(frame, slot + 1 + i, length);
  return {
    parameter: name,
    spanName: regionOf(value)?.name,
    view,
    byteLength,
    written,
    slot,
    address,
    records: input,
  };
}

/**
 * The compiler takes it that a field changes only through a store to that field. So structs may share written
 * memory only with structs of the same type, element for element.
 */
export function checkRecordsApart(passed: readonly Passed[]): void {
  for (const one of passed) {
    const { records } = one;
    if (records === undefined) continue;
    for (const other of passed) {
      const start = Math.max(one.address, other.address);
      const end = Math.min(one.address + one.byteLength, other.address + other.byteLength);
      const isInStep =
        other.records?.type === records.type && (one.address - other.address) % records.size === 0;
      if (start >= end || spaceOf(one) !== spaceOf(other) || isInStep || !(one.written || other.written))
        continue;
      throw new ArgumentError(
        `${one.parameter} must not overlap ${other.parameter}, which does not hold the same ${records.type} ` +
          'elements there, as the kernel writes one of them',
      );
    }
  }
}

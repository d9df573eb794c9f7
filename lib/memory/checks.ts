// The argument checks that the synchronous and the promised operations share.

import { badArgument, outOfBounds } from '../argument-errors';
import { ArgumentError } from '../errors';
import { checkInteger, checkRange, isRange, type RangeNames, sizeOf } from './bytes';
import { regionOf } from './region';

/** What an operation on two ranges calls its arguments. */
export interface PairNames {
  readonly first: RangeNames;
  readonly second: RangeNames;
  readonly writesSecond: boolean;
}

export const COPY: PairNames = {
  first: { array: 'source', offset: 'sourceOffset', count: 'count' },
  second: { array: 'target', offset: 'targetOffset', count: 'count' },
  writesSecond: true,
};

const COMPARE: PairNames = {
  first: { array: 'a', offset: 'aOffset', count: 'count' },
  second: { array: 'b', offset: 'bOffset', count: 'count' },
  writesSecond: false,
};

const FILL: RangeNames = { array: 'target', offset: 'offset', count: 'length' };

/** Throws unless `byte` is an integer from 0 to 255. */
export function checkByte(byte: unknown): void {
  if (typeof byte !== 'number' || (byte & 255) !== byte) {
    throw badArgument('byte', 'an integer from 0 to 255', byte);
  }
}

/** The number of bytes that a fill writes: `length`, or all from `offset` on. Throws unless they fit. */
export function checkFill(target: unknown, offset: unknown, length: unknown): number {
  const size = sizeOf(target, 'target', true);
  const count = length === undefined && typeof offset === 'number' ? size - offset : length;
  if (!isRange(offset, count, size)) refuseFill(target, offset, length, size);
  return count as number;
}

function refuseFill(target: unknown, offset: unknown, length: unknown, size: number): never {
  if (length !== undefined) checkRange(offset, length, size, FILL, target);
  checkInteger(offset, FILL.offset);
  throw outOfBounds({ array: regionOf(target)?.name ?? FILL.array, index: offset, length: size });
}

/** Throws unless both arrays have `count` bytes at their offsets. */
export function checkPair(
  first: unknown,
  firstOffset: unknown,
  second: unknown,
  secondOffset: unknown,
  count: unknown,
  names: PairNames,
): void {
  const firstSize = sizeOf(first, names.first.array, false);
  const secondSize = sizeOf(second, names.second.array, names.writesSecond);
  if (isRange(firstOffset, count, firstSize) && isRange(secondOffset, count, secondSize)) return;
  checkRange(firstOffset, count, firstSize, names.first, first);
  checkRange(secondOffset, count, secondSize, names.second, second);
}

/** `checkPair` for the ranges of `memcmp`. */
export function checkComparison(
  a: unknown,
  aOffset: unknown,
  b: unknown,
  bOffset: unknown,
  count: unknown,
): void {
  // C's `memcmp(a, b, count)` would otherwise be told that its count is no Buffer.
  if (bOffset === undefined && count === undefined) {
    throw new ArgumentError('memcmp takes (a, b) or (a, aOffset, b, bOffset, count), got 3 arguments');
  }
  checkPair(a, aOffset, b, bOffset, count, COMPARE);
}

import { badArgument } from '../argument-errors';
import {
  type Bytes,
  bytesOf,
  checkInteger,
  checkRange,
  kindOf,
  lengthOf,
  type RangeNames,
} from '../memory/bytes';
import { fillArray } from '../memory/routes';

export { countBits } from './count';

const BIT_RANGE: RangeNames = { array: 'target', offset: 'start', count: 'end' };

/** Sets or clears the bits `[from, to)` of one byte. */
function fillWithinByte(bytes: Uint8Array, index: number, set: boolean, from: number, to: number): void {
  const mask = (1 << to) - (1 << from);
  if (mask !== 0) bytes[index] = set ? bytes[index] | mask : bytes[index] & ~mask;
}

/**
 * Sets the bits `[start, end)` of `target` to `bit`, and returns `target`. The lowest bit of a byte comes first.
 * By default the range is all of `target`. The numbers in a `BoundsError` count bits.
 */
export function fillBits<Target extends Bytes>(
  target: Target,
  bit: 0 | 1 | boolean,
  start = 0,
  end?: number,
): Target {
  const isBytes = kindOf(target) === 'Uint8Array' && (target as Uint8Array)[0] !== undefined;
  const bytes = isBytes ? (target as Uint8Array) : bytesOf(target, 'target', true);
  if (bit !== 0 && bit !== 1 && typeof bit !== 'boolean') throw badArgument('bit', '0, 1 or a boolean', bit);
  const length = lengthOf(bytes) * 8;
  checkInteger(start, 'start');
  const stop = end === undefined ? Math.max(start, length) : end;
  checkInteger(stop, 'end');
  checkRange(start, stop - start, length, BIT_RANGE, target);

  const set = Boolean(bit);
  // Division, since shifts would wrap at 2^32 bits.
  const first = Math.floor(start / 8);
  const last = Math.floor(stop / 8);
  if (first === last) {
    fillWithinByte(bytes, first, set, start & 7, stop & 7);
  } else {
    fillWithinByte(bytes, first, set, start & 7, 8);
    if (last > first + 1) fillArray(bytes, set ? 0xff : 0, first + 1, last - first - 1);
    fillWithinByte(bytes, last, set, 0, stop & 7);
  }
  return target;
}

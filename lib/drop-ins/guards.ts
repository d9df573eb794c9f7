// Arguments on which Node's own methods end the process. Behind these guards they are errors.

import { Buffer } from 'node:buffer';
import { badArgument } from '../argument-errors';
import { detachedError, sizeOf } from '../memory/bytes';

const { isView } = ArrayBuffer;

/** Whether this Node's searches take `(value, byteOffset, end, encoding)`. */
export const TAKES_END = Buffer.prototype.indexOf.length === 4;

type Search<Result> = (receiver: unknown, ...rest: unknown[]) => Result;

/** `builtIn`, but refusing an end that is no number, on which Node aborts. The default end is `length`. */
export function withNumericEnd<Result>(builtIn: Search<Result>): Search<Result> {
  if (!TAKES_END) return builtIn;
  return (buffer, value, offset, third, fourth) => {
    if (!isView(buffer)) return builtIn(buffer, value, offset, third, fourth);
    const skipsEnd = typeof third === 'string';
    const isDefault = skipsEnd || third === undefined;
    const end = isDefault ? (buffer as Uint8Array).length : third;
    if (typeof end !== 'number') throw badArgument(isDefault ? 'buffer.length' : 'end', 'a number', end);
    return builtIn(buffer, value, offset, end, skipsEnd ? third : fourth);
  };
}

/**
 * What to hand Node's fill for `value`. It converts an object to a number after it has taken the buffer's address,
 * so the object's code must not take the memory away.
 */
export function guardedFillValue(buffer: unknown, value: unknown): unknown {
  if (Object(value) !== value || isView(value)) return value;
  return {
    [Symbol.toPrimitive](): number {
      const size = liveSize(buffer);
      const number = +(value as number);
      if (liveSize(buffer) < size) throw detachedError('buffer');
      return number;
    },
  };
}

function liveSize(view: unknown): number {
  try {
    return sizeOf(view, 'buffer');
  } catch {
    return 0;
  }
}

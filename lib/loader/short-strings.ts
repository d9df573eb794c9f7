// Strings for a quick call, encoded into memory that every such call reuses. No code of the caller's runs between
// the encoding and the end of the call.

import { Buffer } from 'node:buffer';
import { addressOf } from '../memory/bytes';
import type { Frame } from './host';

/** The most strings that one quick call takes. */
export const STRING_COUNT = 8;

/** In UTF-16 units, each of which takes at most three bytes. */
const LONGEST = 2048;
const ROOM = 3 * LONGEST;
/** Up to here a loop beats a call into Node (bench/calls). */
const LONGEST_BY_LOOP = 32;

/** A step as in marshal.ts. `position` counts the strings of the call. It leaves a long string to the general path. */
export function stringPutter({ signed }: Frame): (value: unknown, slot: number, position: number) => boolean {
  const bytes = Buffer.from(new ArrayBuffer(STRING_COUNT * ROOM));
  const write: (text: string, start: number, room: number) => number = bytes.write.bind(bytes);
  const unitAt: (text: string, index: number) => number = Function.prototype.call.bind(
    String.prototype.charCodeAt,
  );
  const base = addressOf(bytes);
  const toBigint = BigInt;
  const addresses = BigInt64Array.from({ length: STRING_COUNT }, (_, i) => toBigint(base + i * ROOM));

  // A lone surrogate is left to Node, which writes U+FFFD for it. So are pairs, which are rare.
  const encodeByLoop = (text: string, start: number): number => {
    let end = start;
    for (let i = 0; i < text.length; i++) {
      const unit = unitAt(text, i);
      if (unit < 0x80) {
        bytes[end++] = unit;
      } else if (unit < 0x800) {
        bytes[end++] = 0xc0 | (unit >> 6);
        bytes[end++] = 0x80 | (unit & 0x3f);
      } else if ((unit & 0xf800) === 0xd800) {
        return write(text, start, ROOM);
      } else {
        bytes[end++] = 0xe0 | (unit >> 12);
        bytes[end++] = 0x80 | ((unit >> 6) & 0x3f);
        bytes[end++] = 0x80 | (unit & 0x3f);
      }
    }
    return end - start;
  };

  const encodeShort = (text: string, start: number): number => {
    const { length } = text;
    let units = 0;
    for (let i = 0; i < length; i++) {
      const unit = unitAt(text, i);
      bytes[start + i] = unit;
      units |= unit;
    }
    return units < 0x80 ? length : encodeByLoop(text, start);
  };

  return (value, slot, position) => {
    if (typeof value !== 'string' || value.length > LONGEST) return false;
    const start = position * ROOM;
    const length = value.length <= LONGEST_BY_LOOP ? encodeShort(value, start) : write(value, start, ROOM);
    signed[slot] = addresses[position];
    signed[slot + 1] = toBigint(length | 0);
    return true;
  };
}

import { Buffer, kMaxLength } from 'node:buffer';
import { badArgument } from '../argument-errors';
import { isDetached } from '../memory/bytes';
import { copyViews, fillArray } from '../memory/routes';
import { builtIns, limits } from './built-ins';
import { outOfLine } from './out-of-line';
import { isBytes, isOffset, measure, plain, trueLength } from './views';

const { concat: nodeConcat, arraySet } = builtIns;
const { BUILT_IN_UP_TO } = limits;
const { isArray } = Array;

// JavaScript beats V8's `set` up to TINY bytes, and the addon, which copies a piece that is cut, up to SHORT_PART.
// Set by `npm run bench -- buffer concat shapes`.
const TINY = 8;
const SHORT_PART = 48;

/** `Buffer.concat(list, totalLength)`: the pieces joined in a new Buffer, cut or padded with zeros to `totalLength`. */
export function concat(list: readonly Uint8Array[], totalLength?: number): Buffer<ArrayBuffer> {
  const sum = isArray(list) ? sumOfLengths(list) : -1;
  if (sum <= 0 || !(totalLength === undefined || isOffset(totalLength, kMaxLength))) {
    return concatRarely(list, totalLength);
  }

  const total = totalLength ?? sum;
  const joined = Buffer.allocUnsafe(total);
  let position = 0;
  for (let i = 0; i < list.length; i++) {
    // A getter on the list may give another piece this time, so each is measured again.
    const piece = list[i];
    const size = trueLength(piece);
    const count = Math.min(size, total - position);
    if (count <= (count === size ? TINY : SHORT_PART)) {
      for (let at = 0; at < count; at++) joined[position + at] = piece[at];
    } else if (count === size && size <= BUILT_IN_UP_TO) arraySet(joined, piece, position);
    else append(joined, position, piece);
    position += count;
  }
  if (position < total) pad(joined, position);
  return joined;
}

// These two measure `joined` again, since a getter on the list can reach the pool that it lies in and detach it.

/** Copies what fits. */
const append = outOfLine((joined: Uint8Array, position: number, piece: Uint8Array): void => {
  if (!isBytes(piece)) throw badArgument('each piece', 'a Buffer or Uint8Array', piece);
  const count = Math.min(trueLength(piece), measure(joined) - position);
  if (count > 0) copyViews(piece, 0, joined, position, count);
});

const pad = outOfLine((joined: Uint8Array, position: number): void => {
  if (position < measure(joined)) fillArray(joined, 0, position, measure(joined) - position);
});

/** The bytes in all pieces, or -1 if one is no Uint8Array or is detached. */
function sumOfLengths(list: readonly Uint8Array[]): number {
  let sum = 0;
  for (let i = 0; i < list.length; i++) {
    const piece = list[i];
    if (!isBytes(piece)) return -1;
    const size = trueLength(piece);
    if (size === 0 && isDetached(piece)) return -1;
    sum += size;
  }
  return sum;
}

function concatRarely(list: unknown, totalLength: unknown): Buffer<ArrayBuffer> {
  // `map` keeps holes, so a huge sparse list costs no memory.
  return nodeConcat(
    isArray(list) && list.length > 0 ? Array.prototype.map.call(list, plain) : list,
    totalLength,
  );
}

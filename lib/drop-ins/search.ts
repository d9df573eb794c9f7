import { Buffer } from 'node:buffer';
import { addon } from '../addon';
import { viewSizeOf } from '../memory/bytes';
import { builtIns } from './built-ins';
import { TAKES_END, withNumericEnd } from './guards';
import { outOfLine } from './out-of-line';
import { encode, isByteEncoding, scratch, stageBytes, stageShortText, stageText } from './scratch';
import * as fallback from './search-fallback';
import { isBytes, measure, trueLength } from './views';

/** Searches for `needle`, or for the staged bytes, and leaves the result with the staged numbers. */
type Find = (haystack: Uint8Array, needle?: Uint8Array) => void;

/** What can be searched for. A number stands for its lowest byte. */
export type Needle = string | number | Uint8Array;

const { findFirst, findLast } = (addon ?? fallback) as unknown as { findFirst: Find; findLast: Find };
const { indexOf: bareIndexOf, lastIndexOf: bareLastIndexOf, includes: bareIncludes } = builtIns;
const nodeIndexOf = withNumericEnd(bareIndexOf);
const nodeLastIndexOf = withNumericEnd(bareLastIndexOf);
const nodeIncludes = withNumericEnd(bareIncludes);
const { numbers, bytes: staged, CAPACITY } = scratch;
const { isView } = ArrayBuffer;
const { isSafeInteger } = Number;
const { prototype } = Buffer;
// V8 folds a local constant, but not an imported one.
const PASSES_END = TAKES_END;
const { LONGEST_NEEDLE_FOR_NODE } = fallback;

/** Beyond this, older Nodes clamp the offset and wrap the result. */
const INT32_MAX = 0x7fffffff;

/** Up to this many bytes JavaScript searches faster than a call returns. Set by `npm run bench -- buffer search`. */
const SHORT = 24;

/** The search is one for Node's own method. */
const DECLINED = -2;

const LONE_SURROGATE = /\p{Surrogate}/u;

function findShort(haystack: Uint8Array, size: number, from: number, last: number, step: number): number {
  const first = staged[0];
  for (let at = from; at >= 0 && at <= last; at += step) {
    if (haystack[at] !== first) continue;
    let same = 1;
    while (same < size && haystack[at + same] === staged[same]) same++;
    if (same === size) return at;
  }
  return -1;
}

/** Searches for the `size` bytes of `needle`, or without one for the staged bytes. `offset` is Node's. */
function find(
  haystack: Uint8Array,
  length: number,
  needle: Uint8Array | undefined,
  size: number,
  offset: number,
  forward: boolean,
): number {
  const last = length - size;
  // Adding 0 turns -0 into 0.
  const start = offset + (offset < 0 ? length : 0);
  const from = forward ? Math.max(start, 0) : Math.min(start, last);
  if (from < 0 || from > last) return -1;
  if (size <= SHORT && (forward ? length - from : from + size) <= SHORT && needle === undefined) {
    return findShort(haystack, size, from, last, forward ? 1 : -1);
  }
  numbers[0] = from;
  numbers[1] = size;
  if (needle !== undefined) (forward ? findFirst : findLast)(haystack, needle);
  else if (forward) findFirst(haystack);
  else findLast(haystack);
  // A small integer is cheaper for the caller than a double.
  return length <= INT32_MAX ? numbers[2] | 0 : numbers[2];
}

function findText(
  haystack: Uint8Array,
  length: number,
  text: string,
  encoding: BufferEncoding | undefined,
  offset: number,
  forward: boolean,
): number {
  let size = stageText(text, encoding);
  const needle = size < 0 ? encode(text, encoding) : undefined;
  if (needle !== undefined) size = measure(needle);
  // Versions of Node encode half a surrogate pair in different ways.
  if (size <= 0 || (size > text.length && LONE_SURROGATE.test(text))) return DECLINED;
  return find(haystack, length, needle, size, offset, forward);
}

function search(
  haystack: Uint8Array,
  value: unknown,
  second: unknown,
  third: unknown,
  forward: boolean,
): number {
  const length = measure(haystack);
  const skipsOffset = typeof second === 'string';
  const encoding = (skipsOffset ? second : third) as BufferEncoding | undefined;
  const offset = skipsOffset || second === undefined ? (forward ? 0 : length) : (second as number);
  if (length <= 0 || !isSafeInteger(offset)) return DECLINED;

  let size = 1;
  if (typeof value === 'string') {
    size = stageShortText(value, encoding);
    if (size === 0) return findText(haystack, length, value, encoding, offset, forward);
  } else if (typeof value === 'number') {
    staged[0] = value;
  } else {
    size = measure(value);
    if (size <= 0) return DECLINED;
    if (size > CAPACITY) return find(haystack, length, value as Uint8Array, size, offset, forward);
    stageBytes(value as Uint8Array, size);
  }
  return find(haystack, length, undefined, size, offset, forward);
}

/** Whether the arguments after the value are at most an offset and an encoding that we search in. */
function isForUs(second: unknown, third: unknown, fourth: unknown): boolean {
  if (fourth !== undefined) return false;
  return typeof second === 'string' ? third === undefined && isByteEncoding(second) : isByteEncoding(third);
}

/** The index that a built-in meant, where it wrapped to a negative one. Past 4 GiB nothing tells how often it did. */
function unwrapped(index: number, haystack: unknown): number {
  return index < -1 && viewSizeOf(haystack as ArrayBufferView) <= 2 ** 32 ? index + 2 ** 32 : index;
}

/** Without the addon, whether Node's search is right and quick. It may compare all of a needle at every place. */
function suitsNode(buffer: unknown, value: unknown): boolean {
  if (!isBytes(buffer) || trueLength(buffer) > INT32_MAX) return false;
  if (typeof value === 'string') return value.length <= LONGEST_NEEDLE_FOR_NODE;
  return isBytes(value) && trueLength(value) <= LONGEST_NEEDLE_FOR_NODE;
}

/** A whole search in one direction, out of line. */
function searcher(forward: boolean, builtIn: typeof nodeIndexOf) {
  const route = outOfLine(
    (buffer: Uint8Array, value: unknown, second: unknown, third: unknown, fourth: unknown): number => {
      const found = isForUs(second, third, fourth) ? search(buffer, value, second, third, forward) : DECLINED;
      return found === DECLINED ? unwrapped(builtIn(buffer, value, second, third, fourth), buffer) : found;
    },
  );
  if (addon !== undefined) return route;
  return (buffer: Uint8Array, value: unknown, second: unknown, third: unknown, fourth: unknown): number =>
    suitsNode(buffer, value)
      ? builtIn(buffer, value, second, third, fourth)
      : route(buffer, value, second, third, fourth);
}

const searchForward = searcher(true, nodeIndexOf);
const searchBackward = searcher(false, nodeLastIndexOf);

// Node's memchr is the quickest way to find one byte, if it can give the right index. A false length is harmless, and
// a Node that takes no end ignores it. Each front spells the test out: through a helper it ran at 0.4 of the speed.

/** `buffer.indexOf(value, byteOffset, encoding)`: where `value` first occurs, or -1. Linear in the worst case. */
export function indexOf(
  buffer: Uint8Array,
  value: Needle,
  byteOffset?: number,
  encoding?: BufferEncoding,
): number;
/** `buffer.indexOf(value, encoding)`. */
export function indexOf(buffer: Uint8Array, value: Needle, encoding: BufferEncoding): number;
/** `buffer.indexOf(value, byteOffset, end, encoding)`, on a Node that takes `end`. */
export function indexOf(
  buffer: Uint8Array,
  value: Needle,
  byteOffset: number | undefined,
  end: number | undefined,
  encoding?: BufferEncoding,
): number;
export function indexOf(
  buffer: Uint8Array,
  value: Needle,
  second?: unknown,
  third?: unknown,
  fourth?: unknown,
): number {
  if (typeof value === 'number' && third === undefined && isView(buffer)) {
    const end = buffer.length;
    if (typeof end === 'number' && end <= INT32_MAX) return bareIndexOf(buffer, value, second, end);
  }
  return searchForward(buffer, value, second, third, fourth);
}

/** `buffer.lastIndexOf(value, byteOffset, encoding)`: where `value` last occurs, or -1. Linear in the worst case. */
export function lastIndexOf(
  buffer: Uint8Array,
  value: Needle,
  byteOffset?: number,
  encoding?: BufferEncoding,
): number;
/** `buffer.lastIndexOf(value, encoding)`. */
export function lastIndexOf(buffer: Uint8Array, value: Needle, encoding: BufferEncoding): number;
/** `buffer.lastIndexOf(value, byteOffset, end, encoding)`, on a Node that takes `end`. */
export function lastIndexOf(
  buffer: Uint8Array,
  value: Needle,
  byteOffset: number | undefined,
  end: number | undefined,
  encoding?: BufferEncoding,
): number;
export function lastIndexOf(
  buffer: Uint8Array,
  value: Needle,
  second?: unknown,
  third?: unknown,
  fourth?: unknown,
): number {
  if (typeof value === 'number' && third === undefined && isView(buffer)) {
    const end = buffer.length;
    if (typeof end === 'number' && end <= INT32_MAX) return bareLastIndexOf(buffer, value, second, end);
  }
  return searchBackward(buffer, value, second, third, fourth);
}

/** `buffer.includes(value, byteOffset, encoding)`: whether `value` occurs. Linear in the worst case. */
export function includes(
  buffer: Uint8Array,
  value: Needle,
  byteOffset?: number,
  encoding?: BufferEncoding,
): boolean;
/** `buffer.includes(value, encoding)`. */
export function includes(buffer: Uint8Array, value: Needle, encoding: BufferEncoding): boolean;
/** `buffer.includes(value, byteOffset, end, encoding)`, on a Node that takes `end`. */
export function includes(
  buffer: Uint8Array,
  value: Needle,
  byteOffset: number | undefined,
  end: number | undefined,
  encoding?: BufferEncoding,
): boolean;
export function includes(
  buffer: Uint8Array,
  value: Needle,
  second?: unknown,
  third?: unknown,
  fourth?: unknown,
): boolean {
  if (typeof value === 'number' && third === undefined && isView(buffer)) {
    const end = buffer.length;
    if (typeof end === 'number' && end <= INT32_MAX)
      return bareIncludes(buffer, value, second, PASSES_END ? end : undefined);
  }
  // Some Nodes answer through the receiver's own `indexOf`, and some do not.
  if (buffer?.indexOf !== prototype.indexOf) return nodeIncludes(buffer, value, second, third, fourth);
  return indexOf(buffer, value, second as number, third as number, fourth as BufferEncoding) !== -1;
}

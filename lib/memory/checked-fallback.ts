// The checked operations without the addon. Buffer's own method is then the floor, and every nanosecond before it
// shows, so byte arrays and Spans go straight there. All else, mistakes included, takes the functions of checked.ts.
//
// As there, a range is checked by reading its last byte. The thresholds are set by `npm run bench -- no-addon`.

import type { Bytes } from './bytes';
import * as checked from './checked';
import * as fallback from './fallback';
import { intrinsic, TYPED_ARRAY } from './intrinsics';
import { accessOf as importedAccessOf } from './region';
import * as routes from './routes';
import * as tiny from './tiny';

// Constants, unlike imports, cost no lookup.
const accessOf = importedAccessOf;
const { arrayFill, arraySet, nodeCompare, nodeCompareWhole, PIECE, COPIES_WITHOUT_VIEW } = fallback.builtIns;
const { copyPart, hasTrue, repeatIfApart } = fallback;
const { compareBytewise, copyUpTo16, fillBytewise } = tiny;
const { repeatShort, signOf } = routes;
const { isView } = ArrayBuffer;
const isInteger = Number.isInteger as (value: unknown) => value is number;
const kindOf = intrinsic<(value: unknown) => string | undefined>(TYPED_ARRAY, Symbol.toStringTag);
const lengthOf = intrinsic<(array: unknown) => number>(TYPED_ARRAY, 'length');

// The Nodes that copy without a view also have far cheaper calls to copy, and to compare whole arrays.
const LOOP_FILL = 16;
const LOOP_COPY = 8;
const LOOP_COPY_PART = COPIES_WITHOUT_VIEW ? 8 : 16;
const LOOP_COMPARE = 32;
const LOOP_COMPARE_WHOLE = COPIES_WITHOUT_VIEW ? 8 : 32;
const LOOP_REPEAT = 48;

// These give any view as it is, so the caller must still ask for its kind.
const readable = (value: unknown): Uint8Array =>
  isView(value) ? (value as Uint8Array) : accessOf(value).readable;
const writable = (value: unknown): Uint8Array =>
  isView(value) ? (value as Uint8Array) : accessOf(value).writable;

export function memset<Target extends Bytes>(
  target: Target,
  byte: number,
  offset = 0,
  length?: number,
): Target {
  const bytes = writable(target);
  if (kindOf(bytes) === 'Uint8Array' && isInteger(offset) && bytes[offset] !== undefined) {
    const count = length === undefined ? lengthOf(bytes) - offset : length;
    if (
      isInteger(count) &&
      count > 0 &&
      bytes[offset + count - 1] !== undefined &&
      isInteger(byte) &&
      (byte & 255) === byte
    ) {
      if (count <= LOOP_FILL) fillBytewise(bytes, byte, offset, count);
      else arrayFill(bytes, byte, offset, offset + count);
      return target;
    }
  }
  return checked.memset(target, byte, offset, length);
}

export function fillPattern<Target extends Bytes>(
  target: Target,
  pattern: Bytes,
  offset = 0,
  length?: number,
): Target {
  const bytes = writable(target);
  const unit = readable(pattern);
  if (
    kindOf(bytes) === 'Uint8Array' &&
    kindOf(unit) === 'Uint8Array' &&
    isInteger(offset) &&
    bytes[offset] !== undefined &&
    unit[0] !== undefined
  ) {
    const period = lengthOf(unit);
    const count = length === undefined ? lengthOf(bytes) - offset : length;
    if (isInteger(count) && count > 0 && bytes[offset + count - 1] !== undefined) {
      if (count <= LOOP_REPEAT) {
        repeatShort(bytes, unit, period, offset, count);
        return target;
      }
      if (
        (bytes !== (target as Bytes) || hasTrue('length', bytes)) &&
        repeatIfApart(bytes, unit, period, offset, count)
      )
        return target;
    }
  }
  return checked.fillPattern(target, pattern, offset, length);
}

export function blockCopy(source: Bytes, from: number, target: Bytes, to: number, count: number): void {
  const input = readable(source);
  const output = writable(target);
  if (
    kindOf(input) === 'Uint8Array' &&
    kindOf(output) === 'Uint8Array' &&
    isInteger(from) &&
    isInteger(to) &&
    isInteger(count) &&
    from >= 0 &&
    to >= 0 &&
    count > 0 &&
    input[from + count - 1] !== undefined &&
    output[to + count - 1] !== undefined
  ) {
    if (count === lengthOf(input) && count > LOOP_COPY) arraySet(output, input, to);
    else if (count <= LOOP_COPY_PART) copyUpTo16(input, from, output, to, count);
    else copyPart(input, from, output, to, count, input !== source && output !== target);
  } else checked.blockCopy(source, from, target, to, count);
}

export function memcmp(
  a: Bytes,
  second: Bytes | number,
  b?: Bytes,
  bOffset?: number,
  count?: number,
): -1 | 0 | 1 {
  return b === undefined && bOffset === undefined && count === undefined
    ? compareWhole(a, second as Bytes)
    : compareRanges(a, second as number, b as Bytes, bOffset as number, count as number);
}

function compareWhole(a: Bytes, b: Bytes): -1 | 0 | 1 {
  const x = readable(a);
  const y = readable(b);
  if (kindOf(x) === 'Uint8Array' && kindOf(y) === 'Uint8Array' && x[0] !== undefined && y[0] !== undefined) {
    const xSize = lengthOf(x);
    const ySize = lengthOf(y);
    const count = Math.min(xSize, ySize);
    // Keys that are being sorted mostly differ at once.
    if (count > LOOP_COMPARE_WHOLE && x[0] === y[0]) return nodeCompareWhole(x, y);
    return signOf(compareBytewise(x, 0, y, 0, count) || xSize - ySize);
  }
  return checked.memcmp(a, b);
}

function compareRanges(a: Bytes, aOffset: number, b: Bytes, bOffset: number, count: number): -1 | 0 | 1 {
  const x = readable(a);
  const y = readable(b);
  if (
    kindOf(x) === 'Uint8Array' &&
    kindOf(y) === 'Uint8Array' &&
    isInteger(aOffset) &&
    isInteger(bOffset) &&
    isInteger(count) &&
    aOffset >= 0 &&
    bOffset >= 0 &&
    count > 0 &&
    x[aOffset + count - 1] !== undefined &&
    y[bOffset + count - 1] !== undefined
  ) {
    if (count <= LOOP_COMPARE || x[aOffset] !== y[bOffset])
      return signOf(compareBytewise(x, aOffset, y, bOffset, count));
    if (count <= PIECE && (x !== a || hasTrue('length', x)) && (y !== b || hasTrue('length', y))) {
      return nodeCompare(x, y, bOffset, bOffset + count, aOffset, aOffset + count);
    }
  }
  return checked.memcmp(a, aOffset, b, bOffset, count);
}

export function equals(a: Bytes, b: Bytes): boolean {
  const x = readable(a);
  const y = readable(b);
  if (kindOf(x) === 'Uint8Array' && kindOf(y) === 'Uint8Array' && x[0] !== undefined && y[0] !== undefined) {
    const size = lengthOf(x);
    if (size !== lengthOf(y) || x[0] !== y[0]) return false;
    return (size > LOOP_COMPARE_WHOLE ? nodeCompareWhole(x, y) : compareBytewise(x, 0, y, 0, size)) === 0;
  }
  return checked.equals(a, b);
}

// The checked operations. Each validates everything before it writes, and never clamps, wraps or coerces.

import { badArgument } from '../argument-errors';
import { type Bytes, isRange, sizeOf, viewFor, viewSizeOf } from './bytes';
import { COPY, checkByte, checkComparison, checkFill, checkPair } from './checks';
import { intrinsic, TYPED_ARRAY } from './intrinsics';
import { accessOf as importedAccessOf } from './region';
import {
  clearWhole,
  compareArrays,
  compareBytes,
  compareRegions,
  compareViews,
  compareWhole,
  copyArrays,
  copyBytes,
  copyRegions,
  copyViews,
  copyWhole,
  fillArray,
  fillBytes,
  fillRegion,
  fillView,
  mismatchBytes,
  repeatBytes,
  signOf,
} from './routes';

const { isView } = ArrayBuffer;
const isInteger = Number.isInteger as (value: unknown) => value is number;
const kindOf = intrinsic<(value: unknown) => string | undefined>(TYPED_ARRAY, Symbol.toStringTag);
const byteLengthOf = intrinsic<(array: unknown) => number>(TYPED_ARRAY, 'byteLength');
// A constant, unlike the import, costs no lookup.
const accessOf = importedAccessOf;

// Each operation on a range starts with a shortcut for byte arrays and Spans, and has a second for
// other views and for a Span beside a view. All that neither accepts, mistakes included, takes the full checks.
//
// The first shortcut checks a range by reading its last byte. An element access cannot be overridden, and compiles to
// one comparison, where the engine's own `length` getter is a call. The checks are spelt out because V8 does
// not inline a helper into a branch that it has seldom seen taken.
//
// V8 inlines an operation only while its bytecode, with all that it has inlined itself, is under about 760
// bytes (`node --trace-turbo-inlining`). Past that a call costs 4 ns more.

/**
 * Sets `length` bytes of `target` at `offset` to `byte`, an integer from 0 to 255, and returns `target`.
 * By default the range starts at 0 and runs to the end.
 */
export function memset<Target extends Bytes>(
  target: Target,
  byte: number,
  offset = 0,
  length?: number,
): Target {
  const count = length === undefined && offset === 0 ? sizeOf(target, 'target', true) : length;
  if (
    isInteger(offset) &&
    isInteger(count) &&
    isInteger(byte) &&
    offset >= 0 &&
    count > 0 &&
    (byte & 255) === byte
  ) {
    const last = offset + count - 1;
    if (!isView(target)) {
      const access = accessOf(target);
      if (access.writable[last] !== undefined) {
        fillRegion(access, byte, offset, count);
        return target;
      }
    } else if (kindOf(target) === 'Uint8Array' && (target as Uint8Array)[last] !== undefined) {
      fillArray(target as Uint8Array, byte, offset, count);
      return target;
    } else if (fillIfInside(target, byte, offset, count)) {
      return target;
    }
  }
  fillWithFullChecks(target, byte, offset, count);
  return target;
}

// A whole typed array goes to a built-in. Once it has read an element, V8 inlines the getters in the same `if`.

function fillIfInside(target: ArrayBufferView, byte: number, offset: number, count: number): boolean {
  if (
    byte === 0 &&
    offset === 0 &&
    kindOf(target) !== undefined &&
    typeof (target as Float64Array)[0] === 'number' &&
    count === byteLengthOf(target)
  ) {
    clearWhole(target, count);
    return true;
  }
  if (offset + count > viewSizeOf(target)) return false;
  fillView(target, byte, offset, count);
  return true;
}

function fillWithFullChecks(target: Bytes, byte: number, offset: number, length: number | undefined): void {
  const count = checkFill(target, offset, length);
  checkByte(byte);
  fillBytes(target, byte, offset, count);
}

/**
 * Repeats the bytes of `pattern` over `length` bytes of `target` at `offset`, and returns `target`.
 * The last repeat may be cut short. The pattern may lie inside the target.
 */
export function fillPattern<Target extends Bytes>(
  target: Target,
  pattern: Bytes,
  offset = 0,
  length?: number,
): Target {
  const period = sizeOf(pattern, 'pattern');
  const count = checkFill(target, offset, length);
  if (period === 0) throw badArgument('pattern', 'at least one byte long', pattern, 'This one is empty');
  repeatBytes(target, pattern, period, offset, count);
  return target;
}

/** Copies `count` bytes from `source` to `target`. The two ranges may overlap. */
export function blockCopy(
  source: Bytes,
  sourceOffset: number,
  target: Bytes,
  targetOffset: number,
  count: number,
): void {
  if (
    isInteger(sourceOffset) &&
    isInteger(targetOffset) &&
    isInteger(count) &&
    sourceOffset >= 0 &&
    targetOffset >= 0 &&
    count > 0
  ) {
    const sourceLast = sourceOffset + count - 1;
    const targetLast = targetOffset + count - 1;
    if (isView(source)) {
      if (
        kindOf(source) === 'Uint8Array' &&
        kindOf(target) === 'Uint8Array' &&
        (source as Uint8Array)[sourceLast] !== undefined &&
        (target as Uint8Array)[targetLast] !== undefined
      ) {
        copyArrays(source as Uint8Array, sourceOffset, target as Uint8Array, targetOffset, count);
        return;
      }
    } else if (!isView(target)) {
      const from = accessOf(source);
      const to = accessOf(target);
      if (from.readable[sourceLast] !== undefined && to.writable[targetLast] !== undefined) {
        copyRegions(from, sourceOffset, to, targetOffset, count);
        return;
      }
    }
    if (copyIfViews(source, sourceOffset, target, targetOffset, count)) return;
  }
  copyWithFullChecks(source, sourceOffset, target, targetOffset, count);
}

function copyIfViews(source: Bytes, from: number, target: Bytes, to: number, count: number): boolean {
  if (
    from === 0 &&
    to === 0 &&
    kindOf(source) !== undefined &&
    kindOf(source) === kindOf(target) &&
    (source as Float64Array)[0] !== undefined &&
    (target as Float64Array)[0] !== undefined &&
    count === byteLengthOf(source) &&
    count <= byteLengthOf(target)
  ) {
    copyWhole(source as Float64Array, target as Float64Array, count);
    return true;
  }
  const sourceView = viewFor(source, false);
  const targetView = viewFor(target, true);
  if (from + count > viewSizeOf(sourceView) || to + count > viewSizeOf(targetView)) return false;
  copyViews(sourceView, from, targetView, to, count);
  return true;
}

function copyWithFullChecks(source: Bytes, from: number, target: Bytes, to: number, count: number): void {
  checkPair(source, from, target, to, count, COPY);
  copyBytes(source, from, target, to, count);
}

/** Orders `a` and `b` by their unsigned bytes: -1, 0 or 1. A prefix sorts first. Not constant-time. */
export function memcmp(a: Bytes, b: Bytes): -1 | 0 | 1;
/** Orders `count` bytes of `a` at `aOffset` and of `b` at `bOffset`: -1, 0 or 1. Not constant-time. */
export function memcmp(a: Bytes, aOffset: number, b: Bytes, bOffset: number, count: number): -1 | 0 | 1;
export function memcmp(
  a: Bytes,
  second: Bytes | number,
  b?: Bytes,
  bOffset?: number,
  count?: number,
): number {
  return b === undefined && bOffset === undefined && count === undefined
    ? compareWhole(a, second as Bytes)
    : signOf(compareRanges(a, second as number, b as Bytes, bOffset as number, count as number));
}

/** Only the sign of its result counts. Any argument may be of the wrong type. */
function compareRanges(a: Bytes, aOffset: number, b: Bytes, bOffset: number, count: number): number {
  if (
    isInteger(aOffset) &&
    isInteger(bOffset) &&
    isInteger(count) &&
    aOffset >= 0 &&
    bOffset >= 0 &&
    count > 0
  ) {
    const aLast = aOffset + count - 1;
    const bLast = bOffset + count - 1;
    if (isView(a)) {
      if (
        kindOf(a) === 'Uint8Array' &&
        kindOf(b) === 'Uint8Array' &&
        (a as Uint8Array)[aLast] !== undefined &&
        (b as Uint8Array)[bLast] !== undefined
      ) {
        return compareArrays(a as Uint8Array, aOffset, b as Uint8Array, bOffset, count);
      }
    } else if (!isView(b)) {
      const left = accessOf(a);
      const right = accessOf(b);
      if (left.readable[aLast] !== undefined && right.readable[bLast] !== undefined) {
        return compareRegions(left, aOffset, right, bOffset, count);
      }
    }
  }
  return compareOthers(a, aOffset, b, bOffset, count);
}

function compareOthers(a: Bytes, aOffset: number, b: Bytes, bOffset: number, count: number): number {
  const aView = viewFor(a, false);
  const bView = viewFor(b, false);
  if (isRange(aOffset, count, viewSizeOf(aView)) && isRange(bOffset, count, viewSizeOf(bView)) && count > 0) {
    return compareViews(aView, aOffset, bView, bOffset, count);
  }
  checkComparison(a, aOffset, b, bOffset, count);
  return compareBytes(a, aOffset, b, bOffset, count);
}

/** Whether `a` and `b` hold the same bytes. Not constant-time: compare secrets with `crypto.timingSafeEqual`. */
export function equals(a: Bytes, b: Bytes): boolean {
  const size = sizeOf(a, 'a');
  return size === sizeOf(b, 'b') && compareBytes(a, 0, b, 0, size) === 0;
}

/** The index of the first byte at which `a` and `b` differ, the shorter length for a prefix, or -1 if equal. */
export function mismatch(a: Bytes, b: Bytes): number {
  const aSize = sizeOf(a, 'a');
  const bSize = sizeOf(b, 'b');
  const common = Math.min(aSize, bSize);
  const index = mismatchBytes(a, 0, b, 0, common);
  return index < 0 && aSize !== bSize ? common : index;
}

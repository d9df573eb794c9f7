// Fill, copy and compare on ranges that are known to be valid, each by the quickest route for its size.
// The thresholds are set by `npm run bench -- memory small`.
//
// The functions on `Bytes` take any range. Those on arrays and on regions are for callers that already know
// which they have, and need a count above 0.

import { type Bytes, lengthOf, sizeOf, viewOf } from './bytes';
import { intrinsic, TYPED_ARRAY } from './intrinsics';
import { fallback, native } from './native';
import { type Access, NO_ACCESS as IMPORTED_NO_ACCESS, accessOf as importedAccessOf } from './region';
import { SharedMemoryPredictor } from './shared-memory-predictor';
import { compareBytewise, copyUpTo16, fillBytewise } from './tiny';

const { scalars, fill, fillAt, fillPattern, copy, copyAt, compare, compareAt } = native;
// Constants, unlike imports, cost no lookup.
const accessOf = importedAccessOf;
const NO_ACCESS = IMPORTED_NO_ACCESS;
const { isView } = ArrayBuffer;

type ArrayFill = (target: Uint8Array, byte: number, start: number, end: number) => void;
type ArraySet = (target: Uint8Array, source: Uint8Array, offset: number) => void;
const kindOf = intrinsic<(value: unknown) => string | undefined>(TYPED_ARRAY, Symbol.toStringTag);
const arrayFill = intrinsic<ArrayFill>(TYPED_ARRAY, 'fill');
const arraySet = intrinsic<ArraySet>(TYPED_ARRAY, 'set');

// Up to these sizes a loop beats any call. Set by `npm run bench -- sweep memory`.
const LOOP_FILL = 16;
const LOOP_COPY = 8;
const LOOP_COMPARE = 32;
const LOOP_REPEAT = 48;

// Up to these sizes V8's `fill` and `set` beat the addon, unless the memory is shared.
const BUILT_IN_FILL = 1024;
const BUILT_IN_SET = 131072;
const fills = new SharedMemoryPredictor(BUILT_IN_FILL);
const copies = new SharedMemoryPredictor(BUILT_IN_SET);

export function fillView(target: ArrayBufferView, byte: number, offset: number, count: number): void {
  scalars[0] = offset;
  scalars[2] = count;
  scalars[3] = byte;
  fill(target);
}

/** Zeroes all `count` bytes of a typed array of numbers. */
export function clearWhole(target: ArrayBufferView, count: number): void {
  const array = target as Uint8Array;
  if ((count <= BUILT_IN_FILL && fills.favoursV8(count)) || fills.probe(array, array, count))
    arrayFill(array, 0, 0, count);
  else fillView(target, 0, 0, count);
}

export function fillArray(target: Uint8Array, byte: number, offset: number, count: number): void {
  if (count <= LOOP_FILL) fillBytewise(target, byte, offset, count);
  else if (count <= BUILT_IN_FILL && fills.favoursV8(count)) arrayFill(target, byte, offset, offset + count);
  else fillAfterProbing(target, byte, offset, count);
}

function fillAfterProbing(target: Uint8Array, byte: number, offset: number, count: number): void {
  if (fills.probe(target, target, count)) arrayFill(target, byte, offset, offset + count);
  else fillView(target, byte, offset, count);
}

export function fillRegion(target: Access, byte: number, offset: number, count: number): void {
  if (count <= 8) {
    fillBytewise(target.writable, byte, offset, count);
    return;
  }
  scalars[0] = target.address + offset;
  scalars[2] = count;
  scalars[3] = byte;
  fillAt(target);
}

/** Sets `count` bytes at `offset` to `byte`. */
export function fillBytes(target: Bytes, byte: number, offset: number, count: number): void {
  if (count === 0) return;
  const access = isView(target) ? NO_ACCESS : accessOf(target);
  if (access !== NO_ACCESS) fillRegion(access, byte, offset, count);
  else if (kindOf(target) === 'Uint8Array') fillArray(target as Uint8Array, byte, offset, count);
  else fillView(viewOf(target), byte, offset, count);
}

export function copyViews(
  source: ArrayBufferView,
  from: number,
  target: ArrayBufferView,
  to: number,
  count: number,
): void {
  scalars[0] = from;
  scalars[1] = to;
  scalars[2] = count;
  copy(source, target);
}

export function copyArrays(
  source: Uint8Array,
  from: number,
  target: Uint8Array,
  to: number,
  count: number,
): void {
  if (count > LOOP_COPY && from === 0 && count === lengthOf(source)) copyAll(source, target, to, count);
  else if (count <= 16) copyUpTo16(source, from, target, to, count);
  else copyViews(source, from, target, to, count);
}

/** `copyArrays` for a caller that knows `count` to be the length of `source`. */
export function copyAllBytes(source: Uint8Array, target: Uint8Array, to: number, count: number): void {
  if (count > LOOP_COPY) copyAll(source, target, to, count);
  else copyUpTo16(source, 0, target, to, count);
}

/** Copies all `count` bytes of a typed array to the start of another of its class. */
export function copyWhole(source: ArrayBufferView, target: ArrayBufferView, count: number): void {
  copyAll(source as Uint8Array, target as Uint8Array, 0, count);
}

function copyAll(source: Uint8Array, target: Uint8Array, to: number, count: number): void {
  if (copies.favoursV8(count) || copies.probe(source, target, count)) arraySet(target, source, to);
  else copyViews(source, 0, target, to, count);
}

export function copyRegions(source: Access, from: number, target: Access, to: number, count: number): void {
  scalars[0] = source.address + from;
  scalars[1] = target.address + to;
  scalars[2] = count;
  copyAt(source, target);
}

/** Copies `count` bytes. The ranges may overlap. */
export function copyBytes(source: Bytes, from: number, target: Bytes, to: number, count: number): void {
  if (count === 0) return;
  if (isView(source)) {
    if (kindOf(source) === 'Uint8Array' && kindOf(target) === 'Uint8Array') {
      copyArrays(source as Uint8Array, from, target as Uint8Array, to, count);
      return;
    }
  } else if (!isView(target)) {
    const first = accessOf(source);
    const second = accessOf(target);
    if (first !== NO_ACCESS && second !== NO_ACCESS) {
      copyRegions(first, from, second, to, count);
      return;
    }
  }
  copyViews(viewOf(source), from, viewOf(target), to, count);
}

/** `repeatBytes` with a loop. After the first period only the target is read, so the pattern may lie in it. */
export function repeatShort(
  target: Uint8Array,
  pattern: Uint8Array,
  period: number,
  offset: number,
  count: number,
): void {
  const first = Math.min(period, count);
  copyArrays(pattern, 0, target, offset, first);
  for (let at = offset + first; at < offset + count; at++) target[at] = target[at - period];
}

/** Repeats all `period` bytes of `pattern`, at least one, over `count` bytes at `offset`. They may overlap. */
export function repeatBytes(
  target: Bytes,
  pattern: Bytes,
  period: number,
  offset: number,
  count: number,
): void {
  if (
    count <= LOOP_REPEAT &&
    count > 0 &&
    kindOf(target) === 'Uint8Array' &&
    kindOf(pattern) === 'Uint8Array'
  ) {
    repeatShort(target as Uint8Array, pattern as Uint8Array, period, offset, count);
    return;
  }
  scalars[0] = offset;
  scalars[1] = 0;
  scalars[2] = count;
  scalars[3] = period;
  fillPattern(viewOf(target), viewOf(pattern));
}

// A comparison is 0 for equal ranges. Otherwise its sign is their order, and its size is 1 more than the
// index of the first byte that differs; without the addon, a size of 1 says nothing of the place.

export function compareViews(
  a: ArrayBufferView,
  aOffset: number,
  b: ArrayBufferView,
  bOffset: number,
  count: number,
): number {
  scalars[0] = aOffset;
  scalars[1] = bOffset;
  scalars[2] = count;
  compare(a, b);
  return scalars[4];
}

export function compareArrays(
  a: Uint8Array,
  aOffset: number,
  b: Uint8Array,
  bOffset: number,
  count: number,
): number {
  // Keys that are being sorted mostly differ at once.
  return count <= LOOP_COMPARE || a[aOffset] !== b[bOffset]
    ? compareBytewise(a, aOffset, b, bOffset, count)
    : compareViews(a, aOffset, b, bOffset, count);
}

export function compareRegions(
  a: Access,
  aOffset: number,
  b: Access,
  bOffset: number,
  count: number,
): number {
  scalars[0] = a.address + aOffset;
  scalars[1] = b.address + bOffset;
  scalars[2] = count;
  compareAt(a, b);
  return scalars[4];
}

function comparison(a: Bytes, aOffset: number, b: Bytes, bOffset: number, count: number): number {
  if (count === 0) return 0;
  if (isView(a)) {
    if (kindOf(a) === 'Uint8Array' && kindOf(b) === 'Uint8Array') {
      return compareArrays(a as Uint8Array, aOffset, b as Uint8Array, bOffset, count);
    }
  } else if (!isView(b)) {
    const first = accessOf(a);
    const second = accessOf(b);
    if (first !== NO_ACCESS && second !== NO_ACCESS)
      return compareRegions(first, aOffset, second, bOffset, count);
  }
  return compareViews(viewOf(a), aOffset, viewOf(b), bOffset, count);
}

/** The order of two ranges of `count` bytes. */
export function compareBytes(
  a: Bytes,
  aOffset: number,
  b: Bytes,
  bOffset: number,
  count: number,
): -1 | 0 | 1 {
  return signOf(comparison(a, aOffset, b, bOffset, count));
}

/** Where two ranges of `count` bytes first differ, counted from their starts, or -1. */
export function mismatchBytes(a: Bytes, aOffset: number, b: Bytes, bOffset: number, count: number): number {
  const index = Math.abs(comparison(a, aOffset, b, bOffset, count)) - 1;
  return index === 0 && fallback !== undefined
    ? fallback.locateMismatch(viewOf(a), aOffset, viewOf(b), bOffset, count)
    : index;
}

/** The order of two whole arrays, which it checks as it measures them. A prefix sorts first. */
export function compareWhole(a: Bytes, b: Bytes): -1 | 0 | 1 {
  const aSize = sizeOf(a, 'a');
  const bSize = sizeOf(b, 'b');
  const count = Math.min(aSize, bSize);
  // Without the detour through `comparison`, V8 has room to inline the whole call.
  const order =
    count > 0 && kindOf(a) === 'Uint8Array' && kindOf(b) === 'Uint8Array'
      ? compareArrays(a as Uint8Array, 0, b as Uint8Array, 0, count)
      : comparison(a, 0, b, 0, count);
  return signOf(order !== 0 ? order : aSize - bSize);
}

/** -1, 0 or 1, as a small integer. */
export function signOf(value: number): -1 | 0 | 1 {
  return value < 0 ? -1 : value > 0 ? 1 : 0;
}

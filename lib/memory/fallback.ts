// Fill, copy and compare without the addon, on V8's and Buffer's own methods. The ranges are valid.
//
// Buffer's methods read `length` or `byteLength`, which may be false or may run the caller's code. So they get the
// caller's array only if it has the engine's own accessor, and otherwise a new view.

import { Buffer } from 'node:buffer';
import { type BuiltIn, bufferMethod, withoutDropIn } from './buffer-methods';
import { intrinsic, TYPED_ARRAY } from './intrinsics';
import type { NativeMemory } from './native';
import type { Access } from './region';
import { compareBytewise } from './tiny';

type View = ArrayBufferView;
type Getter<Result> = (view: View) => Result;

const ByteArray = Uint8Array;
const { getPrototypeOf } = Object;
const { abs, min } = Math;
const BUFFER = Buffer.prototype;
const BYTE_ARRAY = Uint8Array.prototype;

const kindOf = intrinsic<Getter<string | undefined>>(TYPED_ARRAY, Symbol.toStringTag);
const arrayByteLength = intrinsic<Getter<number>>(TYPED_ARRAY, 'byteLength');
const arrayByteOffset = intrinsic<Getter<number>>(TYPED_ARRAY, 'byteOffset');
const arrayBuffer = intrinsic<Getter<ArrayBufferLike>>(TYPED_ARRAY, 'buffer');
const dataViewByteOffset = intrinsic<Getter<number>>(DataView.prototype, 'byteOffset');
const dataViewBuffer = intrinsic<Getter<ArrayBufferLike>>(DataView.prototype, 'buffer');
const hasOwn = intrinsic<BuiltIn<boolean>>(Object.prototype, 'hasOwnProperty');
const arrayFill = intrinsic<BuiltIn<void>>(TYPED_ARRAY, 'fill');
const arraySet = intrinsic<BuiltIn<void>>(TYPED_ARRAY, 'set');
const arrayCopyWithin = intrinsic<BuiltIn<void>>(TYPED_ARRAY, 'copyWithin');
const nodeFill = bufferMethod<void>('fill');
const nodeCopy = bufferMethod<number>('copy');
const nodeCompare = bufferMethod<-1 | 0 | 1>('compare');
const nodeCompareWhole = withoutDropIn<BuiltIn<-1 | 0 | 1>>(Buffer, 'compare');

/** Longer ranges go in pieces: Node 20 has no Uint8Array beyond 4 GiB, and some of its methods count in 32 bits. */
const PIECE = 2 ** 30;

/** Up to this many bytes a loop finds a difference sooner than halving the range does. */
const LOOP_MISMATCH = 64;

/** Where a view starts in its buffer. */
function byteOffsetIn(view: View): number {
  return kindOf(view) === undefined ? dataViewByteOffset(view) : arrayByteOffset(view);
}

function bytesAt(view: View, offset: number, count: number): Uint8Array {
  if (kindOf(view) === undefined)
    return new ByteArray(dataViewBuffer(view), dataViewByteOffset(view) + offset, count);
  return new ByteArray(arrayBuffer(view), arrayByteOffset(view) + offset, count);
}

// Once it has read an element V8 knows the array's class, and folds the questions that follow in the same `&&`.

function isByteArray(view: View): view is Uint8Array {
  return kindOf(view) === 'Uint8Array';
}

function isWholeByteArray(view: View, count: number): boolean {
  return isByteArray(view) && view[0] !== undefined && arrayByteLength(view) === count;
}

/** Whether `view` is a byte array whose `key` is the engine's own accessor. */
export function hasTrue(key: 'length' | 'byteLength', view: View): view is Uint8Array {
  if (!isByteArray(view) || view[0] === undefined) return false;
  const prototype = getPrototypeOf(view);
  return (prototype === BUFFER || prototype === BYTE_ARRAY) && !hasOwn(view, key);
}

/** Newer Nodes copy a part in native code, which needs no view. Older ones read `buffer`, to make the view. */
function copyReadsOnlyByteLength(): boolean {
  const probe = Buffer.alloc(4);
  let readsMore = false;
  for (const key of ['length', 'buffer', 'byteOffset'] as const) {
    const value = probe[key];
    const get = (): unknown => {
      readsMore = true;
      return value;
    };
    Object.defineProperty(probe, key, { get });
  }
  nodeCopy(probe, probe, 1, 2, 3);
  return !readsMore;
}

const COPIES_WITHOUT_VIEW = copyReadsOnlyByteLength();

/** To be copied into local constants, which V8 folds. */
export const builtIns = {
  arrayFill,
  arraySet,
  nodeCompare,
  nodeCompareWhole,
  PIECE,
  COPIES_WITHOUT_VIEW,
} as const;

function fillView(target: View, byte: number, offset: number, count: number): void {
  if (isByteArray(target)) arrayFill(target, byte, offset, offset + count);
  else fillInPieces(target, byte, offset, count);
}

function fillInPieces(target: View, byte: number, offset: number, count: number): void {
  for (let done = 0; done < count; done += PIECE) {
    arrayFill(bytesAt(target, offset + done, min(PIECE, count - done)), byte);
  }
}

/** The ranges may overlap. */
function copyViews(source: View, from: number, target: View, to: number, count: number): void {
  if (count > PIECE || !isByteArray(target)) copyInPieces(source, from, target, to, count);
  else if (isWholeByteArray(source, count)) arraySet(target, source, to);
  else copyPart(source, from, target, to, count, false);
}

/** `areOurs` says that the caller's code has never seen either view. */
export function copyPart(
  source: View,
  from: number,
  target: Uint8Array,
  to: number,
  count: number,
  areOurs: boolean,
): void {
  if (
    COPIES_WITHOUT_VIEW &&
    count <= PIECE &&
    (areOurs || (hasTrue('byteLength', source) && hasTrue('byteLength', target)))
  ) {
    nodeCopy(source, target, to, from, from + count);
  } else arraySet(target, bytesAt(source, from, count), to);
}

function copyInPieces(source: View, from: number, target: View, to: number, count: number): void {
  const backwards = count > PIECE && byteOffsetIn(target) + to > byteOffsetIn(source) + from;
  for (let done = 0; done < count; done += PIECE) {
    const size = min(PIECE, count - done);
    const start = backwards ? count - done - size : done;
    arraySet(bytesAt(target, to + start, size), bytesAt(source, from + start, size));
  }
}

/**
 * Repeats a pattern over a target with a true `length`. It does nothing and returns false if the pattern may lie in
 * the first period, since Node copies that with memcpy.
 */
export function repeatIfApart(
  target: Uint8Array,
  pattern: Uint8Array,
  period: number,
  offset: number,
  count: number,
): boolean {
  if (offset + count > PIECE || period > PIECE || pattern[0] === undefined || target[0] === undefined)
    return false;
  if (abs(arrayByteOffset(target) + offset - arrayByteOffset(pattern)) < period) {
    const buffer = arrayBuffer(pattern);
    // Two SharedArrayBuffer objects can be the same memory.
    if (buffer === arrayBuffer(target) || getPrototypeOf(buffer) !== ArrayBuffer.prototype) return false;
  }
  nodeFill(target, pattern, offset, offset + count);
  return true;
}

/** Repeats all `period` bytes of `pattern` over `count` bytes at `offset`. They may overlap. */
function repeatViews(target: View, pattern: View, period: number, offset: number, count: number): void {
  if (count === 0) return;
  if (
    isByteArray(pattern) &&
    hasTrue('length', target) &&
    repeatIfApart(target, pattern, period, offset, count)
  )
    return;
  repeatByDoubling(target, pattern, period, offset, count);
}

/** After the first period only the target is read. */
function repeatByDoubling(target: View, pattern: View, period: number, offset: number, count: number): void {
  copyViews(pattern, 0, target, offset, min(period, count));
  for (let done = period; done < count; done *= 2) {
    const size = min(done, count - done);
    if (isByteArray(target)) arrayCopyWithin(target, offset + done, offset, offset + size);
    else copyInPieces(target, offset, target, offset + done, size);
  }
}

/** The order of two ranges: -1, 0 or 1. */
function compareViews(a: View, aOffset: number, b: View, bOffset: number, count: number): number {
  if (isWholeByteArray(a, count) && isWholeByteArray(b, count)) return nodeCompareWhole(a, b);
  if (count <= PIECE && hasTrue('length', a) && hasTrue('length', b)) {
    return nodeCompare(a, b, bOffset, bOffset + count, aOffset, aOffset + count);
  }
  return compareInPieces(a, aOffset, b, bOffset, count);
}

function compareInPieces(a: View, aOffset: number, b: View, bOffset: number, count: number): number {
  let order = 0;
  for (let done = 0; done < count && order === 0; done += PIECE) {
    const size = min(PIECE, count - done);
    order = nodeCompareWhole(bytesAt(a, aOffset + done, size), bytesAt(b, bOffset + done, size));
  }
  return order;
}

/** The bytes of a Span are a view of our own. */
function compareRegions(a: Access, aOffset: number, b: Access, bOffset: number, count: number): number {
  return count > PIECE
    ? compareInPieces(a.readable, aOffset, b.readable, bOffset, count)
    : nodeCompare(a.readable, b.readable, bOffset, bOffset + count, aOffset, aOffset + count);
}

/** Where two unequal ranges first differ, counted from their starts. */
export function locateMismatch(a: View, aOffset: number, b: View, bOffset: number, count: number): number {
  let start = 0;
  let size = count;
  while (size > LOOP_MISMATCH) {
    const half = Math.floor(size / 2);
    if (compareViews(a, aOffset + start, b, bOffset + start, half) !== 0) size = half;
    else [start, size] = [start + half, size - half];
  }
  const position = abs(
    isByteArray(a) && isByteArray(b)
      ? compareBytewise(a, aOffset + start, b, bOffset + start, size)
      : compareBytewise(bytesAt(a, aOffset + start, size), 0, bytesAt(b, bOffset + start, size), 0, size),
  );
  // Another thread may have removed the difference meanwhile.
  return start + Math.max(position - 1, 0);
}

const scalars = new Float64Array(5);

/** The addon's functions. An address is an offset in the buffer. */
export const memory: NativeMemory = {
  scalars,
  fill: (target) => fillView(target, scalars[3], scalars[0], scalars[2]),
  fillAt(target: Access) {
    const offset = scalars[0] - target.address;
    arrayFill(target.writable, scalars[3], offset, offset + scalars[2]);
  },
  fillPattern: (target, pattern) => repeatViews(target, pattern, scalars[3], scalars[0], scalars[2]),
  copy: (source, target) => copyViews(source, scalars[0], target, scalars[1], scalars[2]),
  copyAt(source: Access, target: Access) {
    copyViews(
      source.readable,
      scalars[0] - source.address,
      target.writable,
      scalars[1] - target.address,
      scalars[2],
    );
  },
  compare(a, b) {
    scalars[4] = compareViews(a, scalars[0], b, scalars[1], scalars[2]);
  },
  compareAt(a: Access, b: Access) {
    scalars[4] = compareRegions(a, scalars[0] - a.address, b, scalars[1] - b.address, scalars[2]);
  },
  addressOf: byteOffsetIn,
};

// The one way to look at a caller's memory. Nothing here reads a property of the value or runs its code,
// so what is learnt stays true until the caller's code next runs.

import { badArgument, outOfBounds } from '../argument-errors';
import { ArgumentError } from '../errors';
import { intrinsic, TYPED_ARRAY } from './intrinsics';
import { native } from './native';
import { accessOf, type Region, type RegionInfo, regionOf } from './region';

/**
 * A Buffer, any typed array or DataView, an ArrayBuffer, a SharedArrayBuffer or a contiguous `Span`.
 * Offsets and lengths count bytes from the start of the view.
 */
export type Bytes = ArrayBufferView | ArrayBufferLike | Region;

type Getter<Result> = (receiver: unknown) => Result;

const ByteArray = Uint8Array;
const BufferView = DataView;
const { isView } = ArrayBuffer;
const { isSafeInteger } = Number;

const arrayKind = intrinsic<Getter<string | undefined>>(TYPED_ARRAY, Symbol.toStringTag);
const arrayLength = intrinsic<Getter<number>>(TYPED_ARRAY, 'length');
const arrayByteLength = intrinsic<Getter<number>>(TYPED_ARRAY, 'byteLength');
const arrayByteOffset = intrinsic<Getter<number>>(TYPED_ARRAY, 'byteOffset');
const arrayBuffer = intrinsic<Getter<ArrayBufferLike>>(TYPED_ARRAY, 'buffer');
const arrayKeys = intrinsic<Getter<unknown>>(TYPED_ARRAY, 'keys');
const dataViewByteLength = intrinsic<Getter<number>>(DataView.prototype, 'byteLength');
const dataViewByteOffset = intrinsic<Getter<number>>(DataView.prototype, 'byteOffset');
const dataViewBuffer = intrinsic<Getter<ArrayBufferLike>>(DataView.prototype, 'buffer');

let types: typeof import('node:util/types') | undefined;

function nodeTypes(): typeof import('node:util/types') {
  types ??= require('node:util/types') as typeof import('node:util/types');
  return types;
}

/** The class of a typed array, as in 'Float64Array' (a Buffer is a 'Uint8Array'); undefined for all else. */
export function kindOf(value: unknown): string | undefined {
  return arrayKind(value);
}

/** The number of elements of a typed array; 0 once it is detached or out of its buffer's bounds. */
export function lengthOf(array: ArrayBufferView): number {
  return arrayLength(array);
}

/** The number of bytes of a typed array; 0 once it is detached or out of its buffer's bounds. */
export function byteLengthOf(array: ArrayBufferView): number {
  return arrayByteLength(array);
}

/** Where a typed array starts in its buffer. */
export function byteOffsetOf(array: ArrayBufferView): number {
  return arrayByteOffset(array);
}

/** The buffer of a typed array. */
export function bufferOf(array: ArrayBufferView): ArrayBufferLike {
  return arrayBuffer(array);
}

/** Whether a typed array's buffer was detached, or shrunk so that the array no longer fits. */
export function isDetached(array: ArrayBufferView): boolean {
  if (arrayLength(array) !== 0) return false;
  try {
    arrayKeys(array);
    return false;
  } catch {
    return true;
  }
}

/** Whether a view lies in a SharedArrayBuffer, which nothing can detach or shrink. */
export function isShared(view: ArrayBufferView): boolean {
  return nodeTypes().isSharedArrayBuffer(arrayKind(view) ? arrayBuffer(view) : dataViewBuffer(view));
}

/**
 * The address of a view's first byte. It holds while the view is reachable and keeps its length.
 * A small array that lived on the JavaScript heap is moved off it for good.
 *
 * Without the addon it is the view's byteOffset, as if every buffer began at 0. Views that overlap then seem to, by
 * the right distance, and others may seem to as well.
 */
export function addressOf(view: ArrayBufferView): number {
  return native.addressOf(view);
}

/** The error for memory that is gone. */
export function detachedError(name: string): ArgumentError {
  return new ArgumentError(`${name} must be live memory, but its buffer was detached or shrunk`);
}

function ofArray(spanName: string | undefined): string {
  return spanName === undefined ? '' : ` of '${spanName}'`;
}

/** The error for a write to a read-only Span. */
export function readOnlyError(name: string, spanName?: string): ArgumentError {
  return new ArgumentError(`${name} must be writable, got a read-only Span${ofArray(spanName)}`);
}

/** The error for a Span with gaps or in another order, where plain bytes are needed. */
export function stridedError(name: string, spanName: string | undefined): ArgumentError {
  return new ArgumentError(
    `${name} must be contiguous, got a strided Span${ofArray(spanName)}. ` +
      'Copy its elements first, with toTypedArray() or copyTo()',
  );
}

/** Throws unless a Span's memory is still there. Its address then holds until the caller's code next runs. */
export function checkLive(region: RegionInfo, name: string): void {
  // A view of fixed length has all its elements or none, and reading one is quicker than asking for its length.
  if (region.bytes[0] === undefined) checkEmptyIsLive(region, name);
}

function checkEmptyIsLive(region: RegionInfo, name: string): void {
  if (region.byteLength !== 0 || isDetached(region.bytes)) {
    throw detachedError(region.name === undefined ? name : `'${region.name}'`);
  }
}

/** A new plain, fixed-length view of `count` bytes at `offset` of a byte array. The range must be valid. */
export function subview(bytes: Uint8Array, offset: number, count: number): Uint8Array {
  return new ByteArray(arrayBuffer(bytes), arrayByteOffset(bytes) + offset, count);
}

/** The number of bytes in any `Bytes`, or a typed error that calls the value `name`. */
export function sizeOf(value: unknown, name: string, writing = false): number {
  // Once it has read an element V8 knows the array's class, and inlines the getter.
  if (arrayKind(value) === 'Uint8Array' && (value as Uint8Array)[0] !== undefined) return arrayLength(value);
  return otherSizeOf(value, name, writing);
}

function otherSizeOf(value: unknown, name: string, writing: boolean): number {
  const size = viewSizeOf(viewFor(value, writing));
  return size !== 0 ? size : unusualSizeOf(value, name, writing);
}

/** A view itself, or the bytes of a Span that allows the use. An empty view for all else. */
export function viewFor(value: unknown, writing: boolean): ArrayBufferView {
  if (isView(value)) return value;
  const access = accessOf(value);
  return writing ? access.writable : access.readable;
}

/** The number of bytes of a typed array or DataView; 0 if its memory is gone. */
export function viewSizeOf(view: ArrayBufferView): number {
  return arrayKind(view) === undefined ? dataViewSizeOf(view) : arrayByteLength(view);
}

function dataViewSizeOf(view: ArrayBufferView): number {
  try {
    return dataViewByteLength(view);
  } catch {
    return 0;
  }
}

function unusualSizeOf(value: unknown, name: string, writing: boolean): number {
  const region = regionOf(value);
  if (region !== undefined) {
    if (!region.contiguous) throw stridedError(name, region.name);
    if (writing && !region.writable) throw readOnlyError(name, region.name);
    checkLive(region, name);
    return region.byteLength;
  }
  if (arrayKind(value) !== undefined) {
    if (isDetached(value as ArrayBufferView)) throw detachedError(name);
    return arrayByteLength(value);
  }
  if (!isView(value) && !nodeTypes().isAnyArrayBuffer(value)) {
    throw badArgument(name, 'a Buffer, typed array, DataView, ArrayBuffer or Span', value);
  }
  try {
    return dataViewByteLength(viewOf(value as Bytes));
  } catch {
    throw detachedError(name);
  }
}

/** A typed array or DataView of exactly the bytes of a value that `sizeOf` accepts. */
export function viewOf(value: Bytes): ArrayBufferView {
  // A DataView, since Node 20 allows a buffer of more than 2^32 bytes but no Uint8Array of it.
  return isView(value) ? value : (regionOf(value)?.bytes ?? new BufferView(value as ArrayBufferLike));
}

/**
 * The bytes of any `Bytes` as a Uint8Array, or a typed error that calls the value `name`. A Uint8Array or
 * Buffer comes back as it is, so measure the result with `lengthOf` and call none of its methods.
 */
export function bytesOf(value: unknown, name: string, writing = false): Uint8Array {
  const size = sizeOf(value, name, writing);
  const view = viewOf(value as Bytes);
  const kind = arrayKind(view);
  if (kind === 'Uint8Array') return view as Uint8Array;
  try {
    return kind === undefined
      ? new ByteArray(dataViewBuffer(view), dataViewByteOffset(view), size)
      : subview(view as Uint8Array, 0, size);
  } catch {
    throw badArgument(name, 'no longer than buffer.constants.MAX_LENGTH bytes', value);
  }
}

/** Like `bytesOf`, but always a new plain, fixed-length Uint8Array, whose own properties can be trusted. */
export function plainBytesOf(value: unknown, name: string, writing = false): Uint8Array {
  const bytes = bytesOf(value, name, writing);
  return subview(bytes, 0, arrayLength(bytes));
}

/** Throws an ArgumentError unless `value` is an integer. */
export function checkInteger(value: unknown, name: string): asserts value is number {
  if (!Number.isInteger(value)) throw badArgument(name, 'an integer', value);
}

/** Whether `count` bytes at `offset` lie within `length`. False for anything but integers. */
export function isRange(offset: unknown, count: unknown, length: number): boolean {
  return (
    isSafeInteger(offset) &&
    isSafeInteger(count) &&
    (offset as number) >= 0 &&
    (count as number) >= 0 &&
    (offset as number) + (count as number) <= length
  );
}

/** What an operation calls an array and the two numbers of a range in it. */
export interface RangeNames {
  readonly array: string;
  readonly offset: string;
  readonly count: string;
}

/**
 * Throws unless `isRange`: an ArgumentError for what is no integer, else a BoundsError.
 * If `owner` is a named Span, the error carries that name.
 */
export function checkRange(
  offset: unknown,
  count: unknown,
  length: number,
  names: RangeNames,
  owner?: unknown,
): void {
  if (isRange(offset, count, length)) return;
  checkInteger(offset, names.offset);
  checkInteger(count, names.count);
  throw outOfBounds({ array: regionOf(owner)?.name ?? names.array, index: offset, count, length });
}

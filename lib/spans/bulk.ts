// Work on all elements of a Span at once, by the quickest route: a loop, a built-in or the addon.
//
// A typed array that matches the Span is used as it is, since a Layout for it would cost more than a short job.

import { badArgument, cannotAllocate } from '../argument-errors';
import { ArgumentError } from '../errors';
import { checkLive, kindOf, lengthOf, readOnlyError } from '../memory/bytes';
import { intrinsic, TYPED_ARRAY } from '../memory/intrinsics';
import { regionOf } from '../memory/region';
import { compareViews, copyViews, copyWhole, repeatBytes } from '../memory/routes';
import type { ElementType } from '../scalar-types';
import { adoptAs } from './adopt';
import { type Scalar, type Storage, toStored } from './elements';
import { Layout } from './layout';
import { formatShape, sameShape } from './shapes';
import { copyShort, equalShort, fillShort, gatherShort, isShort } from './short';
import { Comparison, copyStrided, copyStridedToArray, equalStrided, equalStridedToArray } from './strided';

type ArrayFill = (target: Storage, value: number | bigint, start: number, end: number) => void;
type Allocator = new (length: number) => Storage;

const arrayFill = intrinsic<ArrayFill>(TYPED_ARRAY, 'fill');

/** Up to this many bytes V8's `fill` beats the addon, unless the memory is shared. Set by bench/sweep. */
const BUILT_IN_FILL = 32768;
/** And up to this many elements a loop beats that. */
const LOOP_FILL = 8;

function checkWritable(layout: Layout, argument: string): void {
  if (!layout.writable) throw readOnlyError(layout.name === undefined ? argument : layout.label);
  checkLive(layout, argument);
}

/** Whether `value` is a typed array of the class and the length of `layout`, and not empty. */
function isMatchingArray(value: unknown, layout: Layout): value is Storage & ArrayBufferView {
  // Once it has read an element V8 knows the array's class, and inlines the getter.
  return (
    kindOf(value) === layout.element.kind &&
    (value as Storage)[0] !== undefined &&
    lengthOf(value as ArrayBufferView) === layout.length
  );
}

/** The Layout of a Span, or of a typed array, which takes the shape of `model` if it has as many elements. */
function operandOf(value: unknown, argument: string, model: Layout): Layout {
  const region = regionOf(value);
  if (Layout.is(region)) return region;
  if (kindOf(value) === undefined) throw badArgument(argument, 'a Span or a typed array', value);
  const shape = lengthOf(value as ArrayBufferView) === model.length ? model.shape : undefined;
  return adoptAs(value, argument, shape);
}

/** Copies between live Layouts of one shape and element size, as if through a third. */
function transfer(source: Layout, target: Layout): void {
  if (source.length === 0) return;
  if (source.contiguous && target.contiguous) {
    copyWhole(source.bytes, target.bytes, source.byteLength);
    return;
  }
  if (isShort(source.geometry) && copyShort(source, target.storage, target.origin, target.strides)) return;
  if (copyStrided(source, target)) return;
  const temporary = Layout.allocate(source.type, source.shape);
  copyStrided(source, temporary);
  copyStrided(temporary, target);
}

/** Copies a live Layout to a matching array. False if it is strided and overlaps that, and nothing was copied. */
function transferToArray(source: Layout, target: Storage & ArrayBufferView): boolean {
  const { geometry } = source;
  if (source.isWhole) {
    copyWhole(source.storage as typeof target, target, source.byteLength);
    return true;
  }
  if (isShort(geometry) && copyShort(source, target, 0, geometry.packedStrides)) return true;
  if (!source.contiguous) return copyStridedToArray(source, target);
  copyViews(source.bytes, 0, target, 0, source.byteLength);
  return true;
}

/** The same elements in a new typed array. */
export function toArray(source: Layout): Storage {
  checkLive(source, 'span');
  let target: Storage;
  try {
    target = new (source.backing.Class as unknown as Allocator)(source.length);
  } catch (cause) {
    throw cannotAllocate('shape', `${formatShape(source.shape)} of ${source.type}`, cause);
  }
  if (source.length === 0 || (isShort(source.geometry) && gatherShort(source, target))) return target;
  transferToArray(source, target as Storage & ArrayBufferView);
  return target;
}

/** `value` is as the caller gave it. */
export function copy(source: Layout, value: unknown): void {
  checkLive(source, 'span');
  if (isMatchingArray(value, source) && transferToArray(source, value)) return;
  const target = operandOf(value, 'target', source);
  checkWritable(target, 'target');
  if (source.backing.Class !== target.backing.Class) {
    throw new ArgumentError(`target must have ${source.type} elements, got ${target.type}`);
  }
  if (!sameShape(source.shape, target.shape)) {
    throw new ArgumentError(
      `target must have the shape ${formatShape(source.shape)}, got ${formatShape(target.shape)}`,
    );
  }
  transfer(source, target);
}

const singleElements: Partial<Record<ElementType, Layout>> = Object.create(null);

export function fill(target: Layout, value: unknown): void {
  checkWritable(target, 'span');
  const { type, element, length, contiguous, byteLength, origin } = target;
  if (!element.accepts(value)) throw badArgument('value', element.expected, value);
  if (length === 0) return;
  const stored = toStored(element, value as Scalar);
  if (isShort(target.geometry) && (length <= LOOP_FILL || !contiguous)) {
    fillShort(target, stored);
  } else if (contiguous && byteLength <= BUILT_IN_FILL && !target.backing.isShared) {
    arrayFill(target.storage, stored, origin, origin + length);
  } else {
    singleElements[type] ??= Layout.allocate(type, [1]);
    const single = singleElements[type];
    element.store(single.storage, 0, value as never);
    if (contiguous) repeatBytes(target.bytes, single.bytes, single.byteLength, 0, byteLength);
    else copyStrided(single, target);
  }
}

function comparisonOf(a: ElementType, b: ElementType): Comparison {
  if (a === 'float' || a === 'double') return Comparison.Floats;
  return a === 'bool' || b === 'bool' ? Comparison.Truth : Comparison.Bits;
}

/** `value` is as the caller gave it. */
export function equal(a: Layout, value: unknown): boolean {
  checkLive(a, 'span');
  if (isMatchingArray(value, a)) {
    const comparison = comparisonOf(a.type, a.type);
    if (comparison !== Comparison.Truth && isShort(a.geometry)) {
      return equalShort(a, value, 0, a.geometry.packedStrides);
    }
    if (comparison === Comparison.Bits && a.contiguous)
      return compareViews(a.bytes, 0, value, 0, a.byteLength) === 0;
    return equalStridedToArray(a, value, comparison);
  }
  const b = operandOf(value, 'other', a);
  checkLive(b, 'other');
  if (a.backing.Class !== b.backing.Class || !sameShape(a.shape, b.shape)) return false;
  if (a.length === 0) return true;
  const comparison = comparisonOf(a.type, b.type);
  if (comparison !== Comparison.Truth && isShort(a.geometry))
    return equalShort(a, b.storage, b.origin, b.strides);
  if (comparison === Comparison.Bits && a.contiguous && b.contiguous) {
    return compareViews(a.bytes, 0, b.bytes, 0, a.byteLength) === 0;
  }
  return equalStrided(a, b, comparison);
}

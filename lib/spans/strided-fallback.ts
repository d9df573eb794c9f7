// Strided copies and comparisons without the addon. The operands are live, of one element size, and not empty.

import { bufferOf, byteOffsetOf, isShared } from '../memory/bytes';
import type { Storage } from './elements';
import type { Layout } from './layout';

/** Elements that lie at `strides` from `origin` in a typed array. */
export interface Strided {
  readonly storage: Storage;
  readonly origin: number;
  readonly strides: readonly number[];
}

/** One dimension of two arrays. */
interface Axis {
  readonly length: number;
  readonly a: number;
  readonly b: number;
}

/** Works on one line of two arrays, which start at `aAt` and `bAt`. False ends the job. */
type Line = (aAt: number, bAt: number, axis: Axis) => boolean;

/** A line shorter than this costs more to start than to walk, so a longer dimension goes innermost. */
const SHORT_LINE = 8;

/** The elements of a line that are taken at a time, so that neighbouring lines find its memory still cached. */
const PIECE = 256;

/** Integers of each size, since JavaScript need not keep the bits of a NaN. */
const BITS = { 1: Uint8Array, 2: Uint16Array, 4: Int32Array, 8: BigInt64Array } as const;

/** The axes of more than one element, innermost first. A single element in `a` stands for all. */
function axesOf(a: Layout, b: Strided, shape: readonly number[]): Axis[] {
  const axes = shape
    .map((length, i) => ({ length, a: a.length === 1 ? 0 : a.strides[i], b: b.strides[i] }))
    .filter(({ length }) => length > 1)
    .sort((x, y) => x.b - y.b);
  while (axes.length < 2) axes.push({ length: 1, a: 0, b: 0 });
  if (axes[0].length < SHORT_LINE && axes[1].length > axes[0].length) [axes[0], axes[1]] = [axes[1], axes[0]];
  return axes;
}

function walk(axes: readonly Axis[], depth: number, aAt: number, bAt: number, line: Line): boolean {
  const { length, a, b } = axes[depth];
  if (depth > 1) {
    for (let i = 0; i < length; i++) if (!walk(axes, depth - 1, aAt + i * a, bAt + i * b, line)) return false;
    return true;
  }
  const [inner] = axes;
  const step = length > 1 && (a < inner.a || b < inner.b) ? PIECE : inner.length;
  for (let done = 0; done < inner.length; done += step) {
    const piece = { length: Math.min(step, inner.length - done), a: inner.a, b: inner.b };
    for (let i = 0; i < length; i++) {
      if (!line(aAt + done * inner.a + i * a, bAt + done * inner.b + i * b, piece)) return false;
    }
  }
  return true;
}

/** The bits of `extent` elements from the first one. */
function bitsOf({ storage, origin }: Strided, extent: number, size: number): Storage & ArrayBufferView {
  const array = storage as Storage & ArrayBufferView;
  const Class = BITS[size as 1];
  return new Class(bufferOf(array) as ArrayBuffer, byteOffsetOf(array) + origin * size, extent);
}

/** Two SharedArrayBuffer objects can be the same memory, and then a byte has the same offset in both. */
function mayOverlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  if (a.byteOffset >= b.byteOffset + b.byteLength || b.byteOffset >= a.byteOffset + a.byteLength)
    return false;
  return a.buffer === b.buffer || (isShared(a) && isShared(b));
}

/** Copies nothing and returns false if the two may overlap. */
export function copyByLoops(source: Layout, target: Strided, shape: readonly number[]): boolean {
  const axes = axesOf(source, target, shape);
  const extentIn = (side: 'a' | 'b'): number => axes.reduce((sum, it) => sum + (it.length - 1) * it[side], 1);
  const from = bitsOf(source, extentIn('a'), source.elementSize);
  const to = bitsOf(target, extentIn('b'), source.elementSize);
  if (mayOverlap(from, to)) return false;
  return walk(axes, axes.length - 1, 0, 0, (aAt, bAt, axis) => copyLine(from, aAt, to, bAt, axis));
}

function copyLine(source: Storage, from: number, target: Storage, to: number, { length, a, b }: Axis): true {
  for (let i = 0; i < length; i++, from += a, to += b) target[to] = source[from];
  return true;
}

/** Whether the values are the same, where NaN equals NaN. With `asTruth`, only whether each is zero counts. */
export function equalByLoops(first: Layout, second: Strided, asTruth: boolean): boolean {
  const axes = axesOf(first, second, first.shape);
  const [xs, ys] = [first.storage, second.storage];
  return walk(axes, axes.length - 1, first.origin, second.origin, (aAt, bAt, { length, a, b }) => {
    for (let i = 0; i < length; i++, aAt += a, bAt += b) {
      const x = xs[aAt];
      const y = ys[bAt];
      if (x !== y && !(asTruth ? x !== 0 && y !== 0 : Number.isNaN(x) && Number.isNaN(y))) return false;
    }
    return true;
  });
}

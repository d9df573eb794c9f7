// Strided copies and comparisons in the addon, if there is one. The operands are live, of one element size, and not empty.

import { addon } from '../addon';
import type { Storage } from './elements';
import type { Layout } from './layout';
import { copyByLoops, equalByLoops, type Strided } from './strided-fallback';

/**
 * A call takes its numbers from `descriptor` and leaves its result there; `Descriptor` of
 * native/spans/binding.cc gives the order. It reads `b` only if the descriptor has no address for it. Otherwise
 * its arguments only keep the memory reachable.
 */
interface Native {
  readonly descriptor: Float64Array;
  copy(b: object, a: object): void;
  equal(b: object, a: object): void;
}

const native = (addon as { spans: Native } | undefined)?.spans;
const { descriptor, copy, equal } = native ?? ({} as Native);

/** `Comparison` of native/spans/strided.h. */
export enum Comparison {
  Bits,
  Floats,
  Truth,
}

/** Describes `a` with the shape of the job. A single element stands for all. */
function describe(a: Layout, shape: readonly number[], bStrides: readonly number[]): void {
  descriptor[1] = a.elementSize;
  descriptor[3] = a.address;
  descriptor[4] = a.capacity;
  descriptor[7] = shape.length;
  for (let dimension = 0, at = 8; dimension < shape.length; dimension++) {
    descriptor[at++] = shape[dimension];
    descriptor[at++] = a.length === 1 ? 0 : a.strides[dimension];
    descriptor[at++] = bStrides[dimension];
  }
}

function describeLayouts(a: Layout, b: Layout): void {
  describe(a, b.shape, b.strides);
  descriptor[5] = b.address;
  descriptor[6] = b.capacity;
}

function describeWithArray(a: Layout): void {
  describe(a, a.shape, a.geometry.packedStrides);
  descriptor[5] = 0;
}

function packed(storage: Storage, model: Layout): Strided {
  return { storage, origin: 0, strides: model.geometry.packedStrides };
}

function result(): boolean {
  if (descriptor[0] < 0) throw new Error('fluxbuf described an array that leaves its memory');
  return descriptor[0] === 1;
}

/** Copies nothing and returns false if the two overlap. */
export function copyStrided(source: Layout, target: Layout): boolean {
  if (native === undefined) return copyByLoops(source, target, target.shape);
  describeLayouts(source, target);
  copy(target, source);
  return result();
}

/** The same, to a typed array in row-major order. */
export function copyStridedToArray(source: Layout, target: Storage): boolean {
  if (native === undefined) return copyByLoops(source, packed(target, source), source.shape);
  describeWithArray(source);
  copy(target, source);
  return result();
}

export function equalStrided(a: Layout, b: Layout, comparison: Comparison): boolean {
  if (native === undefined) return equalByLoops(a, b, comparison === Comparison.Truth);
  describeLayouts(a, b);
  descriptor[2] = comparison;
  equal(b, a);
  return result();
}

/** The same, with a typed array in row-major order. */
export function equalStridedToArray(a: Layout, b: Storage, comparison: Comparison): boolean {
  if (native === undefined) return equalByLoops(a, packed(b, a), comparison === Comparison.Truth);
  describeWithArray(a);
  descriptor[2] = comparison;
  equal(b, a);
  return result();
}

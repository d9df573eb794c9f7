// The part of a Layout that does not depend on where its memory is. It never changes, so views share it: all
// the rows of a matrix have one Geometry, which is what makes a row cheap to take.

import { rowMajorStrides } from './shapes';

/** The greatest small integer that V8 has on every platform. */
export const SMALL_LIMIT = 2 ** 30 - 1;

const UNIT_STRIDE: readonly number[] = [1];
const ZERO_BOUND: readonly number[] = [0];

export class Geometry {
  // Declared, not defined: a field that starts as undefined loses V8's knowledge of its type.
  declare readonly shape: readonly number[];
  /** The distance between neighbours in each dimension, in elements. Never negative. */
  declare readonly strides: readonly number[];
  /** The first index of each dimension. */
  declare readonly lowerBounds: readonly number[];
  /** The number of elements. */
  declare readonly length: number;
  /** The number of elements from the first to the last, gaps included. */
  declare readonly extent: number;
  declare readonly contiguous: boolean;
  /** Whether every index is at most SMALL_LIMIT in magnitude. */
  declare readonly hasSmallIndices: boolean;
  declare private packed: readonly number[] | undefined;
  declare private lower: Geometry[] | undefined;
  declare private reversed: Geometry | undefined;

  constructor(shape: readonly number[], strides: readonly number[], lowerBounds: readonly number[]) {
    let length = 1;
    let last = 0;
    let contiguous = true;
    let small = true;
    for (let dimension = shape.length - 1; dimension >= 0; dimension--) {
      const count = shape[dimension];
      if (count > 1 && strides[dimension] !== length) contiguous = false;
      if (Math.abs(lowerBounds[dimension]) + count > SMALL_LIMIT) small = false;
      length *= count;
      last += (count - 1) * strides[dimension];
    }
    this.shape = shape;
    this.strides = strides;
    this.lowerBounds = lowerBounds;
    this.length = length;
    this.extent = length === 0 ? 0 : last + 1;
    this.contiguous = contiguous || length === 0;
    this.hasSmallIndices = small;
    this.packed = shape.length === 1 ? UNIT_STRIDE : undefined;
    this.lower = undefined;
    this.reversed = undefined;
  }

  /** Contiguous, with indices from 0. */
  static rowMajor(shape: readonly number[]): Geometry {
    if (shape.length === 1) return new Geometry(shape, UNIT_STRIDE, ZERO_BOUND);
    return new Geometry(
      shape,
      rowMajorStrides(shape),
      shape.map(() => 0),
    );
  }

  /** The strides that its shape would have in row-major order without gaps. */
  get packedStrides(): readonly number[] {
    this.packed ??= rowMajorStrides(this.shape);
    return this.packed;
  }

  /** The same, with `length` entries in the first dimension. */
  withLength(length: number): Geometry {
    const shape = this.shape.length === 1 ? [length] : this.shape.with(0, length);
    return new Geometry(shape, this.strides, this.lowerBounds);
  }

  without(dimension: number): Geometry {
    this.lower ??= [];
    this.lower[dimension] ??= new Geometry(
      this.shape.toSpliced(dimension, 1),
      this.strides.toSpliced(dimension, 1),
      this.lowerBounds.toSpliced(dimension, 1),
    );
    return this.lower[dimension];
  }

  transposed(): Geometry {
    if (this.reversed === undefined) {
      const { shape, strides, lowerBounds } = this;
      this.reversed = new Geometry(shape.toReversed(), strides.toReversed(), lowerBounds.toReversed());
      // Otherwise repeated transposition would grow a chain that its first link keeps alive.
      this.reversed.reversed = this;
    }
    return this.reversed;
  }
}

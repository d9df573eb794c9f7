import { badArgument, cannotAllocate, outOfBounds } from '../argument-errors';
import { ARRAY_CLASSES, type ElementType } from '../element-types';
import { ArgumentError, type BoundsError } from '../errors';
import { addressOf, bufferOf, byteOffsetOf, checkInteger, checkLive } from '../memory/bytes';
import type { RegionInfo } from '../memory/region';
import type { Cells } from './elements';
import { formatShape, product, rowMajorStrides } from './shapes';

/** What a view inherits from the Span that it is taken of, unless it says otherwise. */
export interface Traits {
  readonly name: string | undefined;
  readonly type: ElementType;
  readonly writable: boolean;
  readonly shape: readonly number[];
  /** The distance between neighbours in each dimension, in elements. Never negative. */
  readonly strides: readonly number[];
  /** The first index of each dimension. */
  readonly lowerBounds: readonly number[];
}

export type CellsClass = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Cells;

/** Where some memory starts. Asking a view for these costs more than the rest of a Layout. */
interface Start {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly address: number;
}

const ByteArray: CellsClass = Uint8Array;

/**
 * Where the elements of a Span are. Nothing in it changes or reaches the caller. Its views are plain and of
 * fixed length, so they become empty as a whole once any of their memory is gone.
 */
export class Layout implements RegionInfo, Traits, Start {
  // Declared, not defined: a field that starts as undefined loses V8's knowledge of its type.
  declare readonly name: string | undefined;
  declare readonly type: ElementType;
  declare readonly writable: boolean;
  declare readonly shape: readonly number[];
  declare readonly strides: readonly number[];
  declare readonly lowerBounds: readonly number[];
  declare readonly length: number;
  declare readonly elementSize: number;
  declare readonly contiguous: boolean;
  declare readonly bytes: Uint8Array;
  declare readonly byteLength: number;
  declare readonly buffer: ArrayBufferLike;
  declare readonly byteOffset: number;
  declare readonly address: number;
  /** The memory of `bytes`, as elements. */
  declare readonly cells: Cells;
  readonly #genuine = true;

  /** The memory at `start` is live and aligned, and holds every element, the first at element `origin`. */
  private constructor(start: Start, origin: number, traits: Traits) {
    const { shape, strides, type } = traits;
    const ArrayClass = ARRAY_CLASSES[type];
    const size = ArrayClass.BYTES_PER_ELEMENT;
    let length = 1;
    let last = 0;
    let contiguous = true;
    for (let dimension = shape.length - 1; dimension >= 0; dimension--) {
      if (shape[dimension] > 1 && strides[dimension] !== length) contiguous = false;
      length *= shape[dimension];
      last += (shape[dimension] - 1) * strides[dimension];
    }
    const extent = length === 0 ? 0 : last + 1;
    const skipped = length === 0 ? 0 : origin * size;
    const { buffer } = start;
    const byteOffset = start.byteOffset + skipped;
    const bytes = new ByteArray(buffer, byteOffset, extent * size) as Uint8Array;

    this.name = traits.name;
    this.type = type;
    this.writable = traits.writable;
    this.shape = shape;
    this.strides = strides;
    this.lowerBounds = traits.lowerBounds;
    this.length = length;
    this.elementSize = size;
    this.contiguous = contiguous || length === 0;
    this.bytes = bytes;
    this.byteLength = extent * size;
    this.buffer = buffer;
    this.byteOffset = byteOffset;
    this.address = start.address + skipped;
    this.cells =
      ArrayClass === ByteArray ? bytes : new (ArrayClass as CellsClass)(buffer, byteOffset, extent);
  }

  /** Whether `value` was made here, so that its address can be trusted. */
  static is(value: unknown): value is Layout {
    return typeof value === 'object' && value !== null && #genuine in value;
  }

  /** Row-major elements that fill `memory`. */
  static over(
    memory: Uint8Array,
    type: ElementType,
    shape: readonly number[],
    name?: string,
    writable = true,
  ): Layout {
    const strides = rowMajorStrides(shape);
    const start = { buffer: bufferOf(memory), byteOffset: byteOffsetOf(memory), address: addressOf(memory) };
    return new Layout(start, 0, { name, type, writable, shape, strides, lowerBounds: shape.map(() => 0) });
  }

  /** Row-major elements in new, zeroed memory. */
  static allocate(type: ElementType, shape: readonly number[], name?: string): Layout {
    let memory: Uint8Array;
    try {
      memory = new Uint8Array(product(shape) * ARRAY_CLASSES[type].BYTES_PER_ELEMENT);
    } catch (cause) {
      throw cannotAllocate('shape', `${formatShape(shape)} of ${type}`, cause);
    }
    return Layout.over(memory, type, shape, name);
  }

  /** What an argument error calls the Span. */
  get label(): string {
    return this.name === undefined ? 'span' : `'${this.name}'`;
  }

  /** Another view of the same memory, from element `origin` of this one. A new type must have the same size. */
  derive(changes: Partial<Traits>, origin = 0): Layout {
    checkLive(this, 'span');
    return new Layout(this, origin, {
      name: changes.name ?? this.name,
      type: changes.type ?? this.type,
      writable: changes.writable ?? this.writable,
      shape: changes.shape ?? this.shape,
      strides: changes.strides ?? this.strides,
      lowerBounds: changes.lowerBounds ?? this.lowerBounds,
    });
  }

  slice(start: unknown, end: unknown): Layout {
    checkInteger(start, 'start');
    checkInteger(end, 'end');
    const first = this.lowerBounds[0];
    if (start < first || end < start || end > first + this.shape[0]) {
      throw this.violation(0, start, end - start);
    }
    return this.derive({ shape: this.shape.with(0, end - start + 0) }, (start - first) * this.strides[0]);
  }

  pick(dimension: number, index: unknown): Layout {
    if (this.shape.length < 2) {
      throw new ArgumentError(`${this.label} must have at least 2 dimensions, got 1. Use get() or slice()`);
    }
    this.checkDimension(dimension);
    const changes = {
      shape: this.shape.toSpliced(dimension, 1),
      strides: this.strides.toSpliced(dimension, 1),
      lowerBounds: this.lowerBounds.toSpliced(dimension, 1),
    };
    return this.derive(changes, this.step(dimension, index));
  }

  transpose(): Layout {
    return this.derive({
      shape: this.shape.toReversed(),
      strides: this.strides.toReversed(),
      lowerBounds: this.lowerBounds.toReversed(),
    });
  }

  rebase(lowerBounds: readonly number[]): Layout {
    this.checkRank(lowerBounds.length, 'lower bound');
    lowerBounds.forEach((bound, dimension) => {
      if (!Number.isSafeInteger(bound) || !Number.isSafeInteger(bound + this.shape[dimension])) {
        throw badArgument(`lowerBounds[${dimension}]`, 'such that every index is a safe integer', bound);
      }
    });
    return this.derive({ lowerBounds });
  }

  /** The place in `cells` of an element. Throws unless the memory is live and each index is in its dimension. */
  locate(indices: readonly unknown[]): number {
    checkLive(this, 'span');
    this.checkRank(indices.length, 'index');
    let at = 0;
    for (let dimension = 0; dimension < indices.length; dimension++) {
      at += this.step(dimension, indices[dimension]);
    }
    return at;
  }

  checkDimension(dimension: unknown): void {
    checkInteger(dimension, 'dimension');
    const rank = this.shape.length;
    if (dimension < 0 || dimension >= rank) {
      throw outOfBounds({ array: `${this.name ?? 'span'}.shape`, index: dimension, length: rank });
    }
  }

  private checkRank(count: number, noun: string): void {
    if (count === this.shape.length) return;
    throw new ArgumentError(
      `${this.label} takes one ${noun} for each dimension of ${formatShape(this.shape)}, got ${count}`,
    );
  }

  private step(dimension: number, index: unknown): number {
    checkInteger(index, 'index');
    const position = index - this.lowerBounds[dimension];
    if (position < 0 || position >= this.shape[dimension]) throw this.violation(dimension, index);
    return position * this.strides[dimension];
  }

  private violation(dimension: number, index: number, count?: number): BoundsError {
    const first = this.lowerBounds[dimension];
    return outOfBounds(
      { array: this.name ?? 'span', index, length: this.shape[dimension], dimension, count },
      first === 0 ? undefined : `its indices start at ${first}`,
    );
  }
}

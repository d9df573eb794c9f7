import { badArgument, cannotAllocate, outOfBounds } from '../argument-errors';
import { ArgumentError, type BoundsError } from '../errors';
import { checkInteger, checkLive } from '../memory/bytes';
import type { RegionInfo } from '../memory/region';
import { type ElementType, SCALAR_TYPES } from '../scalar-types';
import { Backing } from './backing';
import { ELEMENTS, type Element, type Storage } from './elements';
import { Geometry, SMALL_LIMIT } from './geometry';
import { formatShape, product } from './shapes';

/** What a view inherits from the Span that it is taken of. */
interface Attributes {
  readonly name: string | undefined;
  readonly type: ElementType;
  readonly element: Element;
  readonly writable: boolean;
}

/** Where the elements of a Span are: a Geometry at an origin in a Backing. Nothing in it changes or reaches the caller. */
export class Layout implements RegionInfo, Attributes {
  // Declared, not defined: a field that starts as undefined loses V8's knowledge of its type.
  declare readonly name: string | undefined;
  declare readonly type: ElementType;
  declare readonly element: Element;
  declare readonly writable: boolean;
  declare readonly backing: Backing;
  /** The offset in `storage` of the first element. */
  declare readonly origin: number;
  declare readonly geometry: Geometry;
  declare readonly shape: readonly number[];
  declare readonly contiguous: boolean;
  declare readonly bytes: Uint8Array;
  declare readonly byteLength: number;
  declare readonly address: number;
  readonly #genuine = true;

  /** The backing is live, and holds every element. */
  private constructor(backing: Backing, origin: number, geometry: Geometry, attributes: Attributes) {
    const { contiguous, extent } = geometry;
    this.name = attributes.name;
    this.type = attributes.type;
    this.element = attributes.element;
    this.writable = attributes.writable;
    this.backing = backing;
    this.origin = origin;
    this.geometry = geometry;
    this.shape = geometry.shape;
    this.contiguous = contiguous;
    this.bytes = contiguous ? backing.bytesAt(origin, extent) : backing.bytes;
    this.byteLength = contiguous ? extent * backing.elementSize : backing.byteLength;
    this.address = backing.address + origin * backing.elementSize;
  }

  /** Whether `value` was made here, so that its address can be trusted. */
  static is(value: unknown): value is Layout {
    return typeof value === 'object' && value !== null && #genuine in value;
  }

  /** Row-major elements that fill a live typed array of any class, which is aligned for them. */
  static over(
    memory: ArrayBufferView,
    type: ElementType,
    shape: readonly number[],
    name?: string,
    writable = true,
  ): Layout {
    const geometry = Geometry.rowMajor(shape);
    const attributes = { name, type, element: ELEMENTS[type], writable };
    return new Layout(Backing.of(memory, type, geometry.length), 0, geometry, attributes);
  }

  /** Row-major elements in new, zeroed memory. */
  static allocate(type: ElementType, shape: readonly number[], name?: string): Layout {
    let memory: Uint8Array;
    try {
      memory = new Uint8Array(new ArrayBuffer(product(shape) * SCALAR_TYPES[type].array.BYTES_PER_ELEMENT));
    } catch (cause) {
      throw cannotAllocate('shape', `${formatShape(shape)} of ${type}`, cause);
    }
    return Layout.over(memory, type, shape, name);
  }

  get storage(): Storage {
    return this.backing.storage;
  }

  get elementSize(): number {
    return this.backing.elementSize;
  }

  /** The bytes from its first element to the end of its backing. */
  get capacity(): number {
    return this.backing.byteLength - this.origin * this.backing.elementSize;
  }

  get length(): number {
    return this.geometry.length;
  }

  get strides(): readonly number[] {
    return this.geometry.strides;
  }

  get lowerBounds(): readonly number[] {
    return this.geometry.lowerBounds;
  }

  /** Whether its elements are just those of `storage`, in the same order. */
  get isWhole(): boolean {
    return this.contiguous && this.byteLength === this.backing.byteLength;
  }

  /** What an argument error calls the Span. */
  get label(): string {
    return this.name === undefined ? 'span' : `'${this.name}'`;
  }

  /** The same elements under other attributes. A new type must have the same class of typed array. */
  relabel(name: string | undefined, type: ElementType, writable: boolean): Layout {
    checkLive(this, 'span');
    const element = type === this.type ? this.element : ELEMENTS[type];
    return new Layout(this.backing, this.origin, this.geometry, { name, type, element, writable });
  }

  /** Another view of the same memory, from `offset` elements past the first of this one. */
  private view(geometry: Geometry, offset: number): Layout {
    checkLive(this, 'span');
    const { backing } = this;
    const { extent } = geometry;
    const origin = this.origin + (extent === 0 ? 0 : offset);
    // A backing of its own costs two typed arrays. A view needs one to outlive the rest of a buffer that
    // shrinks, to have small offsets in a huge array, or to have no element within reach if it is empty.
    if (extent === 0 || backing.byteLength > SMALL_LIMIT || backing.canShrink) {
      return new Layout(backing.part(origin, extent), 0, geometry, this);
    }
    return new Layout(backing, origin, geometry, this);
  }

  slice(start: unknown, end: unknown): Layout {
    checkInteger(start, 'start');
    checkInteger(end, 'end');
    const first = this.lowerBounds[0];
    if (start < first || end < start || end > first + this.shape[0]) {
      throw this.violation(0, start, end - start);
    }
    return this.view(this.geometry.withLength(end - start + 0), (start - first) * this.strides[0]);
  }

  pick(dimension: number, index: unknown): Layout {
    if (this.shape.length < 2) {
      throw new ArgumentError(`${this.label} must have at least 2 dimensions, got 1. Use get() or slice()`);
    }
    this.checkDimension(dimension);
    return this.view(this.geometry.without(dimension), this.step(dimension, index));
  }

  transpose(): Layout {
    return this.view(this.geometry.transposed(), 0);
  }

  rebase(lowerBounds: readonly number[]): Layout {
    this.checkRank(lowerBounds.length, 'lower bound');
    lowerBounds.forEach((bound, dimension) => {
      if (!Number.isSafeInteger(bound) || !Number.isSafeInteger(bound + this.shape[dimension])) {
        throw badArgument(`lowerBounds[${dimension}]`, 'such that every index is a safe integer', bound);
      }
    });
    return this.view(new Geometry(this.shape, this.strides, lowerBounds), 0);
  }

  /** The offset in `storage` of an element. Throws unless the memory is live and each index is in its dimension. */
  locate(indices: readonly unknown[]): number {
    checkLive(this, 'span');
    this.checkRank(indices.length, 'index');
    let at = this.origin;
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

import type { InspectOptionsStylized } from 'node:util';
import { type Bytes, sizeOf } from '../memory/bytes';
import type { Region } from '../memory/region';
import type { ElementType } from '../scalar-types';
import { accessorsOf, Indexer } from './access';
import { adopt } from './adopt';
import { copy, equal, fill, toArray } from './bulk';
import {
  checkType,
  type ElementArray,
  type ElementInput,
  type ElementTypeOf,
  type ElementValue,
} from './elements';
import { ElementIterator } from './iterator';
import type { Layout } from './layout';
import { describe, fromNested, INSPECT, type Nested, type NestedInput, toNested } from './nested';
import { readIntegers } from './shapes';

/** The element types that are one with `T` in memory. */
export type SameStorage<T extends ElementType> = T extends 'int' | 'long'
  ? 'int' | 'long'
  : T extends 'uint' | 'ulong'
    ? 'uint' | 'ulong'
    : T extends 'byte' | 'bool'
      ? 'byte' | 'bool'
      : T;

/** The element type of a Span made from `View`. */
export type SpanTypeOf<View> = View extends Region & { readonly type: infer T extends ElementType }
  ? T
  : ElementTypeOf<View>;

/** @internal Makes the Span of a Layout. */
export let spanOf: <T extends ElementType>(layout: Layout) => Span<T>;

/**
 * A checked view of elements of one type, in any number of dimensions. It goes wherever a typed array goes.
 * Once any of its memory is detached or shrunk away, every use of that memory throws an `ArgumentError`.
 */
export class Span<T extends ElementType = ElementType> extends Indexer {
  readonly #layout: Layout;

  /** Reads the element at one index for each dimension. Each is checked against its own dimension. */
  declare readonly get: (...indices: number[]) => ElementValue<T>;

  /** Writes the element at one index for each dimension. A value that the type cannot hold is refused. */
  declare readonly set: {
    set(...indicesAndValue: [...indices: number[], value: ElementInput<T>]): void;
  }['set'];

  private constructor(layout: Layout) {
    super(layout);
    this.#layout = layout;
    const { get, set } = accessorsOf(layout);
    this.get = get as this['get'];
    this.set = set;
  }

  static {
    spanOf = (layout) => new Span(layout);
    // No other base class can be put in Indexer's place, where it would be handed the Layout.
    Object.preventExtensions(Span);
  }

  /**
   * A Span over `view`, without a copy. `shape` must cover it exactly and defaults to one dimension.
   * The element type is that of the typed array: `long` for a BigInt64Array, `byte` for untyped memory.
   * A Span that is given no new shape keeps its own, with its strides and lower bounds.
   */
  static of<View extends Bytes>(view: View, shape?: readonly number[]): Span<SpanTypeOf<View>>;
  /** With `type`: `int`, `uint` or `bool` over the array that holds them, or any type over untyped memory. */
  static of<T extends ElementType>(view: Bytes, shape: readonly number[] | undefined, type: T): Span<T>;
  static of(view: Bytes, shape?: readonly number[], type?: ElementType): Span {
    return new Span(adopt(view, 'view', shape, type));
  }

  /** A Span with a copy of nested arrays, whose rows must all have the same length at each depth. */
  static fromNested<T extends ElementType>(type: T, nested: NestedInput<ElementInput<T>>): Span<T> {
    checkType(type);
    return new Span(fromNested(type, nested));
  }

  /** The name that its errors carry: that of the registry entry it comes from, if any. */
  get name(): string | undefined {
    return this.#layout.name;
  }

  /** The FluxSharp type of its elements. */
  get type(): T {
    return this.#layout.type as T;
  }

  /** The length of each dimension, in a new array. In a loop, use `getLength`. */
  get shape(): readonly number[] {
    return this.#layout.shape.slice();
  }

  /** The first index of each dimension, in a new array: 0 unless it was rebased. */
  get lowerBounds(): readonly number[] {
    return this.#layout.lowerBounds.slice();
  }

  /** The number of elements in all dimensions together. */
  get length(): number {
    return this.#layout.length;
  }

  /** Whether its elements lie in row-major order without gaps, as memory operations and kernels need. */
  get contiguous(): boolean {
    return this.#layout.contiguous;
  }

  /** False for the result of `readonly()` and all views of that. */
  get writable(): boolean {
    return this.#layout.writable;
  }

  /** The length of one dimension, counted from 0. */
  getLength(dimension: number): number {
    const layout = this.#layout;
    layout.checkDimension(dimension);
    return layout.shape[dimension];
  }

  /** A view of `[start, end)` of the first dimension, with the same lower bounds. It never clamps. */
  slice(start?: number, end?: number): Span<T> {
    const layout = this.#layout;
    const first = layout.lowerBounds[0];
    return new Span(
      layout.slice(start === undefined ? first : start, end === undefined ? first + layout.shape[0] : end),
    );
  }

  /** A view, one dimension lower, of the elements whose first index is `index`. */
  row(index: number): Span<T> {
    return new Span(this.#layout.pick(0, index));
  }

  /** A view, one dimension lower, of the elements whose second index is `index`. */
  column(index: number): Span<T> {
    return new Span(this.#layout.pick(1, index));
  }

  /** Like `row` and `column`, for any dimension: `image.pick(2, 0)` is the red of a height x width x 4 image. */
  pick(dimension: number, index: number): Span<T> {
    return new Span(this.#layout.pick(dimension, index));
  }

  /** A view with the dimensions in reverse order. */
  transpose(): Span<T> {
    return new Span(this.#layout.transpose());
  }

  /** A view that every writing operation and kernel refuses. */
  readonly(): Span<T> {
    return new Span(this.#layout.relabel(this.#layout.name, this.#layout.type, false));
  }

  /** A view whose indices start at `lowerBounds`. Memory operations and kernels still count from 0. */
  rebase(lowerBounds: readonly number[]): Span<T> {
    return new Span(this.#layout.rebase(readIntegers(lowerBounds, 'lowerBounds')));
  }

  /** Sets every element to `value`. */
  fill(value: ElementInput<T>): this {
    fill(this.#layout, value);
    return this;
  }

  /** Copies to a Span of the same shape, or in row-major order to a typed array of the same length. Overlap is safe. */
  copyTo(target: Span<SameStorage<T>> | ElementArray<T>): void {
    copy(this.#layout, target);
  }

  /**
   * Whether `other` has the same shape and values; a typed array is read in row-major order.
   * NaN equals NaN, and 0 equals -0. Elements of another type are not equal.
   */
  equals(other: Span | NodeJS.TypedArray): boolean {
    return equal(this.#layout, other);
  }

  /** A copy of the elements, in row-major order. */
  toTypedArray(): ElementArray<T> {
    return toArray(this.#layout) as ElementArray<T>;
  }

  /** A typed array over the same memory, without a copy. The Span must be contiguous and writable. */
  asTypedArray(): ElementArray<T> {
    const { backing, origin, length } = this.#layout;
    sizeOf(this, 'span', true);
    return backing.elementsAt(origin, length) as ElementArray<T>;
  }

  /** A copy of the elements, as arrays nested as deep as it has dimensions. */
  toNested(): Nested<ElementValue<T>> {
    return toNested(this.#layout) as Nested<ElementValue<T>>;
  }

  /** The elements, in row-major order. */
  [Symbol.iterator](): IterableIterator<ElementValue<T>> {
    return new ElementIterator(this.#layout) as IterableIterator<ElementValue<T>>;
  }

  /** @internal */
  [INSPECT](depth: number | null, options: InspectOptionsStylized): string | this {
    // util.inspect also calls this on a Proxy of a Span, and shows it as a plain object if it comes back.
    return #layout in this ? describe(this.#layout, depth, options) : this;
  }
}

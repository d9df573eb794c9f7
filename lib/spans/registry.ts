import { badArgument } from '../argument-errors';
import type { Bytes } from '../memory/bytes';
import type { ElementType } from '../scalar-types';
import { layoutOf } from './access';
import { adopt } from './adopt';
import { checkType } from './elements';
import { Layout } from './layout';
import { readShape } from './shapes';
import { type Span, type SpanTypeOf, spanOf } from './span';

/** What a registry knows of one array. */
export interface RegistryEntry {
  /** The name that it is registered under. */
  readonly name: string;
  /** The FluxSharp type of its elements. */
  readonly type: ElementType;
  /** The length of each dimension. */
  readonly shape: readonly number[];
}

function checkName(name: unknown): void {
  if (typeof name !== 'string' || name === '') throw badArgument('name', 'a string that is not empty', name);
}

/** Arrays by name. Each is a Span that carries its name into every error. */
export class BoundsRegistry {
  readonly #spans = new Map<string, Span>();

  /** Allocates a zeroed array under a name that is not taken. */
  declare<T extends ElementType>(name: string, type: T, shape: readonly number[]): Span<T> {
    checkType(type);
    const lengths = readShape(shape);
    this.#checkFree(name);
    return this.#add(name, Layout.allocate(type, lengths, name));
  }

  /** Gives `view` a name that is not taken, without a copy. The other arguments are those of `Span.of`. */
  register<View extends Bytes>(name: string, view: View, shape?: readonly number[]): Span<SpanTypeOf<View>>;
  /** With an element type other than the view's own, as for `Span.of`. */
  register<T extends ElementType>(
    name: string,
    view: Bytes,
    shape: readonly number[] | undefined,
    type: T,
  ): Span<T>;
  register(name: string, view: Bytes, shape?: readonly number[], type?: ElementType): Span {
    const layout = adopt(view, 'view', shape, type, name);
    // After `adopt`, whose reading of the shape may run code that takes the name.
    this.#checkFree(name);
    return this.#add(name, layout);
  }

  /** The Span under `name`, or undefined. `T` is the caller's word; a kernel checks the type when it is called. */
  get<T extends ElementType = ElementType>(name: string): Span<T> | undefined {
    checkName(name);
    return this.#spans.get(name) as Span<T> | undefined;
  }

  /** Whether `name` is taken. */
  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** Frees `name` and returns whether it was taken. Its Span works on. */
  unregister(name: string): boolean {
    checkName(name);
    return this.#spans.delete(name);
  }

  /** Every array, in the order of registration. */
  list(): RegistryEntry[] {
    return Array.from(this.#spans, ([name, span]) => {
      const { type, shape } = layoutOf(span);
      return { name, type, shape: shape.slice() };
    });
  }

  /** Throws the error that `get(...indices)` on the named array would throw for its indices, if any. */
  check(name: string, ...indices: number[]): void {
    const span = this.get(name);
    if (span === undefined) throw badArgument('name', 'that of a registered array', name);
    layoutOf(span).locate(indices);
  }

  #checkFree(name: string): void {
    if (this.has(name)) throw badArgument('name', 'one that is not taken', name, 'Unregister it first');
  }

  #add<T extends ElementType>(name: string, layout: Layout): Span<T> {
    const span = spanOf<T>(layout);
    this.#spans.set(name, span);
    return span;
  }
}

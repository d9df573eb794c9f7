import { checkLive } from '../memory/bytes';
import type { Element, Scalar, Storage } from './elements';
import type { Layout } from './layout';

/**
 * The elements in row-major order, as runs of equal steps: one run if they are contiguous, else one for each
 * line along the last dimension. Not a generator, which V8 cannot inline into the caller's loop.
 */
export class ElementIterator implements IterableIterator<Scalar> {
  readonly #layout: Layout;
  readonly #storage: Storage;
  readonly #element: Element;
  #step = 1;
  #runLength = 0;
  #leftInRun = 0;
  #runsBegun = 1;
  #at = 0;

  constructor(layout: Layout) {
    checkLive(layout, 'span');
    const { contiguous, shape, strides } = layout;
    this.#layout = layout;
    this.#storage = layout.storage;
    this.#element = layout.element;
    if (!contiguous) this.#step = strides[shape.length - 1];
    this.#runLength = contiguous ? layout.length : shape[shape.length - 1];
    this.#leftInRun = this.#runLength;
    this.#at = layout.origin;
  }

  static {
    // The base of the built-in iterators, which has `map` and its like from Node 22 on.
    Object.setPrototypeOf(ElementIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys())));
  }

  next(): IteratorResult<Scalar> {
    const done = this.#leftInRun === 0 && !this.#beginRun();
    // One object literal, so that V8 can do without the object.
    return { done, value: done ? undefined : this.#take() } as IteratorResult<Scalar>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  #take(): Scalar {
    const at = this.#at;
    // The caller's code has run since the last step. Storage that is gone has no elements.
    if (!this.#element.has(this.#storage, at)) checkLive(this.#layout, 'span');
    const value = this.#element.load(this.#storage, at);
    this.#at = at + this.#step;
    this.#leftInRun--;
    return value;
  }

  /** False if there is no other. */
  #beginRun(): boolean {
    const { length, shape, strides, origin } = this.#layout;
    if (this.#runsBegun * this.#runLength >= length) return false;
    let at = origin;
    let rest = this.#runsBegun++;
    for (let dimension = shape.length - 2; dimension > 0; dimension--) {
      const index = rest % shape[dimension];
      at += index * strides[dimension];
      rest = (rest - index) / shape[dimension];
    }
    this.#at = at + rest * strides[0];
    this.#leftInRun = this.#runLength;
    return true;
  }
}

import { badArgument } from '../argument-errors';
import { ArgumentError } from '../errors';

/** The most dimensions of a Span. native/spans/strided.h has the same limit. */
export const MAX_RANK = 32;

export function formatShape(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

export function product(shape: readonly number[]): number {
  let count = 1;
  for (const length of shape) count *= length;
  return count;
}

/** A private copy of a list with an integer for each dimension. Reading it may run the caller's code. */
export function readIntegers(list: unknown, name: string): number[] {
  if (!Array.isArray(list)) throw badArgument(name, 'an array of integers', list);
  const rank: unknown = list.length;
  if (typeof rank !== 'number' || !(rank >= 1 && rank <= MAX_RANK)) {
    throw badArgument(`${name}.length`, `in 1..${MAX_RANK}`, rank);
  }
  const integers: number[] = [];
  for (let dimension = 0; dimension < rank; dimension++) {
    const value: unknown = list[dimension];
    if (!Number.isInteger(value)) throw badArgument(`${name}[${dimension}]`, 'an integer', value);
    // Adding 0 turns -0 into 0.
    integers.push((value as number) + 0);
  }
  return integers;
}

/** A private copy of a valid shape. Reading it may run the caller's code. */
export function readShape(list: unknown): number[] {
  const shape = readIntegers(list, 'shape');
  const negative = shape.findIndex((length) => length < 0);
  if (negative >= 0) throw badArgument(`shape[${negative}]`, 'at least 0', shape[negative]);
  // An empty dimension must not hide an overflow in the strides of the others.
  if (!Number.isSafeInteger(product(shape.map((length) => length || 1)))) {
    throw new ArgumentError(`shape must have a product below 2^53, got ${formatShape(shape)}`);
  }
  return shape;
}

/** The strides, in elements, of contiguous row-major storage. */
export function rowMajorStrides(shape: readonly number[]): number[] {
  const strides = shape.slice();
  let stride = 1;
  for (let dimension = shape.length - 1; dimension >= 0; dimension--) {
    strides[dimension] = stride;
    stride *= shape[dimension];
  }
  return strides;
}

export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let dimension = 0; dimension < a.length; dimension++) if (a[dimension] !== b[dimension]) return false;
  return true;
}

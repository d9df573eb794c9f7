// Intervals of mathematical integers.

import type { Binary } from './nodes';
import type { IntegerType } from './types';

/** Both ends are included. An IntegerType is the range of its values. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

/** No array is longer: JavaScript counts its bytes in a number. */
export const LENGTHS: Range = { min: 0n, max: 1n << 53n };

export const point = (value: bigint): Range => ({ min: value, max: value });
export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const absolute = (a: bigint): bigint => (a < 0n ? -a : a);
export const magnitude = (range: Range): bigint => greatest(absolute(range.min), absolute(range.max));
export const within = (inner: Range, outer: Range): boolean =>
  inner.min >= outer.min && inner.max <= outer.max;
export const hull = (a: Range, b: Range): Range => ({
  min: least(a.min, b.min),
  max: greatest(a.max, b.max),
});
export const overlap = (a: Range, b: Range): Range => ({
  min: greatest(a.min, b.min),
  max: least(a.max, b.max),
});

/** The exponent, if `value` is a power of two. */
export function exactLog2(value: bigint): bigint | undefined {
  return value > 0n && (value & (value - 1n)) === 0n ? BigInt(value.toString(2).length - 1) : undefined;
}

/** Rounds towards minus infinity. The divisor is positive. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return a / b - (a % b < 0n ? 1n : 0n);
}

/** What is known of a value of `range` after it is wrapped to `type`. */
export function wrapped(range: Range, type: Range): Range {
  return within(range, type) ? range : type;
}

/** The extremes of a function that is monotonic in each argument. */
function corners(a: Range, b: Range, apply: (x: bigint, y: bigint) => bigint): Range {
  const values = [apply(a.min, b.min), apply(a.min, b.max), apply(a.max, b.min), apply(a.max, b.max)];
  return { min: values.reduce(least), max: values.reduce(greatest) };
}

export const product = (a: Range, b: Range): Range => corners(a, b, (x, y) => x * y);

/** The smallest range of whole bits, signed or not, that holds both. Bitwise operators stay inside it. */
function bitSpan(a: Range, b: Range): Range {
  const both = hull(a, b);
  const size = 1n << BigInt(greatest(greatest(both.max, ~both.min), 0n).toString(2).length);
  return { min: both.min < 0n ? -size : 0n, max: size - 1n };
}

/** The values that an operator could give if it did not wrap. */
export function unwrappedRange(operator: Binary['operator'], bits: number, a: Range, b: Range): Range {
  const shifts = wrapped(b, { min: 0n, max: BigInt(bits - 1) });
  switch (operator) {
    case '+':
      return { min: a.min + b.min, max: a.max + b.max };
    case '-':
      return { min: a.min - b.max, max: a.max - b.min };
    case '*':
      return product(a, b);
    case '/':
      if (b.min < 0n) return { min: -magnitude(a), max: magnitude(a) };
      return corners(a, { min: greatest(b.min, 1n), max: greatest(b.max, 1n) }, (x, y) => x / y);
    case '%': {
      const limit = greatest(magnitude(b) - 1n, 0n);
      return overlap(hull(a, point(0n)), { min: -limit, max: limit });
    }
    case '&':
      if (a.min < 0n && b.min < 0n) return bitSpan(a, b);
      return { min: 0n, max: a.min < 0n ? b.max : b.min < 0n ? a.max : least(a.max, b.max) };
    case '|':
    case '^':
      return bitSpan(a, b);
    case '<<':
      return corners(a, shifts, (x, y) => x << y);
    case '>>':
      return corners(a, shifts, (x, y) => x >> y);
  }
}

/** The values that a binary operator of FluxSharp can give, if it does not trap. */
export function binaryRange(operator: Binary['operator'], type: IntegerType, a: Range, b: Range): Range {
  return wrapped(unwrappedRange(operator, type.bits, a, b), type);
}

export function extremeRange(name: 'min' | 'max', a: Range, b: Range): Range {
  const pick = name === 'min' ? least : greatest;
  return { min: pick(a.min, b.min), max: pick(a.max, b.max) };
}

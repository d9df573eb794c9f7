// Compares the sum or the difference of two `int32`s, which needs 33 bits, without leaving 32-bit lanes.

import { linearFormOf } from '../../analysis/linear-forms';
import type { Ranges } from '../../analysis/ranges';
import type { Operation, Value } from '../../tree/ir/nodes';
import { operandsIf } from '../../tree/ir/values';
import { within } from '../../tree/range';
import { INT, INT32, sameType } from '../../tree/types';
import type { Builder } from '../rewriting/builder';

/** `x + y`, or `x - y`, against `z`, or against twice `z`. All three fit `int32`. */
export interface SumComparison {
  readonly x: Value;
  readonly y: Value;
  readonly z: Value;
  readonly subtracts: boolean;
  readonly isDoubled: boolean;
  /** Whether the sum is the first operand. */
  readonly isLeft: boolean;
}

/** For `<`, `<=`, `min` and `max`. */
export function sumComparisonOf(
  { operator, operands }: Operation,
  rangeOf: Ranges,
): SumComparison | undefined {
  if (!['<', '<=', 'min', 'max'].includes(operator) || !sameType(operands[0].type, INT)) return undefined;
  const fits = (value: Value): boolean => within(rangeOf(value), INT32);
  for (const [position, sum] of operands.entries()) {
    const [x, y] = operandsIf(sum, '+') ?? operandsIf(sum, '-') ?? [];
    if (!x || !fits(x) || !fits(y)) continue;
    const other = operands[1 - position];
    const parts = { x, y, subtracts: operandsIf(sum, '-') !== undefined, isLeft: position === 0 };
    if (fits(other)) return { ...parts, z: other, isDoubled: false };
    const { terms, constant } = linearFormOf(other, fits);
    const [[z, factor] = []] = terms;
    if (z && terms.size === 1 && factor === 2n && constant === 0n && fits(z) && !parts.subtracts)
      return { ...parts, z, isDoubled: true };
  }
  return undefined;
}

/** Whether the sum is greater than the other side, or else whether it is less. `narrowed` gives an `int32`. */
export function compareSum(
  builder: Builder,
  comparison: SumComparison,
  isGreater: boolean,
  narrowed: (value: Value) => Value,
): Value {
  const [x, y, z] = [comparison.x, comparison.y, comparison.z].map(narrowed);
  const number = (value: bigint): Value => builder.integer(value, INT32);
  if (comparison.isDoubled) {
    const half = builder.apply('>>', builder.apply('^', x, y), number(1n));
    // The mean, rounded up or down.
    if (isGreater) return builder.compare(z, '<', builder.apply('-', builder.apply('|', x, y), half));
    return builder.compare(builder.apply('+', builder.apply('&', x, y), half), '<', z);
  }
  // `x - y > z` exactly if `y + ~x < ~z`.
  const [a, b, c] = comparison.subtracts ? [y, builder.apply('~', x), builder.apply('~', z)] : [x, y, z];
  // Between these, `c - b` does not wrap. Beyond them the answer is the same for every `a`.
  const lowest = builder.apply('-', builder.apply('max', c, number(-1n)), number(INT32.max));
  const highest = builder.apply('-', builder.apply('min', c, number(-1n)), number(INT32.min));
  if (isGreater !== comparison.subtracts) {
    const exceeds = builder.compare(builder.apply('-', c, builder.apply('max', b, lowest)), '<', a);
    return builder.apply('|', exceeds, builder.compare(highest, '<', b));
  }
  const fallsShort = builder.compare(a, '<', builder.apply('-', c, builder.apply('min', b, highest)));
  return builder.apply('|', fallsShort, builder.compare(b, '<', lowest));
}

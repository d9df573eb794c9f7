// A saturating cast from floating point without a branch, for a loop that is to be vectorised.

import type { Value } from '../../tree/ir/nodes';
import { FLOAT, INT32, type IntegerType } from '../../tree/types';
import type { Builder } from '../rewriting/builder';

/** The greatest float below 2 ** 31. */
const GREATEST_FLOAT = 2 ** 31 - 128;

/** `type` lies within `int32`. */
export function saturate(builder: Builder, value: Value, type: IntegerType): Value {
  const number = (constant: number): Value => builder.constant(value.type, constant);
  // GCC makes branches of bounds that it can see, and then a vector loop that is three times slower.
  const bound = (constant: number): Value => builder.apply('opaque', number(constant));
  const fallsShort = type.bits === 32 && value.type === FLOAT;
  const [lowest, highest] = [bound(Number(type.min)), bound(fallsShort ? GREATEST_FLOAT : Number(type.max))];
  // NaN fails the comparison and becomes the lowest value, which is right only for an unsigned type.
  const known =
    type.signed && type.bits < 32
      ? builder.select(builder.compare(value, '==', value), value, bound(0))
      : value;
  const raised = builder.select(builder.compare(lowest, '<', known), known, lowest);
  const clamped = builder.select(builder.compare(raised, '<', highest), raised, highest);
  const truncated = builder.operation('truncate', INT32, [clamped]);
  if (type.bits < 32) return builder.convert(type, truncated);
  // GCC 12 turns a cast to an integer and back into `trunc`, which makes -0.0 of -0.5. The mask stops that, as long
  // as it cannot be folded away, as `value == value` could.
  const whole = builder.masked(builder.compare(value, '<=', bound(Infinity)), truncated);
  const rest = builder.integer(INT32.max - BigInt(GREATEST_FLOAT), INT32);
  return fallsShort
    ? builder.apply('|', whole, builder.masked(builder.compare(highest, '<', value), rest))
    : whole;
}

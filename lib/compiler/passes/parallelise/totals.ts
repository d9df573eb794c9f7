// How the variables that a parallel loop reduces get to its threads and back.
//
// An integer or a bool lies in a cell, of which the host gives each helper a copy. Floats must not depend on the number
// of threads, so their loop is cut into blocks that depend on nothing but its input, and each block has a result.

import type { Reduction } from '../../analysis/parallel/reductions';
import type { Value } from '../../tree/ir/nodes';
import { type ElementaryType, integerType, type Type } from '../../tree/types';
import type { Builder } from '../rewriting/builder';

const BYTE = integerType(8, false);

export const cellTypeOf = (type: Type): ElementaryType =>
  type.kind === 'bool' ? BYTE : (type as ElementaryType);

export function intoCell(builder: Builder, value: Value): Value {
  return value.type.kind === 'bool'
    ? builder.select(value, builder.integer(1, BYTE), builder.integer(0, BYTE))
    : value;
}

export function fromCell(builder: Builder, value: Value, type: Type): Value {
  return type.kind === 'bool' ? builder.compare(value, '!=', builder.integer(0, BYTE)) : value;
}

/**
 * The value with which a piece or a block begins. Earlier passes have relied on the range that an integer keeps from
 * its first value on, and an identity may lie outside that. So it begins as the loop does, and `joined` undoes that.
 */
export function startOf(builder: Builder, { combiner }: Reduction, first: Value): Value {
  const { type } = first;
  if (type.kind !== 'float') return combiner === 'product' ? builder.integer(1, type) : first;
  const extreme = combiner === 'min' ? Infinity : -Infinity;
  return builder.constant(type, combiner === 'sum' ? 0 : combiner === 'product' ? 1 : extreme);
}

/** What a cell holds after a piece that went from `start` to `total`. */
export function joined(
  builder: Builder,
  { combiner }: Reduction,
  cell: Value,
  start: Value,
  total: Value,
): Value {
  const [from, to] = [start, total].map((value) => intoCell(builder, value));
  if (combiner === 'sum') return builder.apply('+', cell, builder.apply('-', to, from));
  if (combiner === 'xor') return builder.apply('^', cell, builder.apply('^', to, from));
  return builder.apply(
    ({ product: '*', min: 'min', max: 'max', and: '&', or: '|' } as const)[combiner],
    cell,
    to,
  );
}

/** The total of floats after one more block. */
export function combined(
  builder: Builder,
  { combiner, keeps }: Reduction,
  total: Value,
  block: Value,
): Value {
  if (keeps === undefined)
    return builder.apply(
      combiner === 'min' || combiner === 'max' ? combiner : combiner === 'sum' ? '+' : '*',
      total,
      block,
    );
  const [low, high] = combiner === 'max' ? [total, block] : [block, total];
  return builder.select(builder.compare(low, keeps === 'first' ? '<' : '<=', high), block, total);
}

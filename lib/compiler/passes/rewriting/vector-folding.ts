// Simplification of operations on vectors.

import type { Expression, Value } from '../../tree/ir/nodes';
import { integerOf, operandsIf } from '../../tree/ir/values';
import { greatest, least } from '../../tree/range';
import type { Builder } from './builder';

const DEEPEST_SEARCH = 4;

/** A bound on the lanes of a vector of bytes. */
function greatestByte(value: Value, depth = DEEPEST_SEARCH): bigint {
  if (value.kind !== 'operation' || depth === 0) return 255n;
  const { operator, operands } = value;
  const of = (i: number): bigint => greatestByte(operands[i], depth - 1);
  if (operator === 'vectorBroadcast' || operator === 'vectorOf')
    return operands.reduce((bound, { range }) => greatest(bound, range.max), 0n);
  if (operator === 'vectorAnd' || operator === 'vectorMin') return least(of(0), of(1));
  if (operator === 'vectorShiftRight') return of(0) >> ((integerOf(operands[1]) ?? 0n) & 7n);
  return 255n;
}

export function simplifiedVector(
  builder: Builder,
  { operator, type, operands }: Expression,
): Value | undefined {
  const [a, b] = operands;
  if (operator === 'vectorLookup' && greatestByte(b) < 16n) return builder.apply('vectorLookupNibbles', a, b);
  if (operator !== 'vectorAs') return undefined;
  const [inner] = operandsIf(a, 'vectorAs') ?? [];
  if (inner) return builder.operation('vectorAs', type, [inner]);
  return a.type === type ? a : undefined;
}

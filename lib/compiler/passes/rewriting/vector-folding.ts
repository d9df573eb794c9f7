// Simplification of operations on vectors.

import { lanesAreBelow } from '../../analysis/vector-bits';
import type { Expression, Value } from '../../tree/ir/nodes';
import type { Operator } from '../../tree/ir/operators';
import { operandsIf } from '../../tree/ir/values';
import { UINT, type VectorType } from '../../tree/types';
import type { Builder } from './builder';

/** AVX-512 compares straight into bits, and selects by them. */
const SIGNS_OF: Partial<Record<Operator, Operator>> = {
  vectorEqual: 'vectorEqualSigns',
  vectorLess: 'vectorLessSigns',
  vectorAtMost: 'vectorAtMostSigns',
};

export function simplifiedVector(
  builder: Builder,
  { operator, type, operands }: Expression,
): Value | undefined {
  const [a, b] = operands;
  if (operator === 'vectorLookup' && lanesAreBelow(b, 16)) return builder.apply('vectorLookupNibbles', a, b);
  if (operator === 'vectorShuffle' && lanesAreBelow(b, (type as VectorType).count))
    return builder.apply('vectorPermute', a, b);
  if (operator === 'vectorSigns' && a.kind === 'operation') {
    const fused = SIGNS_OF[a.operator];
    return fused && builder.operation(fused, type, a.operands);
  }
  if (operator === 'vectorSelect' && a.kind === 'operation' && SIGNS_OF[a.operator])
    return builder.apply('vectorBlend', ...operands, builder.operation('vectorSigns', UINT, [a]));
  if (operator !== 'vectorAs') return undefined;
  const [inner] = operandsIf(a, 'vectorAs') ?? [];
  if (inner) return builder.operation('vectorAs', type, [inner]);
  return a.type === type ? a : undefined;
}

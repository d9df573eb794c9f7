// A reference to a scalar is a view of one element. That of an element is a slice of its array, and that of a field or
// a global is the operator of the place, with the type of a reference.

import type { Global } from '../nodes';
import { type ArrayType, elementOf, type Field, shapeOf, type Type } from '../types';
import type { Expression, Place } from './nodes';
import { integerOf, operandsIf } from './values';

export const referenceType = (type: Type): ArrayType => ({
  kind: 'array',
  element: elementOf(type),
  shape: [1],
});

const isSingle = (type: Type): boolean => shapeOf(type).length === 1 && shapeOf(type)[0] === 1;

/** Whether it may lie behind a reference, and so be a field or a global. The program's own `T[1]` looks the same. */
export const isThroughReference = ({ operator, operands }: Place): boolean =>
  operator === 'element' && isSingle(operands[0].type);

/** The field or the global that `expression` is a reference to, if it is one. */
export function namedReferent({ operator, type, operands, detail }: Expression): Place | undefined {
  if (type.kind !== 'array' || (operator !== 'field' && operator !== 'global')) return undefined;
  if ((detail as Field | Global).type.kind === 'array') return undefined;
  return { operator, type: type.element, operands, detail };
}

/** The same place, without the detour through a reference whose referent is known. */
export function direct(place: Place): Place {
  const [reference, index] = place.operands;
  if (!isThroughReference(place) || reference.kind !== 'operation' || integerOf(index) !== 0n) return place;
  const slice = reference.operator === 'reshape' ? operandsIf(reference.operands[0], 'slice') : undefined;
  return slice ? { ...place, operands: slice.slice(0, 2) } : (namedReferent(reference) ?? place);
}

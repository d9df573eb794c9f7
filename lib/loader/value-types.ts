// Which JavaScript values stand for which FluxSharp types.

import {
  arrayKindsOf,
  ELEMENT_TYPES,
  type ElementType,
  type IntegerName,
  SCALAR_TYPES,
} from '../scalar-types';

/** Whether an integer type has 64 bits, and so takes a bigint. */
export function isWide(type: IntegerName): boolean {
  return SCALAR_TYPES[type].array.BYTES_PER_ELEMENT === 8;
}

export function isUnsigned(type: IntegerName): boolean {
  return SCALAR_TYPES[type].kind === 'unsigned';
}

/** The element types that one class of typed array can hold. A Span of any passes for an array of any. */
export function typesHeldBy(kind: string): ElementType[] {
  return ELEMENT_TYPES.filter((type) => arrayKindsOf(type).includes(kind));
}

// The classes of the library, by name.

import type { Type } from '../../tree/types';
import { vectorClass, vectorMethods } from '../vectors/members';
import { ARRAY, ARRAY_METHODS, BUFFER } from './array';
import { BIT_OPERATIONS } from './bit-operations';
import { TO_CHAR_ARRAY } from './characters';
import { CONSOLE } from './console';
import { ARGUMENT_NULL, OUT_OF_RANGE } from './guards';
import { MATH, MATH_F } from './math';
import type { LibraryClass } from './member';
import { MIDPOINT_ROUNDING } from './rounding';
import { STRING_METHODS } from './text';
import { TRIMMING } from './trimming';
import { BINARY_PRIMITIVES, BIT_CONVERTER } from './words';

/** A function, because the classes import the rest of semantic analysis, which imports this file. */
export const libraryClasses = (): Readonly<Record<string, LibraryClass>> => ({
  ArgumentNullException: ARGUMENT_NULL,
  ArgumentOutOfRangeException: OUT_OF_RANGE,
  Array: ARRAY,
  BinaryPrimitives: BINARY_PRIMITIVES,
  BitConverter: BIT_CONVERTER,
  BitOperations: BIT_OPERATIONS,
  Buffer: BUFFER,
  Console: CONSOLE,
  Math: MATH,
  MathF: MATH_F,
  MidpointRounding: MIDPOINT_ROUNDING,
  get Vector128() {
    return vectorClass(128);
  },
  get Vector256() {
    return vectorClass(256);
  },
  get Vector512() {
    return vectorClass(512);
  },
});

export function methodsOf(type: Type): LibraryClass {
  if (type.kind === 'vector') return vectorMethods(type.bits);
  return type.kind === 'array'
    ? ARRAY_METHODS
    : type.kind === 'string'
      ? { ...STRING_METHODS, ...TRIMMING, ToCharArray: TO_CHAR_ARRAY }
      : {};
}

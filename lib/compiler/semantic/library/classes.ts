// The classes of the library, by name.

import type { Type } from '../../tree/types';
import { ARRAY, ARRAY_METHODS, BUFFER } from './array';
import { CONSOLE } from './console';
import { MATH, MATH_F } from './math';
import type { LibraryClass } from './member';
import { STRING_METHODS } from './text';

/** A function, because the classes import the rest of semantic analysis, which imports this file. */
export const libraryClasses = (): Readonly<Record<string, LibraryClass>> => ({
  Array: ARRAY,
  Buffer: BUFFER,
  Console: CONSOLE,
  Math: MATH,
  MathF: MATH_F,
});

export const methodsOf = ({ kind }: Type): LibraryClass =>
  kind === 'array' ? ARRAY_METHODS : kind === 'string' ? STRING_METHODS : {};

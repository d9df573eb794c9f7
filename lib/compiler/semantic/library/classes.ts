// The classes of the library, by name.

import { MATH, MATH_F } from './math';
import type { LibraryClass } from './member';

/** A function, because the classes import the rest of semantic analysis, which imports this file. */
export const libraryClasses = (): Readonly<Record<string, LibraryClass>> => ({
  Math: MATH,
  MathF: MATH_F,
});

// The one table of built-in functions, with their types and properties. Semantic analysis gives the source's names
// to some of them, and passes bring in the others.

import { BOOL, CHAR, DOUBLE, FLOAT, INT, INT32, STRING, type Type, UINT, UINT32, VOID } from './types';
import { VECTOR_BUILTINS } from './vectors';

/**
 * All parameters that are `number` have one type: an integer, float or double. So have all that are `real`: float
 * or double. `element` is that of the array before it. A `printable` is a 64-bit integer or any other primitive.
 * A `vector` has the type of the first argument, and a `lane` is one of its numbers.
 */
export type ParameterType =
  Type | 'number' | 'real' | 'array' | 'element' | 'aggregate' | 'printable' | 'vector' | 'lane';

export interface Signature {
  readonly parameters: readonly ParameterType[];
  /** `same` is the type of the first argument. With `any` the node says what it is. */
  readonly result: Type | 'same' | 'any';
}

/** It gives a value, and does nothing else. */
export interface PureBuiltin extends Signature {
  readonly effect: 'none';
  /** Roughly, in additions. */
  readonly cost: number;
  readonly commutes?: true;
  /** Its strings are never null, and its positions lie inside them: a check comes first. */
  readonly isPartial?: true;
  /** On floating point, [FastMath] may change its bits. */
  readonly isInexact?: true;
  /** It takes any number of arguments, and has no parameters. */
  readonly isVariadic?: true;
}

export interface EffectBuiltin extends Signature {
  /** One that `allocates` takes from the call's arena, and traps if that is full. */
  readonly effect: 'allocates' | 'reads' | 'stores' | 'traps';
  /** The argument that it stores into. */
  readonly target?: number;
  readonly isPartial?: true;
}

const pure = (
  parameters: readonly ParameterType[],
  result: Signature['result'],
  cost: number,
  properties: Pick<PureBuiltin, 'commutes' | 'isPartial' | 'isInexact'> = {},
): PureBuiltin => ({ parameters, result, effect: 'none', cost, ...properties });

const allocating = (parameters: readonly ParameterType[], result: Type, isPartial?: true): EffectBuiltin => ({
  parameters,
  result,
  effect: 'allocates',
  ...(isPartial && { isPartial }),
});

const storing = (parameters: readonly ParameterType[], target: number): EffectBuiltin => ({
  parameters,
  result: VOID,
  effect: 'stores',
  target,
});

const LIBRARY_CALL = 50;

export const PURE_BUILTINS = {
  // On integers they wrap. On floating point NaN wins, and -0.0 is less than 0.0.
  abs: pure(['number'], 'same', 1),
  min: pure(['number', 'number'], 'same', 1, { commutes: true }),
  max: pure(['number', 'number'], 'same', 1, { commutes: true }),
  absDiff: pure(['number', 'number'], 'same', 3, { commutes: true, isInexact: true }),
  // With a negative exponent an integer power truncates like a division: 0, unless the base is 1 or -1.
  pow: pure(['number', 'number'], 'same', LIBRARY_CALL, { isInexact: true }),
  sqrt: pure(['real'], 'same', 10),
  exp: pure(['real'], 'same', LIBRARY_CALL),
  log: pure(['real'], 'same', LIBRARY_CALL),
  sin: pure(['real'], 'same', LIBRARY_CALL),
  cos: pure(['real'], 'same', LIBRARY_CALL),
  tan: pure(['real'], 'same', LIBRARY_CALL),
  asin: pure(['real'], 'same', LIBRARY_CALL),
  acos: pure(['real'], 'same', LIBRARY_CALL),
  atan: pure(['real'], 'same', LIBRARY_CALL),
  sinh: pure(['real'], 'same', LIBRARY_CALL),
  cosh: pure(['real'], 'same', LIBRARY_CALL),
  tanh: pure(['real'], 'same', LIBRARY_CALL),
  cbrt: pure(['real'], 'same', LIBRARY_CALL),
  log2: pure(['real'], 'same', LIBRARY_CALL),
  log10: pure(['real'], 'same', LIBRARY_CALL),
  atan2: pure(['real', 'real'], 'same', LIBRARY_CALL),
  // Rounded once, on every CPU.
  fma: pure(['real', 'real', 'real'], 'same', 2),
  copySign: pure(['real', 'real'], 'same', 2),
  trunc: pure(['real'], 'same', 2),
  floor: pure(['real'], 'same', 2),
  ceil: pure(['real'], 'same', 2),
  // A tie goes to the even side.
  round: pure(['real'], 'same', 2),

  // On unsigned integers of 32 or 64 bits. In 0 all bits lead and trail, and the highest is bit 0.
  popCount: pure(['number'], INT32, 1),
  leadingZeros: pure(['number'], INT32, 1),
  trailingZeros: pure(['number'], INT32, 1),
  highestBit: pure(['number'], INT32, 2),
  rotateLeft: pure(['number', UINT32], 'same', 1),
  rotateRight: pure(['number', UINT32], 'same', 1),
  // As `trailingZeros`, in operations that vectors have.
  trailingZerosInLanes: pure(['number'], INT32, 3),
  // The upper half of the product of two 64-bit integers.
  multiplyHigh: pure(['number', 'number'], 'same', 3, { commutes: true }),
  bitsOfFloat: pure([FLOAT], UINT32, 1),
  bitsOfDouble: pure([DOUBLE], UINT, 1),
  floatOfBits: pure([UINT32], FLOAT, 1),
  doubleOfBits: pure([UINT], DOUBLE, 1),

  stringLength: pure([STRING], INT, 1, { isPartial: true }),
  charAt: pure([STRING, INT], CHAR, LIBRARY_CALL, { isPartial: true }),
  indexOf: pure([STRING, STRING], INT, LIBRARY_CALL, { isPartial: true }),
  indexOfChar: pure([STRING, CHAR], INT, LIBRARY_CALL, { isPartial: true }),
  // Whether the second string lies in the first at a position, which may be any number.
  matchesAt: pure([STRING, STRING, INT], BOOL, LIBRARY_CALL, { isPartial: true }),
  sameText: pure([STRING, STRING], BOOL, LIBRARY_CALL, { commutes: true }),
  // The number that the text begins with, after white space, else 0.
  parseInt: pure([STRING], INT, LIBRARY_CALL),
  parseDouble: pure([STRING], DOUBLE, LIBRARY_CALL),

  // Whether the result of two `int`s would wrap.
  sumOverflows: pure([INT, INT], BOOL, 1, { commutes: true }),
  differenceOverflows: pure([INT, INT], BOOL, 1),
  productOverflows: pure([INT, INT], BOOL, 3, { commutes: true }),
  // Whether two arrays share no byte.
  apart: pure(['array', 'array'], BOOL, 4, { commutes: true }),
  // The saturating cast to `int`, for a loop that is to be vectorised.
  saturateInLanes: pure(['real'], INT, 4),
  // Its argument on a target with threads, and else false.
  ifThreaded: pure([BOOL], BOOL, 0),
  // On unsigned integers.
  reverseBytes: pure(['number'], 'same', 1),
  // Its argument, which the C compiler then knows nothing about.
  opaque: pure(['number'], 'same', 0),

  ...VECTOR_BUILTINS,
} as const satisfies Record<string, PureBuiltin>;

export const EFFECT_BUILTINS = {
  // Arrays of any rank, counted in elements. The target of `copy` is long enough, and may overlap its source.
  fill: storing(['array', 'element'], 0),
  clear: storing(['aggregate'], 0),
  copy: storing(['aggregate', 'aggregate'], 1),
  // Fills the second array with copies of the first, which is neither empty nor longer.
  repeat: storing(['array', 'array'], 1),
  // Arrays of scalars, with one dimension. `copyBytes` has an offset after each, and a count; all lie inside them.
  copyBytes: storing(['array', INT, 'array', INT, INT], 2),
  reverse: storing(['array'], 0),
  sort: storing(['array'], 0),
  // The last argument is the position that the array's first element counts as.
  find: { parameters: ['array', 'element', INT], result: INT, effect: 'reads' },
  binarySearch: { parameters: ['array', 'element', INT], result: INT, effect: 'reads' },
  sameElements: { parameters: ['array', 'array'], result: BOOL, effect: 'reads' },
  // flux_is_short and flux_independent of runtime/flux_abi.h.
  isShort: { parameters: [INT], result: BOOL, effect: 'reads' },
  independent: { parameters: ['array'], result: BOOL, effect: 'reads' },

  // A null string counts as empty.
  print: allocating(['printable'], VOID),
  toString: allocating(['printable'], STRING),
  fromChars: allocating(['array'], STRING),
  concat: allocating([STRING, STRING], STRING),
  substring: allocating([STRING, INT, INT], STRING, true),
  // For ASCII and Latin-1 letters.
  toUpper: allocating([STRING], STRING, true),
  toLower: allocating([STRING], STRING, true),
  // A line of standard input without its ending, or null at the end.
  readLine: allocating([], STRING),
  // Makes the arrays that outlive this call's functions last as long as the module. Only the initializer does so.
  keepArrays: allocating([], VOID),
  // Ends the call with an exception, whose name is a constant, and its text. In the typed tree it has any type.
  throw: { parameters: [STRING, STRING], result: VOID, effect: 'traps' },
} as const satisfies Record<string, EffectBuiltin>;

/**
 * The unsigned word that a slice of bytes begins with, or the vector that a slice of its lanes does. Only the typed
 * tree has these: the IR has a load or a store.
 */
const WORD_BUILTINS = {
  readWord: { parameters: ['array'], result: UINT, effect: 'reads' },
  writeWord: storing(['array', 'number'], 0),
} as const satisfies Record<string, EffectBuiltin>;

export const BUILTINS = { ...PURE_BUILTINS, ...EFFECT_BUILTINS, ...WORD_BUILTINS } as const;

export type PureName = keyof typeof PURE_BUILTINS;
export type EffectName = keyof typeof EFFECT_BUILTINS;
export type BuiltinName = keyof typeof BUILTINS;

export const isPureName = (name: string): name is PureName => Object.hasOwn(PURE_BUILTINS, name);

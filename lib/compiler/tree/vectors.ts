// Vector types, and the built-in functions on them. A vector is a value, like a number.

import type { ParameterType, PureBuiltin } from './builtins';
import { BOOL, FLOAT, INT, integerType, type LaneType, type Type, UINT, type VectorType } from './types';

export const VECTOR_BITS = [128, 256, 512] as const;

export const laneBits = (lane: LaneType): number =>
  lane.kind === 'integer' ? lane.bits : lane === FLOAT ? 32 : 64;

const made = new Map<string, VectorType>();

/** There is one object for each type. */
export function vectorType(bits: number, given: LaneType): VectorType {
  const lane = given.kind === 'integer' ? integerType(given.bits, given.signed) : given;
  const name = `Vector${bits}<${lane.name}>`;
  const type = made.get(name) ?? { kind: 'vector', name, bits, lane, count: bits / laneBits(lane) };
  made.set(name, type);
  return type;
}

export const isLaneType = (type: Type): type is LaneType =>
  type.kind === 'float' || (type.kind === 'integer' && !type.enumeration);

/** The vector of the same size whose lanes are integers as wide as those of `type`. */
export const asIntegers = (type: VectorType, signed: boolean): VectorType =>
  vectorType(type.bits, integerType(laneBits(type.lane) as 8 | 16 | 32 | 64, signed));

export const halfOf = (type: VectorType): VectorType => vectorType(type.bits / 2, type.lane);

export interface VectorBuiltin extends PureBuiltin {
  /** How its operands relate to its result. runtime/flux_vector.h has a macro for each but the last two. */
  readonly shape:
    | 'unary'
    | 'binary'
    | 'ternary'
    | 'blend'
    | 'shift'
    | 'signs'
    | 'test'
    | 'total'
    | 'shuffle'
    | 'permute'
    | 'convert'
    | 'widen'
    | 'narrow'
    | 'parts'
    | 'literal';
}

const row = (
  shape: VectorBuiltin['shape'],
  parameters: readonly ParameterType[],
  result: VectorBuiltin['result'],
  properties: Partial<Pick<PureBuiltin, 'cost' | 'commutes' | 'isInexact' | 'isVariadic'>> = {},
): VectorBuiltin => ({ shape, parameters, result, effect: 'none', cost: 1, ...properties });

const UNARY = row('unary', ['vector'], 'same');
const BINARY = row('binary', ['vector', 'vector'], 'same');
const COMMUTING: VectorBuiltin = { ...BINARY, commutes: true };
const TERNARY = row('ternary', ['vector', 'vector', 'vector'], 'same');
const SHIFT = row('shift', ['vector', INT], 'same');
const CONVERT = row('convert', ['vector'], 'any');
const TEST = row('test', ['vector', 'vector'], UINT);
const HALF = row('parts', ['vector'], 'any');

/** Each is defined for all operands. Integers wrap, and a mask has all of a lane's bits set where a test holds. */
export const VECTOR_BUILTINS = {
  /** It has an operand for each lane. */
  vectorOf: row('literal', [], 'any', { isVariadic: true }),
  vectorBroadcast: row('parts', ['number'], 'any'),
  /** The index is taken modulo the number of lanes. */
  vectorLane: row('parts', ['vector', INT], 'any'),
  vectorWithLane: row('parts', ['vector', INT, 'lane'], 'same'),
  /** Whether a register holds such a vector, in the instruction set that runs. */
  vectorFits: row('parts', ['vector'], BOOL, { cost: 0 }),
  vectorLower: HALF,
  vectorUpper: HALF,
  vectorJoin: row('parts', ['vector', 'vector'], 'any'),

  vectorAdd: { ...COMMUTING, isInexact: true },
  vectorSubtract: { ...BINARY, isInexact: true },
  vectorMultiply: { ...COMMUTING, isInexact: true, cost: 2 },
  /** Of floating point. */
  vectorDivide: { ...BINARY, isInexact: true, cost: 6 },
  /** Of integers. It gives 0 for a divisor of 0. */
  vectorQuotient: { ...BINARY, cost: 100 },
  vectorNegate: UNARY,
  vectorAnd: COMMUTING,
  vectorOr: COMMUTING,
  vectorXor: COMMUTING,
  vectorNot: UNARY,
  /** The count is taken modulo the width of a lane. */
  vectorShiftLeft: SHIFT,
  vectorShiftRight: SHIFT,
  vectorMin: COMMUTING,
  vectorMax: COMMUTING,
  /** Of signed lanes. */
  vectorAbs: UNARY,
  vectorSqrt: { ...UNARY, cost: 10 },
  vectorAddSaturate: COMMUTING,
  vectorSubtractSaturate: BINARY,
  vectorFusedMultiplyAdd: TERNARY,

  vectorEqual: COMMUTING,
  vectorLess: BINARY,
  vectorAtMost: BINARY,
  /** Bit by bit: the second operand where the first has a 1, else the third. */
  vectorSelect: TERNARY,
  /** The same where the first is a mask, whose signs come last. The C uses one of the two, and drops the other. */
  vectorBlend: row('blend', ['vector', 'vector', 'vector', UINT], 'same'),
  /** The highest bit of each lane, that of the first lane lowest. */
  vectorSigns: row('signs', ['vector'], UINT),
  /** The signs of a mask, without the mask. */
  vectorEqualSigns: TEST,
  vectorLessSigns: TEST,
  vectorAtMostSigns: TEST,

  /** Of 128 bits. */
  vectorSum: row('total', ['vector'], 'any', { isInexact: true, cost: 6 }),
  /** Of unsigned lanes. An index that is out of range gives 0. */
  vectorShuffle: row('shuffle', ['vector', 'vector'], 'same'),
  /** The same, where no index is out of range. */
  vectorPermute: row('permute', ['vector', 'vector'], 'same'),
  /** A shuffle of bytes within each 128 bits. */
  vectorLookup: BINARY,
  /** The same, where no index is over 15. */
  vectorLookupNibbles: BINARY,

  /** The same bits. */
  vectorAs: { ...CONVERT, cost: 0 },
  /** Between lanes of one width. Truncation saturates, as a cast does. */
  vectorToFloat: CONVERT,
  vectorTruncate: CONVERT,
  /** The lower half if the constant is 0, and the upper one if it is 1. */
  vectorWiden: row('widen', ['vector', INT], 'any'),
  vectorNarrow: row('narrow', ['vector', 'vector'], 'any'),
} as const satisfies Record<string, VectorBuiltin>;

export type VectorName = keyof typeof VECTOR_BUILTINS;

export const isVectorName = (name: string): name is VectorName => Object.hasOwn(VECTOR_BUILTINS, name);

/** Whether the result has one bit for each lane of the first operand. */
export const givesSigns = (name: string): boolean =>
  isVectorName(name) && ['signs', 'test'].includes(VECTOR_BUILTINS[name].shape);

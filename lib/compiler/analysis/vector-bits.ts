// Known-bits analysis for vectors: which bits of each lane may be set.

import type { Operation, Value } from '../tree/ir/nodes';
import { integerOf } from '../tree/ir/values';
import { greatest } from '../tree/range';
import type { VectorType } from '../tree/types';

const DEEPEST_SEARCH = 16;

/** All the bits of a vector as one number, the first lane lowest. Values are shared, so each is worked out once. */
const known = new WeakMap<Value, bigint>();

const ones = (count: number): bigint => (1n << BigInt(count)) - 1n;
/** The bits that the numbers from 0 up to `max` use. */
const upTo = (max: bigint): bigint => (max === 0n ? 0n : ones(max.toString(2).length));

const split = (bits: bigint, { bits: size, count }: VectorType): bigint[] =>
  Array.from({ length: count }, (_, i) => BigInt.asUintN(size / count, bits >> BigInt((i * size) / count)));

const joined = (lanes: readonly bigint[], { bits, count }: VectorType): bigint =>
  lanes.reduceRight((all, lane) => (all << BigInt(bits / count)) | BigInt.asUintN(bits / count, lane), 0n);

function bitsOfNumber({ type, range: { min, max } }: Value): bigint {
  if (type.kind !== 'integer') return -1n;
  return min === max ? min : min < 0n ? -1n : upTo(max);
}

function bitsOfOperation({ operator, operands }: Operation, type: VectorType, depth: number): bigint {
  const of = (i: number): bigint => bitsOf(operands[i], depth - 1);
  const eachLane = (change: (lane: bigint) => bigint): bigint => joined(split(of(0), type).map(change), type);
  if (operator === 'vectorOf') return joined(operands.map(bitsOfNumber), type);
  if (operator === 'vectorBroadcast') return joined(Array(type.count).fill(bitsOfNumber(operands[0])), type);
  if (operator === 'vectorAs') return of(0);
  if (operator === 'vectorAnd') return of(0) & of(1);
  if (operator === 'vectorOr' || operator === 'vectorXor') return of(0) | of(1);
  if (operator === 'vectorSelect' || operator === 'vectorBlend') return of(1) | of(2);

  const { lane } = type;
  if (lane.kind !== 'integer' || lane.signed) return ones(type.bits);
  const second = operands.at(1);
  const count = second && integerOf(second);
  if (count !== undefined && (operator === 'vectorShiftLeft' || operator === 'vectorShiftRight')) {
    const places = count & BigInt(lane.bits - 1);
    return eachLane((bits) => (operator === 'vectorShiftLeft' ? bits << places : bits >> places));
  }
  if (operator === 'vectorMin') return eachLane(upTo) & joined(split(of(1), type).map(upTo), type);
  if (
    operator === 'vectorSubtractSaturate' &&
    second?.kind === 'operation' &&
    second.operator === 'vectorBroadcast'
  )
    return eachLane((bits) => upTo(greatest(bits - second.operands[0].range.min, 0n)));
  return ones(type.bits);
}

function bitsOf(value: Value, depth: number): bigint {
  const type = value.type as VectorType;
  if (value.kind === 'constant') return 0n;
  if (value.kind === 'variable' || depth === 0) return ones(type.bits);
  const bits = known.get(value) ?? bitsOfOperation(value, type, depth);
  known.set(value, bits);
  return bits;
}

/** Whether every lane of a vector, taken as unsigned, is known to be less than `limit`. */
export const lanesAreBelow = (vector: Value, limit: number): boolean =>
  split(bitsOf(vector, DEEPEST_SEARCH), vector.type as VectorType).every((lane) => lane < limit);

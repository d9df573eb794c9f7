// The pieces of tree that vector operations are built from, and the operands that they accept.

import type { SourceLocation } from '../../../errors';
import { builtin, compare, constant, integer } from '../../tree/build';
import type { Expression } from '../../tree/nodes';
import {
  DOUBLE,
  FLOAT,
  INT,
  integerType,
  type LaneType,
  STRING,
  sameType,
  UINT,
  type VectorType,
} from '../../tree/types';
import type { VectorName } from '../../tree/vectors';
import type { Context } from '../context';
import { coerce, convert, isNumeric, isWhole, quoted, startOf, toText } from '../conversions';
import { once } from '../library/making';

/** The type of a value that is known to be a vector. */
export const typeOf = (value: Expression): VectorType => value.type as VectorType;

/** An operation whose result has the type of its first operand. */
export const lanewise = (name: VectorName, ...operands: Expression[]): Expression =>
  builtin(name, operands[0].type, operands, startOf(operands[0]));

export const zeroVector = (type: VectorType, at: SourceLocation): Expression => constant(type, null, at);

export const broadcast = (type: VectorType, lane: Expression): Expression =>
  builtin('vectorBroadcast', type, [lane], startOf(lane));

export const reinterpret = (value: Expression, type: VectorType): Expression =>
  value.type === type ? value : builtin('vectorAs', type, [value], startOf(value));

export const laneAt = (vector: Expression, index: Expression): Expression =>
  builtin('vectorLane', typeOf(vector).lane, [vector, index], startOf(vector));

export const signsOf = (vector: Expression): Expression =>
  builtin('vectorSigns', UINT, [vector], startOf(vector));

/** Whether a mask is set in every lane, or in any. */
export function holdsIn(lanes: 'all' | 'any', mask: Expression): Expression {
  const all = (1n << BigInt(typeOf(mask).count)) - 1n;
  const bits = constant(UINT, lanes === 'all' ? all : 0n, mask.location);
  return compare(lanes === 'all' ? '==' : '!=', signsOf(mask), bits);
}

/** By their names in .NET. */
export function namedLanes(): [string, LaneType][] {
  const wider = ([16, 32, 64] as const).flatMap((bits): [string, LaneType][] => [
    [`Int${bits}`, integerType(bits, true)],
    [`UInt${bits}`, integerType(bits, false)],
  ]);
  return [
    ['Byte', integerType(8, false)],
    ['SByte', integerType(8, true)],
    ...wider,
    ['Single', FLOAT],
    ['Double', DOUBLE],
  ];
}

export function howToMakeVector({ type: from }: Expression, { bits, lane }: VectorType): string | undefined {
  if (isNumeric(from)) return `write 'Vector${bits}.Create((${lane.name})value)'`;
  if (from.kind !== 'vector' || from.bits !== bits) return undefined;
  const [name] = namedLanes().find(([, named]) => sameType(named, lane)) ?? [];
  return `make it with '(${lane.name})' before each number, or keep its bits with '.As${name}()'`;
}

export const asPosition = (context: Context, value: Expression): Expression =>
  isWhole(value.type) ? convert(value, INT) : coerce(context, value, INT);

/** A vector of `type`. A number that fits its lanes stands for itself in every lane. */
export function asVector(context: Context, value: Expression, type: VectorType): Expression {
  return isNumeric(value.type)
    ? broadcast(type, coerce(context, value, type.lane))
    : coerce(context, value, type);
}

export function refuseLanes(
  { reporter }: Context,
  name: string,
  wanted: string,
  value: Expression,
  hint?: string,
): never {
  return reporter.fail(startOf(value), `'${name}' takes ${wanted}, but got ${quoted(value.type)}`, hint);
}

/** As .NET writes it: `<1, 2, 3, 4>`. */
export function vectorText(context: Context, vector: Expression): Expression {
  const at = startOf(vector);
  const join = (...parts: Expression[]): Expression =>
    parts.reduce((left, right) => builtin('concat', STRING, [left, right], at));
  const text = (value: string): Expression => constant(STRING, value, at);
  return once([vector], (use) => {
    const lanes = (first: number, count: number): Expression =>
      count === 1
        ? toText(context, laneAt(use(), integer(first, at)))
        : join(lanes(first, count / 2), text(', '), lanes(first + count / 2, count / 2));
    return join(text('<'), lanes(0, typeOf(vector).count), text('>'));
  });
}

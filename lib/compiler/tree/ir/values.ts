// Makers of values, and the range that each operator gives.

import {
  binaryRange,
  extremeRange,
  greatest,
  hull,
  LENGTHS,
  magnitude,
  point,
  type Range,
  wrapped,
} from '../range';
import { INT, type IntegerType, type Type, type VectorType } from '../types';
import { givesSigns } from '../vectors';
import type { Constant, Expression, Operation, Value, Variable } from './nodes';
import { isArithmetic, type Operator } from './operators';

let lastId = 0;

export const typeRange = (type: Type): Range => (type.kind === 'integer' ? type : INT);

export function newConstant(type: Type, value: Constant['value']): Constant {
  const range = typeof value === 'bigint' ? point(value) : INT;
  return { kind: 'constant', id: ++lastId, type, range, value };
}

export function zeroOf({ kind }: Type): Constant['value'] {
  if (kind === 'integer') return 0n;
  return kind === 'float' ? 0 : kind === 'bool' ? false : null;
}

/** What a new variable is made from. Without a range it has that of its type. */
export interface Template {
  readonly name: string;
  readonly type: Type;
  readonly range?: Range;
}

export function newVariable(
  { name, type, range = typeRange(type) }: Template,
  role: Variable['role'],
): Variable {
  return { kind: 'variable', id: ++lastId, type, range, name, role };
}

export function newOperation({ operator, type, operands, detail }: Expression, range: Range): Operation {
  return { kind: 'operation', id: ++lastId, type, range, name: undefined, operator, operands, detail };
}

/** The value of an integer constant. */
export function integerOf(value: Value): bigint | undefined {
  return value.kind === 'constant' && typeof value.value === 'bigint' ? value.value : undefined;
}

/** The operands of `value`, if this operator made it. */
export function operandsIf(value: Value, operator: Operator): readonly Value[] | undefined {
  return value.kind === 'operation' && value.operator === operator ? value.operands : undefined;
}

/** `value` without the conversions that keep its number. */
export function unextended(value: Value): Value {
  const [operand] = operandsIf(value, 'convert') ?? [];
  const keepsNumber =
    operand?.type.kind === 'integer' &&
    value.type.kind === 'integer' &&
    wrapped(operand.range, value.type) === operand.range;
  return keepsNumber ? unextended(operand) : value;
}

/** By interval arithmetic, from the range of each operand. */
export function rangeOf(expression: Expression, of: (value: Value) => Range = (value) => value.range): Range {
  const { type } = expression;
  return type.kind === 'integer' ? wrapped(integerRange(expression, type, of), type) : INT;
}

const BIT_COUNTS: ReadonlySet<Operator> = new Set([
  'popCount',
  'leadingZeros',
  'trailingZeros',
  'trailingZerosInLanes',
  'highestBit',
]);

function integerRange(
  { operator, operands }: Expression,
  type: IntegerType,
  of: (value: Value) => Range,
): Range {
  const [a, b, c] = operands.map(of);
  if (isArithmetic(operator)) return binaryRange(operator, type, a, b);
  if (operator === 'negate' || operator === '~')
    return binaryRange('-', type, point(operator === '~' ? -1n : 0n), a);
  if (operator === 'min' || operator === 'max') return extremeRange(operator, a, b);
  if (operator === 'abs') return { min: 0n, max: magnitude(a) };
  if (operator === 'absDiff') return { min: 0n, max: greatest(a.max - b.min, b.max - a.min) };
  if (BIT_COUNTS.has(operator)) {
    const { bits } = operands[0].type as IntegerType;
    // Only in 0 do all bits lead or trail.
    const isBelowWidth = operator === 'highestBit' || (operator !== 'popCount' && a.min > 0n);
    return { min: 0n, max: BigInt(isBelowWidth ? bits - 1 : bits) };
  }
  if (operator === 'select') return hull(b, c);
  if (givesSigns(operator))
    return { min: 0n, max: (1n << BigInt((operands[0].type as VectorType).count)) - 1n };
  if (operator === 'length' || operator === 'stringLength') return LENGTHS;
  return operator === 'convert' && operands[0].type.kind === 'integer' ? a : type;
}

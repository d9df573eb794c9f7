// The operators on vectors. They work lane by lane, in the lanes' own type.

import type { SourceLocation } from '../../../errors';
import type { Name } from '../../syntax/nodes';
import { builtin } from '../../tree/build';
import type { Expression } from '../../tree/nodes';
import { BOOL } from '../../tree/types';
import { asIntegers, type VectorName } from '../../tree/vectors';
import type { Context } from '../context';
import { isNumeric, isWhole, quoted, startOf } from '../conversions';
import { asPosition, asVector, holdsIn, lanewise, reinterpret, typeOf } from './making';

const LANEWISE: Readonly<Record<string, VectorName>> = {
  '+': 'vectorAdd',
  '-': 'vectorSubtract',
  '*': 'vectorMultiply',
  '&': 'vectorAnd',
  '|': 'vectorOr',
  '^': 'vectorXor',
};

const ORDERS: Readonly<Record<string, string>> = {
  '<': 'LessThan',
  '<=': 'LessThanOrEqual',
  '>': 'GreaterThan',
  '>=': 'GreaterThanOrEqual',
};

/** Undefined if the operand is no vector, or vectors have no such operator. */
export function vectorUnary(
  sign: string,
  value: Expression,
  location: SourceLocation,
): Expression | undefined {
  if (value.type.kind !== 'vector' || sign === '!') return undefined;
  return sign === '+'
    ? value
    : builtin(sign === '-' ? 'vectorNegate' : 'vectorNot', value.type, [value], location);
}

function shift(context: Context, sign: string, vector: Expression, count: Expression): Expression {
  const type = typeOf(vector);
  // As in .NET, floating point is shifted as the signed integer with its bits.
  const isSigned = sign !== '>>>' && (type.lane.kind === 'float' || type.lane.signed);
  const bits = reinterpret(vector, asIntegers(type, isSigned));
  const name = sign === '<<' ? 'vectorShiftLeft' : 'vectorShiftRight';
  return reinterpret(lanewise(name, bits, asPosition(context, count)), type);
}

/** Undefined unless one operand is a vector, and the other is a vector or a number. */
export function vectorBinary(
  context: Context,
  { text, location }: Name,
  left: Expression,
  right: Expression,
): Expression | undefined {
  const [vector, other] = left.type.kind === 'vector' ? [left, right] : [right, left];
  const { type } = vector;
  if (type.kind !== 'vector' || (other.type.kind !== 'vector' && !isNumeric(other.type))) return undefined;
  const refuse = (hint?: string): never =>
    context.reporter.fail(
      location,
      `'${text}' cannot be applied to ${quoted(left.type)} and ${quoted(right.type)}`,
      hint,
    );
  if (text === '<<' || text === '>>' || text === '>>>')
    return isWhole(right.type)
      ? shift(context, text, left, right)
      : refuse('the count of a shift is one integer');
  if (other.type.kind === 'vector' && other.type !== type) refuse();
  if (text in ORDERS) refuse(`call 'Vector${type.bits}.${ORDERS[text]}(a, b)', which gives a mask`);

  const operands = (): Expression[] => [left, right].map((operand) => asVector(context, operand, type));
  if (text in LANEWISE) return lanewise(LANEWISE[text], ...operands());
  if (text === '/')
    return builtin(
      type.lane.kind === 'float' ? 'vectorDivide' : 'vectorQuotient',
      type,
      operands(),
      location,
    );
  if (text !== '==' && text !== '!=') return refuse();
  const operand = holdsIn('all', lanewise('vectorEqual', ...operands()));
  return text === '=='
    ? operand
    : { kind: 'unary', operator: '!', type: BOOL, operand, location: startOf(left) };
}

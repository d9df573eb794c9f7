// Constant folding and algebraic simplification: one form for each of the ways to spell an operation.

import { foldBinary, foldCompare, foldConversion, foldUnary } from '../../tree/fold';
import type { Constant, Expression, Value } from '../../tree/ir/nodes';
import {
  type Arithmetic,
  isArithmetic,
  isRelation,
  propertiesOf,
  type Relation,
} from '../../tree/ir/operators';
import { integerOf, operandsIf, unextended } from '../../tree/ir/values';
import { exactLog2, within } from '../../tree/range';
import { BOOL, type IntegerType, sameType, shapeOf, type Type, wrapTo } from '../../tree/types';
import { isVectorName } from '../../tree/vectors';
import type { Builder } from './builder';
import { simplifiedVector } from './vector-folding';

const rank = (value: Value): number => (value.kind === 'constant' ? Infinity : value.id);

/** With the earlier operand first and a constant last, where the order makes no difference. */
export function inOrder(expression: Expression): Expression {
  const { operator, operands } = expression;
  if (operands.length !== 2 || rank(operands[0]) <= rank(operands[1])) return expression;
  return propertiesOf(operator).commutes
    ? { ...expression, operands: [operands[1], operands[0]] }
    : expression;
}

/** A simpler value that is equal to `expression`, if there is one. */
export function simplified(builder: Builder, expression: Expression): Value | undefined {
  const { operator, type, operands } = expression;
  const [a, b, c] = operands;
  if (isArithmetic(operator)) {
    if (type.kind === 'bool') return onBools(builder, operator, a, b);
    return type.kind === 'integer' ? onIntegers(builder, operator, type, a, b) : undefined;
  }
  if (isVectorName(operator)) return simplifiedVector(builder, expression);
  if (isRelation(operator)) return comparison(builder, operator, a, b);
  if (operator === '!') return negation(builder, a);
  if (operator === '&&' || operator === '||') return logical(operator, a, b);
  if (operator === 'select') return selection(builder, a, b, c);
  if (operator === 'convert') return conversion(builder, type, a);
  if (operator === 'length') return lengthOf(builder, a, expression.detail as number);
  if (operator === 'reshape' || operator === 'flatten') return sameType(type, a.type) ? a : undefined;
  if (type.kind !== 'integer') return undefined;
  if (operator === 'negate') return builder.apply('-', builder.integer(0, type), a);
  if (operator === '~' && a.kind === 'constant') return builder.constant(type, foldUnary('~', type, a.value));
  if (operator === 'abs' && a.range.min >= 0n) return a;
  if (operator !== 'min' && operator !== 'max') return undefined;
  if (a === b || a.range.max <= b.range.min) return operator === 'min' ? a : b;
  return b.range.max <= a.range.min ? (operator === 'min' ? b : a) : undefined;
}

function onBools(builder: Builder, operator: Arithmetic, a: Value, b: Value): Value | undefined {
  return operator === '^' ? builder.compare(a, '!=', b) : logical(operator === '&' ? '&&' : '||', a, b);
}

function logical(operator: '&&' | '||', a: Value, b: Value): Value | undefined {
  const decisive = operator === '||';
  if (a.kind === 'constant') return a.value === decisive ? a : b;
  if (b.kind === 'constant') return b.value === decisive ? b : a;
  return a === b ? a : undefined;
}

function onIntegers(
  builder: Builder,
  operator: Arithmetic,
  type: IntegerType,
  a: Value,
  b: Value,
): Value | undefined {
  const [left, right] = [integerOf(a), integerOf(b)];
  if (right === undefined) {
    if (a === b && (operator === '-' || operator === '^')) return builder.integer(0, type);
    if (a === b && (operator === '&' || operator === '|')) return a;
    const terms = operator === '-' ? operandsIf(a, '+') : undefined;
    return terms?.includes(b) ? terms[terms[0] === b ? 1 : 0] : undefined;
  }
  const divides = operator === '/' || operator === '%';
  if (divides && right === 0n) return undefined;
  if (left !== undefined) return builder.constant(type, foldBinary(operator, type, left, right));
  if (operator === '-') return builder.apply('+', a, builder.integer(-right, type));
  if (operator === '<<' || operator === '>>') {
    const count = right & BigInt(type.bits - 1);
    if (count === 0n) return a;
    return count === right && sameType(b.type, type)
      ? undefined
      : builder.apply(operator, a, builder.integer(count, type));
  }
  if (right === (operator === '*' || operator === '/' ? 1n : 0n) && operator !== '&' && operator !== '%')
    return a;
  const isIdleMask = exactLog2(right + 1n) !== undefined && within(a.range, { min: 0n, max: right });
  if (operator === '&' && (isIdleMask || right === wrapTo(type, -1n))) return a;

  const [inner, constant] = (!divides && operandsIf(a, operator)) || [];
  if (constant?.kind !== 'constant') return undefined;
  return builder.apply(
    operator,
    inner,
    builder.constant(type, foldBinary(operator, type, constant.value, right)),
  );
}

function comparison(builder: Builder, relation: Relation, a: Value, b: Value): Value | undefined {
  const known = (holds: boolean): Value => builder.constant(BOOL, holds);
  if (a.kind === 'constant' && b.kind === 'constant') return known(foldCompare(relation, a.value, b.value));
  if (a.type.kind === 'bool' && b.kind === 'constant')
    return (relation === '==') === b.value ? a : builder.apply('!', a);
  if (a.type.kind !== 'integer') return undefined;
  if (a === b) return known(relation === '==' || relation === '<=');
  if (a.range.max < b.range.min) return known(relation !== '==');
  if (b.range.max < a.range.min) return known(relation === '!=');
  if (relation === '<' && b.range.max <= a.range.min) return known(false);
  return relation === '<=' && a.range.max <= b.range.min ? known(true) : undefined;
}

function negation(builder: Builder, value: Value): Value | undefined {
  if (value.kind === 'constant') return builder.constant(BOOL, !value.value);
  if (value.kind !== 'operation') return undefined;
  const { operator, operands } = value;
  const [a, b] = operands;
  if (operator === '!') return a;
  if (operator === '==' || operator === '!=') return builder.compare(a, operator === '==' ? '!=' : '==', b);
  // NaN fails both `a < b` and `b <= a`.
  if (!isRelation(operator) || a.type.kind === 'float') return undefined;
  return builder.compare(b, operator === '<' ? '<=' : '<', a);
}

const sameNumber = (a: Value, b: Value): boolean =>
  unextended(a) === unextended(b) || (a.kind === 'constant' && b.kind === 'constant' && a.value === b.value);

function selection(builder: Builder, condition: Value, a: Value, b: Value): Value | undefined {
  if (condition.kind === 'constant') return condition.value ? a : b;
  if (a === b) return a;
  const opposite = (): Value => builder.apply('!', condition);
  if (a.type.kind === 'bool') {
    const joined = (fixed: Constant, other: Value, when: Value, unless: () => Value): Value =>
      fixed.value ? builder.apply('||', when, other) : builder.apply('&&', unless(), other);
    if (a.kind === 'constant') return joined(a, b, condition, opposite);
    if (b.kind === 'constant') return joined(b, a, b.value ? opposite() : condition, () => condition);
  }
  if (condition.kind !== 'operation') return undefined;
  const { operator, operands } = condition;
  const [left, right] = operands;
  const isInteger = left?.type.kind === 'integer';
  if (operator === '!' || operator === '!=' || (operator === '<=' && isInteger))
    return builder.select(opposite(), b, a);
  if (operator !== '<' || !isInteger || a.type.kind !== 'integer') return undefined;
  if (sameNumber(a, left) && sameNumber(b, right)) return builder.apply('min', a, b);
  return sameNumber(a, right) && sameNumber(b, left) ? builder.apply('max', a, b) : undefined;
}

function conversion(builder: Builder, type: Type, value: Value): Value | undefined {
  const from = value.type;
  if (sameType(type, from)) return value;
  if (type.kind === 'char') return undefined;
  if (value.kind === 'constant')
    return builder.constant(type, foldConversion(type, value.value as bigint | number));
  const [condition, ...arms] = operandsIf(value, 'select') ?? [];
  if (condition && type.kind === 'integer' && arms.every(({ kind }) => kind === 'constant'))
    return builder.select(condition, builder.convert(type, arms[0]), builder.convert(type, arms[1]));
  const [inner] = operandsIf(value, 'convert') ?? [];
  if (inner?.type.kind !== 'integer' || from.kind !== 'integer') return undefined;
  const keepsBits = type.kind === 'integer' && type.bits <= from.bits;
  return keepsBits || within(inner.range, from) ? builder.convert(type, inner) : undefined;
}

/** Without recursion, since a chain of slices may be as long as the source. */
function unsliced(view: Value): Value {
  let whole = view;
  while (whole.kind === 'operation' && whole.operator === 'slice') whole = whole.operands[0];
  return whole;
}

/** Leaves only the lengths of variables, which are true whether or not a view of them has been checked. */
function lengthOf(builder: Builder, array: Value, dimension: number): Value | undefined {
  const size = shapeOf(array.type)[dimension];
  if (size !== undefined) return builder.integer(size);
  if (array.kind === 'constant') return builder.integer(0);
  if (array.kind !== 'operation') return undefined;
  const [whole, start, end] = array.operands;
  if (array.operator === 'sized' && array.detail === dimension) return array.operands[1];
  if (array.operator === 'element') return builder.length(whole, dimension + 1);
  if (array.operator === 'slice' && dimension === 0) return builder.apply('-', end, start);
  if (array.operator !== 'flatten') return builder.length(dimension > 0 ? unsliced(whole) : whole, dimension);
  return shapeOf(whole.type)
    .map((_, i) => builder.length(whole, i))
    .reduce((product, length) => builder.apply('*', product, length));
}

// Unary and binary operators on checked operands.

import type { SourceLocation } from '../../errors';
import { MAX_FOLDED_TEXT } from '../source/limits';
import type { Name } from '../syntax/nodes';
import {
  builtin,
  compare,
  constant,
  declare,
  evaluate,
  integer,
  isInert,
  lengthOf,
  local,
  sequence,
} from '../tree/build';
import { foldBinary, foldCompare, foldUnary } from '../tree/fold';
import type { Binary, Compare, Constant, Expression, Logical, Unary, Variable } from '../tree/nodes';
import { within } from '../tree/range';
import {
  BOOL,
  enumerationOf,
  INT,
  type IntegerType,
  STRING,
  sameType,
  type Type,
  tupleOf,
  UINT,
  UINT32,
} from '../tree/types';
import { refuseNullTest } from './arrays';
import type { Context } from './context';
import {
  arithmeticType,
  coerce,
  convert,
  isCastable,
  isNumeric,
  isReference,
  isWhole,
  MIXED_SIGNS,
  NULL,
  promote,
  quoted,
  startOf,
  toText,
} from './conversions';
import { complement, enumOperation } from './enums';
import { keepingType } from './generic-values';
import { canOverflow, checkedOperation } from './overflow';
import { callOperator } from './struct-operators';
import { compareTuples } from './tuples';
import { meantBinary, meantUnary, warnOfUpperHalf } from './upper-half';
import { vectorBinary, vectorUnary } from './vectors/operators';
import { isModular, operandOf, typeIn32, uncut } from './widths';

const COMPARISONS: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);
const SHIFTS: ReadonlySet<string> = new Set(['<<', '>>', '>>>']);

export function unary(
  context: Context,
  sign: string,
  value: Expression,
  location: SourceLocation,
): Expression {
  const declared =
    callOperator(context, { text: sign, location }, [value]) ?? vectorUnary(sign, value, location);
  if (declared) return declared;
  if (sign === '~' && enumerationOf(value.type)) return complement(context, value, location);
  const accepts =
    sign === '!' ? value.type === BOOL : sign === '~' ? isWhole(value.type) : isNumeric(value.type);
  if (!accepts) {
    const suggestion = sign === '!' && isNumeric(value.type) ? "compare it, as in 'x == 0'" : undefined;
    context.reporter.fail(location, `'${sign}' cannot be applied to ${quoted(value.type)}`, suggestion);
  }
  if (context.isChecked && sign === '-' && value.type.kind === 'integer' && value.type.signed)
    return binary(context, { text: sign, location }, constant(value.type, 0n, location), value);
  const result = inWide(sign, promote(value), location);
  const kept = keepingType(context, [value], result);
  if (kept !== result) return kept;
  if (!context.wraps) return meantUnary(result, sign, value);
  const type = typeIn32([operandOf(value)]);
  // The negation of a `uint32` has 64 bits.
  return type && (type.signed || sign !== '-') ? convert(result, type) : result;
}

function inWide(sign: string, operand: Expression, location: SourceLocation): Expression {
  if (sign === '+') return operand;
  const operator = sign as Unary['operator'];
  if (operand.kind !== 'constant') return { kind: 'unary', operator, type: operand.type, operand, location };
  return constant(operand.type, foldUnary(operator, operand.type, operand.value), location);
}

export function binary(context: Context, operator: Name, left: Expression, right: Expression): Expression {
  const { text } = operator;
  const declared =
    callOperator(context, operator, [left, right]) ??
    vectorBinary(context, operator, left, right) ??
    enumOperation(context, operator, left, right);
  if (declared) return declared;
  if (text === '&&' || text === '||') {
    return logical(text, coerce(context, left, BOOL), coerce(context, right, BOOL));
  }
  if (COMPARISONS.has(text)) return comparison(context, operator, left, right);
  if (text === '+' && (left.type === STRING || right.type === STRING)) return join(context, left, right);

  const isBitwise = '&|^'.includes(text);
  const isShift = SHIFTS.has(text);
  if (isBitwise && left.type === BOOL && right.type === BOOL)
    return arithmetic(context, operator, left, right);
  if (![left.type, right.type].every(isBitwise || isShift ? isWhole : isNumeric)) {
    mismatch(context, operator, left, right);
  }
  const operands = isShift ? [left] : [left, right];
  return keepingType(context, operands, numeric(context, operator, operands, left, right));
}

/** `operands` are those that decide the type. */
function numeric(
  context: Context,
  operator: Name,
  operands: Expression[],
  left: Expression,
  right: Expression,
): Expression {
  const { text } = operator;
  const narrow = typeIn32(operands.map(operandOf));
  if (context.isChecked && canOverflow(text)) {
    const type = (context.wraps && narrow) || arithmeticType(operands);
    const tested = type?.kind === 'integer' && checkedOperation(text, type, left, right);
    if (tested) return tested;
  }
  if (narrow && (context.wraps || text === '>>>')) return in32(context, operator, narrow, left, right);
  if (!isModular(text)) warnOfUpperHalf(context, text, operator.location, operands);
  return meantBinary(in64(context, operator, left, right), text, left, right);
}

function in32(
  context: Context,
  operator: Name,
  type: IntegerType,
  left: Expression,
  right: Expression,
): Expression {
  const { text, location } = operator;
  const widen = (value: Expression): Expression => {
    if (isModular(text)) return convert(uncut(value), INT);
    const isExact = value.type.kind === 'integer' && within(value.type, text === '>>>' ? UINT32 : type);
    return convert(isExact ? value : convert(value, text === '>>>' ? UINT32 : type), INT);
  };
  const second = SHIFTS.has(text)
    ? arithmetic(context, { text: '&', location }, convert(uncut(right), INT), integer(31, location))
    : widen(right);
  const result = arithmetic(context, { text: text === '>>>' ? '>>' : text, location }, widen(left), second);
  return convert(result, type);
}

function in64(context: Context, operator: Name, left: Expression, right: Expression): Expression {
  if (operator.text === '>>>') {
    const shifted = arithmetic(context, { ...operator, text: '>>' }, convert(left, UINT), promote(right));
    return convert(shifted, left.type);
  }
  if (SHIFTS.has(operator.text)) return arithmetic(context, operator, promote(left), promote(right));
  const type = arithmeticType([left, right]) ?? mismatch(context, operator, left, right, MIXED_SIGNS);
  return arithmetic(context, operator, convert(left, type), convert(right, type));
}

function mismatch(
  { reporter }: Context,
  { text, location }: Name,
  left: Expression,
  right: Expression,
  suggestion?: string,
): never {
  const hasEnum =
    [left, right].every(({ type }) => isCastable(type)) &&
    [left, right].some(({ type }) => enumerationOf(type));
  const message = `'${text}' cannot be applied to ${quoted(left.type)} and ${quoted(right.type)}`;
  return reporter.fail(location, message, hasEnum ? "cast the enum to a number, with '(int)'" : suggestion);
}

function arithmetic(
  context: Context,
  { text, location }: Name,
  left: Expression,
  right: Expression,
): Expression {
  const operator = text as Binary['operator'];
  const { type } = left;
  if ((operator === '/' || operator === '%') && right.kind === 'constant' && right.value === 0n) {
    context.reporter.warn(location, 'this divides by zero, and traps when it is reached');
  } else if (left.kind === 'constant' && right.kind === 'constant') {
    return constant(type, foldBinary(operator, type, left.value, right.value), left.location);
  }
  return { kind: 'binary', operator, type, left, right, location };
}

function logical(operator: Logical['operator'], left: Expression, right: Expression): Expression {
  if (left.kind === 'constant' && right.kind === 'constant') {
    return constant(
      BOOL,
      operator === '&&' ? left.value && right.value : left.value || right.value,
      left.location,
    );
  }
  return { kind: 'logical', operator, type: BOOL, left, right, location: startOf(left) };
}

function join(context: Context, first: Expression, second: Expression): Expression {
  const [left, right] = [first, second].map((part) => (part.type === STRING ? part : toText(context, part)));
  if (left.kind === 'constant' && right.kind === 'constant') {
    const text = `${left.value ?? ''}${right.value ?? ''}`;
    if (context.symbols.foldedText + text.length > MAX_FOLDED_TEXT) {
      context.reporter.fail(
        left.location,
        `the constant strings are longer than ${MAX_FOLDED_TEXT} characters`,
      );
    }
    return constant(STRING, text, left.location);
  }
  return builtin('concat', STRING, [left, right], startOf(first));
}

/** The type in which two values that are not both numbers are tested for equality. */
function equalityType(a: Type, b: Type): Type | undefined {
  if (a === NULL || b === NULL) return [a, b].every(isReference) ? (a === NULL ? b : a) : undefined;
  return sameType(a, b) && (a === BOOL || isReference(a)) ? a : undefined;
}

/** A short name can stand for megabytes, and comparing those again and again would stall the compiler. */
const isLongText = ({ value }: Constant): boolean => typeof value === 'string' && value.length > 1024;

function howToCompare(first: Expression, second: Expression): string | undefined {
  if (first.kind === 'compare' && isNumeric(second.type)) return "join two comparisons with '&&'";
  const kinds = [first.type.kind, second.type.kind];
  if (kinds.includes('char') && kinds.includes('string')) return "a 'char' stands in single quotes";
  return kinds.every((kind) => kind === 'struct') ? 'compare their fields' : undefined;
}

/** A `uint` against what may be negative, by their values. A negative number is less than every `uint`. */
function mixedComparison(operator: Compare['operator'], first: Expression, second: Expression): Expression {
  const location = startOf(first);
  if (first.kind === 'constant' && second.kind === 'constant') {
    return constant(BOOL, foldCompare(operator, first.value, second.value), location);
  }
  const operands = [first, second].map(promote);
  const variables = operands.map(({ type }): Variable => ({ name: 'compared', type }));
  const isSignedFirst = sameType(second.type, UINT);
  const signed = local(variables[isSignedFirst ? 0 : 1], location);
  const [left, right] = variables.map((variable) => convert(local(variable, location), UINT));
  const holdsIfNegative = isSignedFirst ? foldCompare(operator, -1n, 0n) : foldCompare(operator, 0n, -1n);
  const signTest = compare(holdsIfNegative ? '<' : '>=', signed, integer(0, location));
  return sequence(
    variables.map((variable, i) => declare(variable, operands[i], location)),
    logical(holdsIfNegative ? '||' : '&&', signTest, compare(operator, left, right)),
  );
}

function comparison(context: Context, sign: Name, first: Expression, second: Expression): Expression {
  const operator = sign.text as Compare['operator'];
  const location = startOf(first);
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && tupleOf(first.type) && tupleOf(second.type))
    return compareTuples(context, sign, first, second);
  const array = [first, second].find(({ type }) => type.kind === 'array');
  if (isEquality && array && (first.type === NULL || second.type === NULL)) {
    // An array is never null.
    refuseNullTest(context, array);
    return sequence(
      isInert(array) ? [] : [evaluate(lengthOf(array, 0))],
      constant(BOOL, operator === '!=', location),
    );
  }
  let type: Type;
  if (isNumeric(first.type) && isNumeric(second.type)) {
    warnOfUpperHalf(context, operator, sign.location, [first, second]);
    const common = arithmeticType([first, second]);
    if (common === undefined) return mixedComparison(operator, first, second);
    type = common;
  } else {
    type =
      (isEquality ? equalityType(first.type, second.type) : undefined) ??
      mismatch(context, sign, first, second, howToCompare(first, second));
  }
  const [left, right] = [convert(first, type), convert(second, type)];
  if (left.kind === 'constant' && right.kind === 'constant' && !isLongText(left)) {
    return constant(BOOL, foldCompare(operator, left.value, right.value), location);
  }
  return { kind: 'compare', operator, type: BOOL, left, right, location };
}

// Which types meet, and the nodes that take a value from one to another.

import type { SourceLocation } from '../../errors';
import { builtin, constant, sequence } from '../tree/build';
import { CODE_POINT, foldConversion } from '../tree/fold';
import type { Expression, Statement, Variable } from '../tree/nodes';
import {
  DOUBLE,
  enumerationOf,
  FLOAT,
  INT,
  INT32,
  type IntegerType,
  type RecordType,
  STRING,
  sameElements,
  sameType,
  type Type,
  tupleOf,
  typeName,
  UINT,
} from '../tree/types';
import type { Context } from './context';
import { isCount, withLengthsTested } from './counts';
import { enumText } from './enum-names';
import { checkedConversion } from './overflow';
import { convertTuple, holdParts, makeTuple, tupleConverts, tupleText } from './tuples';
import { addWrap32, deliberate, wouldFit } from './upper-half';
import { howToMakeVector, vectorText } from './vectors/making';
import { operandOf, typeIn32 } from './widths';

/** The type of `null` until it meets another. It never reaches the finished tree. */
export const NULL: RecordType = {
  kind: 'class',
  name: 'null',
  fields: [],
  isPrivate: true,
  doc: undefined,
  location: { file: '', line: 1, column: 1 },
};

export const quoted = (type: Type): string => `'${typeName(type)}'`;
export const isWhole = (type: Type): boolean =>
  (type.kind === 'integer' && !type.enumeration) || type.kind === 'char';
export const isNumeric = (type: Type): boolean => isWhole(type) || type.kind === 'float';
export const isReference = ({ kind }: Type): boolean => kind === 'string' || kind === 'class';
export const isPrimitive = (type: Type): boolean =>
  isCastable(type) || type.kind === 'bool' || type.kind === 'string';
/** A number, a char or an enum. A cast converts between any two of them. */
export const isCastable = (type: Type): boolean => isNumeric(type) || type.kind === 'integer';
/** The constant 0, which converts to every enum. */
export const isZero = (value: Expression): boolean =>
  value.kind === 'constant' && value.value === 0n && isWhole(value.type);
export const isThrow = (value: Expression): boolean => value.kind === 'builtin' && value.name === 'throw';

/** The values among which a variable was chosen, where they were too many for one expression. */
export const choices = new WeakMap<Variable, readonly Expression[]>();

/** Converts without asking. The types are both numeric, both arrays of the same elements, or the value is null. */
export function convert(value: Expression, type: Type): Expression {
  const { location } = value;
  if (sameType(value.type, type)) return value;
  if (value.kind === 'builtin' && value.name === 'throw') return { ...value, type };
  const tuple = tupleOf(type);
  if (tuple) return convertTuple(value, type, tuple);
  if (type.kind === 'array') return { kind: 'reshape', type, array: value, location };
  if (value.kind === 'constant') {
    const known = value.value;
    const isNumber = typeof known === 'bigint' || typeof known === 'number';
    return constant(type, isNumber ? foldConversion(type, known) : known, location);
  }
  if (isCount(value) && sameType(type, INT32))
    return { kind: 'convert', type, operand: withLengthsTested(value), location: startOf(value) };
  const kinds = [value.type.kind, type.kind];
  const operand = kinds.includes('char') && kinds.includes('float') ? convert(value, CODE_POINT) : value;
  return { kind: 'convert', type, operand, location: startOf(value) };
}

/** Whether `type` holds every value that `value`, an integer or a char, can have. */
function fits(value: Expression, type: IntegerType): boolean {
  const from = value.type;
  if (value.kind === 'constant' && typeof value.value === 'bigint') {
    return value.value >= type.min && value.value <= type.max;
  }
  if (from.kind === 'char') return type.bits >= 32;
  if (from.kind !== 'integer') return false;
  if (from.min >= type.min && from.max <= type.max) return true;
  if (isCount(value) && sameType(type, INT32)) return true;
  if (value.kind === 'length') return type.bits === 64;
  if (value.kind === 'sequence') return fits(value.result, type);
  const arms =
    value.kind === 'conditional'
      ? [value.whenTrue, value.whenFalse]
      : value.kind === 'local' && choices.get(value.variable);
  return (
    !!arms && arms.every((arm) => isThrow(arm) || fits(arm.kind === 'convert' ? arm.operand : arm, type))
  );
}

export function convertsImplicitly(value: Expression, type: Type): boolean {
  const from = value.type;
  if (sameType(from, type)) return true;
  if (from === NULL) return isReference(type);
  if (tupleOf(type)) return tupleConverts(value, type);
  if (enumerationOf(from) || enumerationOf(type)) return isZero(value);
  if (type.kind === 'integer') return fits(value, type);
  if (type.kind === 'float') {
    if (from !== DOUBLE) return isNumeric(from);
    return value.kind === 'constant' && Object.is(Math.fround(Number(value.value)), value.value);
  }
  if (type.kind !== 'array' || from.kind !== 'array' || !sameElements(from, type)) return false;
  return type.shape.every((size, i) => size === undefined || (from.shape[i] ?? size) === size);
}

function howToConvert(value: Expression, type: Type): string | undefined {
  const from = value.type;
  if (type.kind === 'vector') return howToMakeVector(value, type);
  if (type === FLOAT && value.kind === 'constant' && from === DOUBLE)
    return "add 'f' to the number, as in '0.1f', or a cast: '(float)(...)'";
  if (isCastable(from) && isCastable(type)) {
    // A constant may have been folded from several terms, of which a bare cast would take only the first.
    const isOneTerm = ['local', 'global', 'field', 'index', 'call', 'builtin', 'length'].includes(value.kind);
    return `add a cast: '(${typeName(type)})${isOneTerm ? '' : '(...)'}'`;
  }
  if (type.kind === 'bool' && isNumeric(from)) {
    return value.kind === 'assign' && !value.isUpdate
      ? "write '==' to compare"
      : "compare it, as in 'x != 0'";
  }
  if (from.kind === 'bool' && isNumeric(type)) return "choose a number, as in 'b ? 1 : 0'";
  if (type.kind === 'string' && isPrimitive(from)) return "call '.ToString()'";
  if (from.kind !== 'string' || !isNumeric(type)) return undefined;
  if (type.kind === 'char') return "a 'char' stands in single quotes";
  return `call 'to_${type.kind === 'float' ? type.name : 'int'}'`;
}

/** `value` as a `type`, if that needs no cast. */
export function coerce(context: Context, value: Expression, type: Type): Expression {
  if (convertsImplicitly(value, type)) return convert(value, type);
  const isTooLarge =
    value.kind === 'constant' &&
    [value.type, type].every((side) => side.kind === 'integer' && !side.enumeration);
  const message = isTooLarge
    ? `${value.value} does not fit in ${quoted(type)}`
    : `expected ${quoted(type)}, but found ${quoted(value.type)}`;
  const wrapping = wouldFit(value, type) ? `, or ${addWrap32(context)}` : '';
  return context.reporter.fail(startOf(value), message, howToConvert(value, type)?.concat(wrapping));
}

/** Where the text of an expression begins. An operator's own location is that of its sign. */
export function startOf(value: Expression): SourceLocation {
  return value.kind === 'binary' ? startOf(value.left) : value.location;
}

export function cast(context: Context, value: Expression, type: Type, location: SourceLocation): Expression {
  const isNumber = isCastable(value.type) && isCastable(type);
  if (isNumber && context.isChecked) return deliberate(checkedConversion(value, type));
  if (isNumber || convertsImplicitly(value, type)) return deliberate(convert(value, type));
  const parts = tupleOf(type)?.parts;
  if (parts && parts.length === tupleOf(value.type)?.parts.length) {
    const body: Statement[] = [];
    const values = holdParts(value, body).map((part, i) => cast(context, part(), parts[i].type, location));
    return sequence(body, makeTuple(type, values, location));
  }
  const message = `cannot cast ${quoted(value.type)} to ${quoted(type)}`;
  return context.reporter.fail(location, message, howToConvert(value, type));
}

/** Widens a narrow integer or a char to `int`. */
export function promote(value: Expression): Expression {
  const { type } = value;
  return type.kind === 'char' || (type.kind === 'integer' && type.bits < 64) ? convert(value, INT) : value;
}

/** The type in which numbers are combined. Undefined if a `uint` meets what may be negative. */
export function arithmeticType(values: readonly Expression[]): Type | undefined {
  if (values.some(({ type }) => type === DOUBLE)) return DOUBLE;
  if (values.some(({ type }) => type === FLOAT)) return FLOAT;
  if (!values.some(({ type }) => sameType(type, UINT))) return INT;
  return [UINT, INT].find((type) => values.every((value) => fits(value, type)));
}

/** The type of a result that is one of `values`, or like them. Under [Wrap32] it may have 32 bits. */
export function typeAmong({ wraps }: Context, values: readonly Expression[]): Type | undefined {
  return (wraps ? typeIn32(values.map(operandOf)) : undefined) ?? arithmeticType(values);
}

export const MIXED_SIGNS = "cast one side, with '(int)' or '(uint)'";

/** A value as `print` and `toString` take it. */
export function printable(context: Context, value: Expression): Expression {
  const { reporter, symbols } = context;
  if (tupleOf(value.type)) return tupleText(context, value);
  const { type } = value;
  if (type === NULL) return convert(value, STRING);
  const enumeration = enumerationOf(type);
  if (enumeration) return enumText(symbols, enumeration, value);
  if (type.kind === 'vector') return vectorText(context, value);
  if (!isPrimitive(type)) {
    const hasMethod = 'fields' in type && symbols.recordOf(type)?.functions.has('ToString');
    const parts = type.kind === 'array' ? 'elements' : 'fields';
    const suggestion = hasMethod ? "call '.ToString()'" : `use its ${parts}`;
    reporter.fail(startOf(value), `${quoted(type)} has no form as text`, suggestion);
  }
  return type.kind === 'char' ? value : promote(value);
}

export function toText(context: Context, value: Expression): Expression {
  const operand = printable(context, value);
  const { type, location } = operand;
  if (operand.kind === 'constant' && type.kind !== 'float' && type.kind !== 'char') {
    return constant(STRING, String(operand.value ?? ''), location);
  }
  if (enumerationOf(value.type) || value.type.kind === 'vector') return operand;
  return builtin('toString', STRING, [operand], startOf(operand));
}

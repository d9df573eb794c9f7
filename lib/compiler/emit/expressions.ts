// Operations and places as C expressions. Each has the C type of its value, or the one that C promotes that to.

import type { Expression, Place, Value } from '../tree/ir/nodes';
import type { Arithmetic } from '../tree/ir/operators';
import { namedReferent } from '../tree/ir/references';
import { integerOf } from '../tree/ir/values';
import { layoutOf } from '../tree/layout';
import type { Global } from '../tree/nodes';
import { unwrappedRange, within } from '../tree/range';
import {
  elementOf,
  type Field,
  INT,
  INT32,
  type IntegerType,
  sameType,
  shapeOf,
  type Type,
  typeName,
  wrapTo,
} from '../tree/types';
import { isVectorName } from '../tree/vectors';
import { bare, integerLiteral } from './code';
import type { Frame } from './frame';
import { integerName } from './unit';

const call = (name: string, args: readonly string[]): string => `${name}(${args.map(bare).join(', ')})`;
const floatSuffix = (type: Type): string => (typeName(type) === 'float' ? 'f' : '');

/** `c` as a float or a double. Unlike a cast, it keeps GCC from getting the sign of `0.0 - c` wrong. */
const asFloat = (type: Type, c: string): string => call(`flux_as_${typeName(type)}`, [c]);

/** C computes in 32 bits or more. */
const wrappedTo = (type: Type, c: string): string =>
  type.kind === 'integer' && type.bits < 32 ? `(${integerName(type)})${c}` : c;

export const elementCount = (frame: Frame, value: Value): string => frame.lengthsOf(value).join(' * ') || '1';

export function byteCount(frame: Frame, value: Value): string {
  const element = elementOf(value.type);
  const { size, holdsReference } = layoutOf(element);
  // The layout allows 8 bytes for an address, and WebAssembly's take 4.
  return `(u64)${elementCount(frame, value)} * ${holdsReference ? `sizeof(${frame.unit.storedType(element)})` : size}`;
}

/** An lvalue. */
export function placeOf(frame: Frame, { operator, type, operands, detail }: Place): string {
  const [a, b] = operands.map((operand) => frame.text(operand));
  switch (operator) {
    case 'global':
      return frame.unit.name(detail as Global);
    case 'field':
      return `${a}->${frame.unit.name(detail as Field)}`;
    case 'element':
      return `${a}[${bare(b)}]`;
    case 'word':
      if (type.kind === 'vector') return `${a}[${bare(b)}]`;
      return `FLUX_WORD(${integerName(type as IntegerType)}, ${a} + ${b})`;
  }
}

/** The address of an array or a struct, and then the length of each dimension. */
export function viewOf(frame: Frame, expression: Expression): string[] {
  const { operator, type, operands } = expression;
  const fixed = shapeOf(type).map((size) => size && integerLiteral(BigInt(size), INT));
  if (operator === 'global' || operator === 'field') {
    const place = placeOf(frame, expression as Place);
    return [
      type.kind === 'array' && !namedReferent(expression) ? place : `(&${place})`,
      ...fixed.map(String),
    ];
  }
  const [pointer, ...lengths] = frame.partsOf(operands[0]);
  // A view may be computed ahead of its check, from any numbers.
  const wide = frame.procedure.sumsDifferences ? '(flux_wrapping64)' : '';
  if (operator === 'reshape') return [pointer, ...lengths.map((length, i) => fixed[i] || length)];
  if (operator === 'sized')
    return [pointer, ...lengths.with(expression.detail as number, frame.text(operands[1]))];
  if (operator === 'flatten') return [pointer, `(i64)(${wide}${lengths.join(' * ')})`];
  const [start, end] = operands.slice(1).map((operand) => frame.text(operand));
  const inner = lengths.slice(1);
  const first = `(${pointer} + ${wide}${[start, ...inner].join(' * ')})`;
  return operator === 'slice' ? [first, `(i64)(${wide}${end} - ${start})`, ...inner] : [first, ...inner];
}

function integerArithmetic(
  frame: Frame,
  operator: Arithmetic,
  type: IntegerType,
  [a, b]: readonly string[],
  [left, right]: readonly Value[],
): string {
  const name = integerName(type);
  if (operator === '<<' || operator === '>>') {
    const count = within(right.range, { min: 0n, max: BigInt(type.bits - 1) })
      ? b
      : `(${b} & ${type.bits - 1})`;
    if (operator === '>>' || (!type.signed && type.bits >= 32)) return `(${a} ${operator} ${count})`;
    return `(${name})((u${Math.max(type.bits, 32)})${a} << ${count})`;
  }
  // The CPU faults on the lowest integer over -1.
  if ((operator === '/' || operator === '%') && right.range.min <= -1n && right.range.max >= -1n)
    return `(${name})${call(operator === '/' ? 'flux_divide' : 'flux_remainder', [a, b])}`;
  // Without -fwrapv signed arithmetic must not overflow, and C computes narrow unsigned values as signed ones.
  const promoted = type.bits < 32 ? INT32 : type;
  const mayOverflow =
    frame.procedure.sumsDifferences &&
    '+-*'.includes(operator) &&
    !within(unwrappedRange(operator, type.bits, left.range, right.range), promoted);
  if (mayOverflow && promoted.signed)
    return `(${name})((flux_wrapping${promoted.bits})${a} ${operator} ${b})`;
  return wrappedTo(type, `(${a} ${operator} ${b})`);
}

function conversion(to: Type, from: Type, c: string): string {
  if (to.kind === 'float') return asFloat(to, c);
  if (to.kind !== 'integer') return c;
  return from.kind === 'float'
    ? call(`flux_saturate_${integerName(to)}_${from.name}`, [c])
    : `(${integerName(to)})${c}`;
}

export function scalarOf(frame: Frame, expression: Expression): string {
  const { unit } = frame;
  const { operator, type, operands, detail } = expression;
  const texts = operands.map((operand) => frame.text(operand));
  if (isVectorName(operator)) return unit.vectors.operation(operator, expression, texts);
  const [a, b, c] = texts;
  const text = (helper: string): string => {
    unit.usesText = true;
    return call(`flux_${helper}`, texts);
  };
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
    case '&':
    case '|':
    case '^':
    case '<<':
    case '>>':
      if (type.kind === 'integer') return integerArithmetic(frame, operator, type, texts, operands);
      if (operator === '*' && type.kind === 'float' && !frame.procedure.fastMath)
        return call('FLUX_ROUNDED', [`${a} * ${b}`]);
      return operator === '%' ? call(`__builtin_fmod${floatSuffix(type)}`, texts) : `(${a} ${operator} ${b})`;
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '&&':
    case '||':
      return `(${a} ${operator} ${b})`;
    case 'negate':
      return type.kind === 'integer' ? `(${integerName(type)})(-(u64)${a})` : `(-${a})`;
    case '~':
    case '!':
      return wrappedTo(type, `(${operator}${a})`);
    case 'select':
      // As arithmetic a flag or a mask is no branch, which a C compiler would thread and then not vectorise.
      if (integerOf(operands[2]) === 0n && type.kind === 'integer') {
        const flag = `(${integerName(type)})${a}`;
        if (integerOf(operands[1]) === 1n) return flag;
        if (integerOf(operands[1]) === wrapTo(type, -1n)) return wrappedTo(type, `(-${flag})`);
      }
      return type.kind === 'float' ? asFloat(type, `(${a} ? ${b} : ${c})`) : `(${a} ? ${b} : ${c})`;
    case 'convert':
      return conversion(type, operands[0].type, a);
    case 'truncate':
      return `(${unit.storedType(type)})${a}`;
    case 'length':
      return frame.lengthsOf(operands[0])[detail as number];
    case 'abs':
      // Only this one can become part of a sum of absolute differences.
      if (sameType(type, INT32) && operands[0].range.min > INT32.min) return call('__builtin_abs', texts);
      // In this one a C compiler sees a narrower operand, and keeps its lanes.
      if (sameType(type, INT) && operands[0].range.min > INT.min) return call('__builtin_llabs', texts);
      return call(`flux_abs_${unit.storedType(type)}`, texts);
    case 'min':
    case 'max':
    case 'absDiff':
    case 'pow':
    case 'reverseBytes':
    case 'multiplyHigh':
    case 'rotateLeft':
    case 'rotateRight':
    case 'opaque':
      return call(`flux_${operator}_${unit.storedType(type)}`, texts);
    case 'popCount':
    case 'leadingZeros':
    case 'trailingZeros':
    case 'trailingZerosInLanes':
    case 'highestBit':
      return call(`flux_${operator}_${unit.storedType(operands[0].type)}`, texts);
    case 'sqrt':
    case 'exp':
    case 'log':
    case 'sin':
    case 'cos':
    case 'tan':
    case 'asin':
    case 'acos':
    case 'atan':
    case 'atan2':
    case 'sinh':
    case 'cosh':
    case 'tanh':
    case 'cbrt':
    case 'log2':
    case 'log10':
    case 'fma':
    case 'copySign':
    case 'trunc':
    case 'floor':
    case 'ceil':
    case 'round':
      return call(
        `__builtin_${operator === 'round' ? 'rint' : operator.toLowerCase()}${floatSuffix(type)}`,
        texts,
      );
    case 'bitsOfFloat':
    case 'bitsOfDouble':
    case 'floatOfBits':
    case 'doubleOfBits':
    case 'sumOverflows':
    case 'differenceOverflows':
    case 'productOverflows':
      return call(`flux_${operator}`, texts);
    case 'apart':
      return call(
        'flux_apart',
        operands.flatMap((array) => [frame.text(array), byteCount(frame, array)]),
      );
    case 'saturateInLanes':
      return call(`flux_saturate_lanes_${typeName(operands[0].type)}`, texts);
    case 'ifThreaded':
      return call('FLUX_IF_THREADED', texts);
    case 'stringLength':
      return `${a}->length`;
    case 'charAt':
      return text('char_at');
    case 'indexOf':
      return text('index_of');
    case 'indexOfChar':
      return text('index_of_char');
    case 'matchesAt':
      return text('matches_at');
    case 'sameText':
      return text('same_text');
    case 'parseInt':
      return text('parse_int');
    case 'parseDouble':
      return text('parse_number');
    case 'global':
    case 'field':
    case 'element':
    case 'word':
    case 'slice':
    case 'reshape':
    case 'sized':
    case 'flatten':
      throw new Error(`internal error: '${operator}' gives an address`);
  }
}

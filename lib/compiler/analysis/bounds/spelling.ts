// Guards and values in the terms of the source.

import type { Value } from '../../tree/ir/nodes';
import { isArithmetic } from '../../tree/ir/operators';
import { INT, shapeOf } from '../../tree/types';
import type { Guard, Term } from './results';

/** Text, and how tightly its outermost operator binds. */
type Spelt = readonly [text: string, level: number];

const [OR, AND, OTHER, SUM, PRODUCT, TIGHT] = [0, 1, 2, 3, 4, 5];
const DEEPEST = 4;

const atLeast = ([text, level]: Spelt, needed: number): string => (level < needed ? `(${text})` : text);

function binary(operator: string, left: Spelt, right: Spelt): Spelt {
  if (operator === 'min' || operator === 'max') return [`${operator}(${left[0]}, ${right[0]})`, TIGHT];
  if (operator === '+' && /^-\d+$/.test(right[0])) return binary('-', left, [right[0].slice(1), TIGHT]);
  const level = '+-'.includes(operator) ? SUM : '*/%'.includes(operator) ? PRODUCT : OTHER;
  const [before, after] = level === OTHER ? [TIGHT, TIGHT] : [level, operator === '+' ? level : level + 1];
  return [`${atLeast(left, before)} ${operator} ${atLeast(right, after)}`, level];
}

function number(value: bigint): Spelt {
  const [end, name] = value > 0n ? [INT.max, 'int.MaxValue'] : [INT.min, 'int.MinValue'];
  if (value === end) return [name, TIGHT];
  const isNear = value - end < 1000n && end - value < 1000n;
  return isNear ? binary('+', [name, TIGHT], [String(value - end), TIGHT]) : [String(value), TIGHT];
}

function length(array: Value, dimension: number): Spelt {
  const member = shapeOf(array.type).length === 1 ? 'Length' : `GetLength(${dimension})`;
  return [`${atLeast(value(array, 1), TIGHT)}.${member}`, TIGHT];
}

function value(given: Value, depth: number): Spelt {
  if (given.kind === 'constant')
    return typeof given.value === 'bigint' ? number(given.value) : [`${given.value}`, TIGHT];
  if (given.kind === 'operation' && given.operator === 'length')
    return length(given.operands[0], given.detail as number);
  if (given.kind === 'variable' || given.name !== undefined || depth === 0) return [given.name ?? '…', TIGHT];
  const { operator, operands } = given;
  const parts = operands.map((operand) => value(operand, depth - 1));
  if (operator === 'convert' || operator === 'reshape' || operator === 'sized') return parts[0];
  if (operator === 'stringLength') return [`${atLeast(parts[0], TIGHT)}.Length`, TIGHT];
  if (isArithmetic(operator)) return binary(operator, parts[0], parts[1]);
  return [operator === 'select' ? '…' : `${operator}(${parts.map(([text]) => text).join(', ')})`, TIGHT];
}

function term(given: Term): Spelt {
  switch (given.kind) {
    case 'constant':
      return number(given.value);
    case 'value':
      return value(given.value, DEEPEST);
    case 'length':
      return length(given.array, given.dimension);
    case 'trips':
      return [`(iterations so far of the loop on line ${given.loop.location.line})`, TIGHT];
    case 'wrap':
      if (given.type.bits === 64) return term(given.operand);
      return [`(${given.type.name})${atLeast(term(given.operand), TIGHT)}`, TIGHT];
    case 'unsigned':
      return term(given.operand);
    case 'exact':
    case 'operation':
      return binary(
        given.operator === 'floorDivide' ? '/' : given.operator,
        term(given.left),
        term(given.right),
      );
  }
}

function guard(given: Guard): Spelt {
  if (given.kind !== 'atMost') {
    const [operator, level] = given.kind === 'all' ? [' && ', AND] : [' || ', OR];
    return [given.parts.map((part) => atLeast(guard(part), AND)).join(operator), level];
  }
  const { left, right } = given;
  const isStrict =
    left.kind === 'exact' &&
    left.operator === '+' &&
    left.right.kind === 'constant' &&
    left.right.value === 1n;
  return [
    `${atLeast(term(isStrict ? left.left : left), SUM)} ${isStrict ? '<' : '<='} ${atLeast(term(right), SUM)}`,
    OTHER,
  ];
}

export const spellGuard = (given: Guard): string => guard(given)[0];
export const spellValue = (given: Value): string => value(given, DEEPEST)[0];

// The operators of the IR. None traps or touches memory that can change.
//
// Integer operators work in their own type, which both operands have, and wrap. The count of a shift is any integer,
// taken modulo the width. `convert` wraps between integers, and saturates from floating point.

import { isPureName, PURE_BUILTINS, type PureBuiltin, type PureName } from '../builtins';
import type { Binary } from '../nodes';
import type { Expression, Value } from './nodes';

export type Arithmetic = Binary['operator'];
export type Relation = '==' | '!=' | '<' | '<=';

interface Properties {
  readonly operands: number;
  readonly cost: number;
  readonly commutes?: true;
}

const plain = (operands: number, cost = 1): Properties => ({ operands, cost });
const commuting = (cost = 1): Properties => ({ operands: 2, cost, commutes: true });

const OPERATORS = {
  '+': commuting(),
  '-': plain(2),
  '*': commuting(2),
  '/': plain(2, 6),
  '%': plain(2, 8),
  '&': commuting(),
  '|': commuting(),
  '^': commuting(),
  '<<': plain(2),
  '>>': plain(2),
  negate: plain(1),
  '~': plain(1),
  '!': plain(1, 0),
  '==': commuting(),
  '!=': commuting(),
  '<': plain(2),
  '<=': plain(2),
  '&&': plain(2),
  '||': plain(2),
  /** The second operand if the first holds, else the third. */
  select: plain(3),
  convert: plain(1, 0),
  /** From floating point to an integer type that holds the truncated value. Of any other value it gives any. */
  truncate: plain(1),

  global: plain(0, 0),
  field: plain(1, 0),
  /** Of an array, at an index. */
  element: plain(2),
  word: plain(2),
  /** Of an array, from a start up to an end. */
  slice: plain(3),
  /** The same array, with other dimensions fixed by its type. */
  reshape: plain(1, 0),
  /** The same array, and the length that a dimension of it is known to have. */
  sized: plain(2, 0),
  /** The same elements in one dimension. */
  flatten: plain(1, 0),
  length: plain(1, 0),
} as const satisfies Record<string, Properties>;

export type Operator = keyof typeof OPERATORS | PureName;

const PROPERTIES: ReadonlyMap<string, Properties> = new Map([
  ...Object.entries(OPERATORS),
  ...Object.entries<PureBuiltin>(PURE_BUILTINS).map(([name, builtin]): [string, Properties] => [
    name,
    { ...builtin, operands: builtin.parameters.length },
  ]),
]);

export const propertiesOf = (operator: Operator): Properties => PROPERTIES.get(operator) as Properties;

const ARITHMETIC: ReadonlySet<Operator> = new Set(['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>']);

export const isArithmetic = (operator: Operator): operator is Arithmetic => ARITHMETIC.has(operator);
export const isRelation = (operator: Operator): operator is Relation =>
  operator === '<' || operator === '<=' || operator === '==' || operator === '!=';

/** Whether it may be computed where the checks before it have not been made. */
export function isSpeculatable({ operator, type, operands }: Expression): boolean {
  if ((operator === '/' || operator === '%') && type.kind === 'integer') {
    const { min, max } = operands[1].range;
    return min > 0n || max < 0n;
  }
  if (operator === 'field') {
    return operands[0].type.kind === 'struct' || isNeverNull(operands[0]);
  }
  if (operator === 'truncate') return false;
  return !isPureName(operator) || !(PURE_BUILTINS[operator] as PureBuiltin).isPartial;
}

export function isNeverNull(value: Value): boolean {
  if (value.kind === 'constant') return value.value !== null;
  return value.kind === 'variable' && (value.role === 'self' || value.role === 'storage');
}

/** Whether it is floating-point arithmetic that [FastMath] allows to be reordered or fused. */
export function isFloatArithmetic({ operator, type }: Expression): boolean {
  if ((type.kind === 'vector' ? type.lane : type).kind !== 'float') return false;
  return isPureName(operator)
    ? (PURE_BUILTINS[operator] as PureBuiltin).isInexact === true
    : isArithmetic(operator);
}

export function costOf({ operator, type }: Expression): number {
  if (type.kind === 'float' && operator === '%') return PURE_BUILTINS.pow.cost;
  if (type.kind === 'float' && (operator === 'min' || operator === 'max')) return 5;
  return propertiesOf(operator).cost;
}

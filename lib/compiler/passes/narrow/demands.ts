// Demanded-bits analysis: how many of the low bits of each integer can make a difference.

import type { Definitions } from '../../analysis/definitions';
import type { Operation, Statement, Value } from '../../tree/ir/nodes';
import { isRelation, type Operator } from '../../tree/ir/operators';
import { integerOf } from '../../tree/ir/values';
import { operandsOf } from '../../tree/ir/walk';
import { isAggregate } from '../../tree/types';

const ALL = 64;

/** The low bits of their result depend only on the low bits of their operands. */
export const MODULAR: ReadonlySet<Operator> = new Set([
  '+',
  '-',
  '*',
  '&',
  '|',
  '^',
  '~',
  'negate',
  '<<',
  'select',
]);
const EXACT: ReadonlySet<Operator> = new Set(['/', '%', '>>', 'min', 'max', 'abs', 'absDiff']);
const LINEAR: ReadonlySet<Operator> = new Set(['+', '-', '*', '<<', 'convert', 'select', 'min', 'max']);

/** The 64-bit operands of an operation that, unlike a sum or a product, needs all of their bits. */
export function exactOperandsOf({ operator, operands, type }: Operation): readonly Value[] {
  const needsAll =
    isRelation(operator) || EXACT.has(operator) || (operator === 'convert' && type.kind === 'float');
  const [first] = operands;
  if (!needsAll || first.type.kind !== 'integer' || first.type.bits < 64) return [];
  return operator === '>>' ? [first] : operands;
}

function demandOn({ operator, operands, type }: Operation, position: number, demand: number): number {
  if (type.kind !== 'integer') return ALL;
  const constant = operands[1] && integerOf(operands[1]);
  if (position === 0 && constant !== undefined && constant >= 0n) {
    if (operator === '&') return Math.min(demand, constant.toString(2).length);
    if (operator === '>>') return demand + Number(constant % BigInt(type.bits));
  }
  if (operator === '<<' && position === 1) return ALL;
  return MODULAR.has(operator) || operator === 'convert' ? demand : ALL;
}

export function findDemands(definitions: Definitions): (value: Value) => number {
  const demands = new Map<Value, number>();
  const pending: Value[] = [];
  const demand = (value: Value, bits: number): void => {
    const capped = value.type.kind === 'integer' ? Math.min(bits, value.type.bits) : ALL;
    if (value.kind === 'constant' || capped <= (demands.get(value) ?? 0)) return;
    demands.set(value, capped);
    pending.push(value);
  };
  for (const statement of definitions.statements) {
    if (statement.kind === 'counted')
      for (const value of [statement.start, statement.end]) demand(value, ALL);
    else if (statement.kind !== 'let' && statement.kind !== 'loop')
      for (const value of operandsOf(statement)) demand(value, ALL);
  }
  for (const { end } of definitions.departures)
    if (end.kind === 'return') for (const value of end.values) demand(value, ALL);
  for (let value = pending.pop(); value; value = pending.pop()) {
    const bits = demands.get(value) ?? ALL;
    for (const source of definitions.sourcesOf(value)) demand(source, bits);
    if (value.kind === 'operation')
      for (const [i, operand] of value.operands.entries()) demand(operand, demandOn(value, i, bits));
  }
  return (value) => demands.get(value) ?? ALL;
}

function indicesOf(statement: Statement): readonly Value[] {
  if (statement.kind === 'load' || statement.kind === 'store') return statement.place.operands.slice(1);
  if (statement.kind === 'counted') return [statement.start, statement.end];
  return statement.kind === 'let' && isAggregate(statement.value.type)
    ? statement.value.operands.slice(1)
    : [];
}

/** The arithmetic that leads to an address. In 64 bits, a C compiler can follow it through a loop. */
export function findAddressArithmetic(definitions: Definitions): ReadonlySet<Value> {
  const found = new Set(definitions.statements.flatMap(indicesOf));
  // Iterating a Set also visits what is added meanwhile.
  for (const value of found) {
    if (value.type.kind !== 'integer' || value.type.bits < 64) continue;
    for (const source of definitions.sourcesOf(value)) found.add(source);
    if (value.kind === 'operation' && LINEAR.has(value.operator))
      for (const operand of value.operands) found.add(operand);
  }
  for (const value of found)
    if (value.kind === 'operation' && !LINEAR.has(value.operator)) found.delete(value);
  return found;
}

// The types that C# gives to integer literals and operations, which hold under [Wrap32]. The tree computes in 64 bits
// all the same: a 32-bit operation is the wide one and a conversion, so no analysis has a second arithmetic to know.

import type { Literal, Preamble } from '../syntax/nodes';
import type { Expression } from '../tree/nodes';
import { point, within } from '../tree/range';
import { INT32, type IntegerType, sameType, type Type, UINT, UINT32 } from '../tree/types';

export const hasWrap32 = (syntax: Preamble | undefined): boolean =>
  syntax?.attributes.some(({ name }) => name.text === 'Wrap32') ?? false;

/** What decides the type of an operation. Only a constant has a value. */
export interface Operand {
  readonly type: Type;
  readonly value?: unknown;
}

export const operandOf = (node: Expression): Operand =>
  node.kind === 'constant' ? node : { type: node.type };

function convertsTo({ type, value }: Operand, target: IntegerType): boolean {
  if (type.kind !== 'integer') return type.kind === 'char';
  return within(type, target) || (sameType(type, INT32) && typeof value === 'bigint' && value >= 0n);
}

/** The type in which C# combines these, if it has 32 bits. An `int32` and a `uint32` meet in 64. */
export function typeIn32(operands: readonly Operand[]): IntegerType | undefined {
  return [INT32, UINT32].find((type) => operands.every((operand) => convertsTo(operand, type)));
}

/** The type of an integer literal in C#, if it has 32 bits. */
export function literalIn32({ type, value, isLong }: Literal): IntegerType | undefined {
  if (type?.kind !== 'integer' || typeof value !== 'bigint' || isLong) return undefined;
  return (type === UINT ? [UINT32] : [INT32, UINT32]).find((narrow) => within(point(value), narrow));
}

/** The operators whose low 32 bits depend only on the low 32 bits of their operands. */
export const isModular = (operator: string): boolean =>
  ['+', '-', '*', '&', '|', '^', '<<', '~'].includes(operator);

/** A value with the same low 32 bits, without the conversion that cut it down to them. */
export function uncut(value: Expression): Expression {
  if (value.kind !== 'convert' || value.type.kind !== 'integer' || value.type.bits !== 32) return value;
  const { type } = value.operand;
  return type.kind === 'integer' && type.bits === 64 ? value.operand : value;
}

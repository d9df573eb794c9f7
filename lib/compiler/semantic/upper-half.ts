// Code from C# that lacks [Wrap32] computes in 64 bits what was meant to wrap in 32. Each such expression is followed
// with the type that it would have under the attribute, to warn where its upper half changes a result.

import type { SourceLocation } from '../../errors';
import type { Binary, Expression } from '../tree/nodes';
import { hull, point, type Range, unwrappedRange, within, wrapped } from '../tree/range';
import { INT, type IntegerType, sameType, type Type, UINT32 } from '../tree/types';
import type { Context } from './context';
import { isModular, type Operand, operandOf, typeIn32 } from './widths';

interface Meant {
  readonly type: IntegerType;
  /** Of the value as it is computed, in 64 bits. */
  readonly range: Range;
}

const meanings = new WeakMap<Expression, Meant>();

function rangeOf(node: Expression): Range {
  if (node.kind === 'constant' && typeof node.value === 'bigint') return point(node.value);
  return meanings.get(node)?.range ?? (node.type.kind === 'integer' ? node.type : UINT32);
}

function asMeant(node: Expression): Operand {
  return { ...operandOf(node), type: meanings.get(node)?.type ?? node.type };
}

/** Notes that `node` would have this type under [Wrap32]. */
export function meant(
  node: Expression,
  type: IntegerType | undefined,
  range: Range = type ?? INT,
): Expression {
  if (type) meanings.set(node, { type, range });
  return node;
}

/** A copy of `node` that begins elsewhere. */
export function relocated(node: Expression, location: SourceLocation): Expression {
  const { type, range } = meanings.get(node) ?? {};
  return meant({ ...node, location }, type, range);
}

/** A cast says which width is meant. */
export function deliberate(node: Expression): Expression {
  meanings.delete(node);
  return node;
}

/** For a result that is one of `choices`. */
export function meantAsOneOf(node: Expression, choices: readonly Expression[]): Expression {
  return meant(node, typeIn32(choices.map(asMeant)), choices.map(rangeOf).reduce(hull));
}

/** For a result that has the type in which `args` meet. Their upper halves have had their warning. */
export function meantLike(node: Expression, args: readonly Expression[]): Expression {
  return meant(node, typeIn32(args.map(asMeant)));
}

export function meantUnary(node: Expression, sign: string, operand: Expression): Expression {
  const type = typeIn32([asMeant(operand)]);
  if (sign === '+') return meant(node, type, rangeOf(operand));
  const range = unwrappedRange('-', 64, point(sign === '~' ? -1n : 0n), rangeOf(operand));
  return meant(node, sign === '-' && !type?.signed ? undefined : type, wrapped(range, INT));
}

export function meantBinary(node: Expression, sign: string, left: Expression, right: Expression): Expression {
  const type = typeIn32((/^(<<|>>)/.test(sign) ? [left] : [left, right]).map(asMeant));
  if (type === undefined || sign === '>>>') return meant(node, type);
  // Past any other operator the upper half has had its warning.
  const ranges = [left, right].map((it) => (isModular(sign) ? rangeOf(it) : wrapped(rangeOf(it), type)));
  return meant(
    node,
    type,
    wrapped(unwrappedRange(sign as Binary['operator'], 64, ranges[0], ranges[1]), INT),
  );
}

/** Whether `node` has 64 bits only for want of the attribute, and with it would convert to `type`. */
export function wouldFit(node: Expression, type: Type): boolean {
  const narrow = meanings.get(node)?.type;
  return narrow !== undefined && node.kind !== 'constant' && sameType(narrow, type);
}

/** The end of a hint. */
export function addWrap32({ name, owner }: Context): string {
  if (name !== undefined) return "put '[Wrap32]' before the function";
  return owner ? `put '[Wrap32]' before the ${owner.type.kind}` : "compute it in a function with '[Wrap32]'";
}

/** `user` is an operator that depends on every bit of its operands. */
export function warnOfUpperHalf(
  context: Context,
  user: string,
  location: SourceLocation,
  operands: readonly Expression[],
): void {
  if (!operands.some((node) => wouldFit(node, UINT32) && !within(rangeOf(node), UINT32))) return;
  context.reporter.warn(
    location,
    `without '[Wrap32]', arithmetic on 'uint32' has 64 bits, and its upper half reaches this '${user}'`,
    `to wrap as C# does, ${addWrap32(context)}; to keep 64 bits, cast an operand to 'long'`,
  );
}

/** `user` is a method whose result depends on the width of `argument`. */
export function warnOfWidth(context: Context, user: string, argument: Expression): void {
  const type = meanings.get(argument)?.type;
  if (type === undefined || sameType(type, argument.type)) return;
  context.reporter.warn(
    argument.location,
    `without '[Wrap32]', this has 64 bits and not 32, which changes the result of '${user}'`,
    `to compute as C# does, ${addWrap32(context)}; or cast it to the type that is meant`,
  );
}

// What code that is written for any `T` does with numbers: `T.Zero`, `a.CompareTo(b)`, and arithmetic that stays a `T`.

import type { CallSyntax, Name, Suffix } from '../syntax/nodes';
import { constant, declare, integer, local, sequence } from '../tree/build';
import type { Expression, Variable } from '../tree/nodes';
import { INT32, type Type } from '../tree/types';
import { wrongCount } from './calls';
import type { Context } from './context';
import { cast, convert, isNumeric, isPrimitive } from './conversions';
import { zeroOf } from './defaults';
import { checkValue } from './expressions';
import { binary } from './operators';
import { checking } from './overflow';
import { resolveType } from './type-names';

type Selection = Extract<Suffix, { readonly name: Name }>;

/** As in C#, an operation on values of a type parameter has that type, even if it is a narrow integer. */
export function keepingType(
  { instance }: Context,
  operands: readonly Expression[],
  result: Expression,
): Expression {
  const [{ type }] = operands;
  if (instance === undefined || type.kind !== 'integer' || result.type.kind !== 'integer') return result;
  const isParameter = type.bits < 64 && !type.enumeration && [...instance.types.values()].includes(type);
  return isParameter && operands.every((operand) => operand.type === type) ? retyped(result, type) : result;
}

/** Converts to this very object for the type, which `keepingType` goes by. */
export function retyped(value: Expression, type: Type): Expression {
  const converted = convert(value, type);
  return type.kind === 'integer' && converted.type !== type
    ? ({ ...converted, type } as Expression)
    : converted;
}

function onlyArgument(context: Context, { name, args }: Extract<Selection, { kind: 'method' }>): Expression {
  if (args.length !== 1) wrongCount(context, name, 1, args.length);
  return checkValue(context, args[0]);
}

/** The `T` of `default(T)` or `sizeof(T)`. */
export function typeOperand(context: Context, { name, typeArguments, args }: CallSyntax): Type {
  const [operand] = args;
  const named = args.length === 1 && operand.kind === 'name' ? { name: operand, dimensions: [] } : undefined;
  const syntax =
    typeArguments?.[0] ?? named ?? context.reporter.fail(name.location, `'${name.text}' takes a type`);
  return resolveType(context, syntax);
}

export const defaultOf = (context: Context, syntax: CallSyntax): Expression =>
  zeroOf(context, typeOperand(context, syntax), syntax.name.location);

/** `T.Zero`, `T.One` or `T.CreateTruncating(x)`. Undefined for any other member, or a type that is no number. */
export function numberMember(context: Context, type: Type, selection: Selection): Expression | undefined {
  const { text, location } = selection.name;
  if (!isNumeric(type)) return undefined;
  if (selection.kind === 'method') {
    if (text !== 'CreateTruncating') return undefined;
    const given = onlyArgument(context, selection);
    return retyped(
      checking(context, false, () => cast(context, given, type, location)),
      type,
    );
  }
  const value = ['Zero', 'One'].indexOf(text);
  return value < 0 ? undefined : retyped(integer(value, location), type);
}

/** `a.Equals(b)` or `a.CompareTo(b)`. As in .NET, NaN equals itself and is less than any number. */
export function comparisonMethod(
  context: Context,
  value: Expression,
  selection: Selection,
): Expression | undefined {
  const { text, location } = selection.name;
  const { type } = value;
  const isOrdered = type.kind === 'integer' || isNumeric(type);
  const applies = text === 'Equals' ? isOrdered || isPrimitive(type) : text === 'CompareTo' && isOrdered;
  if (selection.kind !== 'method' || !applies) return undefined;
  const operands = [value, onlyArgument(context, selection)];
  const [a, b] = operands.map((operand): Variable => ({ name: 'compared', type: operand.type }));
  const apply = (left: Expression, sign: string, right: Expression): Expression =>
    binary(context, { text: sign, location }, left, right);
  const holds = (left: Variable, sign: string, right: Variable): Expression =>
    apply(local(left, location), sign, local(right, location));
  const before = [declare(a, operands[0], location), declare(b, operands[1], location)];
  const hasNaN = operands.some((operand) => operand.type.kind === 'float');
  if (text === 'Equals') {
    const same = holds(a, '==', b);
    return sequence(
      before,
      hasNaN ? apply(same, '||', apply(holds(a, '!=', a), '&&', holds(b, '!=', b))) : same,
    );
  }
  const precedes = (left: Variable, right: Variable): Expression =>
    hasNaN
      ? apply(holds(left, '<', right), '|', apply(holds(left, '!=', left), '&', holds(right, '==', right)))
      : holds(left, '<', right);
  const choose = (condition: Expression, sign: bigint, whenFalse: Expression): Expression => ({
    kind: 'conditional',
    type: INT32,
    condition,
    whenTrue: constant(INT32, sign, location),
    whenFalse,
    location,
  });
  return sequence(
    before,
    choose(precedes(a, b), -1n, choose(precedes(b, a), 1n, constant(INT32, 0n, location))),
  );
}

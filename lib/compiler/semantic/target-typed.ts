// Expressions that take their type from where they stand: `default`, `new(...)` and `[1, 2]`.

import type { SourceLocation } from '../../errors';
import { asList, hasSpread } from '../syntax/collections';
import { lacksType } from '../syntax/creation';
import type { ExpressionOf, ExpressionSyntax } from '../syntax/nodes';
import { assign, builtin, element, evaluate, integer, lengthOf, sequence } from '../tree/build';
import type { Expression, Statement } from '../tree/nodes';
import { type ArrayType, STRING, type Type, tupleOf, typeName, VOID } from '../tree/types';
import { listedArray, made } from './arrays';
import type { Context } from './context';
import { coerce, quoted } from './conversions';
import { isDefaultLiteral, zeroOf } from './defaults';
import { checkAs, checkValue } from './expressions';
import { range } from './library/array';
import { operate } from './library/making';
import { type Held, hold } from './tuples';

const isBareNew = (syntax: ExpressionSyntax): syntax is ExpressionOf<'new'> =>
  syntax.kind === 'new' && lacksType(syntax);

export const isTargetTyped = (context: Context, syntax: ExpressionSyntax): boolean =>
  syntax.kind === 'collection' || isBareNew(syntax) || isDefaultLiteral(context, syntax);

/** Whether `type` is of the kind that `syntax` makes. */
export function canTarget(syntax: ExpressionSyntax, type: Type): boolean {
  if (syntax.kind === 'collection') return type.kind === 'array';
  return !isBareNew(syntax) || type === STRING || ('fields' in type && !tupleOf(type));
}

/** The elements of `[a, ..b]`, in a new array. */
function joined(
  context: Context,
  { items, location }: ExpressionOf<'collection'>,
  type: ArrayType,
): Expression {
  if (type.shape.length > 1) context.reporter.fail(location, "'..' can only make an array of one dimension");
  const open: ArrayType = { ...type, shape: [undefined] };
  const body: Statement[] = [];
  const parts = context.reporter.each(items, ({ isSpread, value }) =>
    hold(checkAs(context, value, isSpread ? open : type.element), body),
  );
  const starts: Held[] = [() => integer(0, location)];
  for (const [i, part] of parts.entries()) {
    const count = items[i].isSpread ? lengthOf(part(), 0) : integer(1, location);
    starts.push(hold(operate('+', starts[i](), count), body));
  }
  const whole = hold(made(type.element, [starts[parts.length]()], [], location), body);
  const stores = parts.map((part, i) =>
    items[i].isSpread
      ? builtin('copy', VOID, [part(), range(whole, starts[i], undefined)], location)
      : assign(element(whole(), open, starts[i](), false), part()),
  );
  return sequence([...body, ...stores.map(evaluate)], whole());
}

export function checkTargetTyped(context: Context, syntax: ExpressionSyntax, type: Type): Expression {
  const { location } = syntax;
  if (!canTarget(syntax, type)) {
    const what = syntax.kind === 'collection' ? 'an array' : "'new' without a type";
    context.reporter.fail(location, `expected ${quoted(type)}, but found ${what}`);
  }
  if (isBareNew(syntax)) return checkValue(context, { ...syntax, name: { text: typeName(type), location } });
  if (syntax.kind !== 'collection' || type.kind !== 'array') return zeroOf(context, type, location);
  const array = hasSpread(syntax)
    ? joined(context, syntax, type)
    : listedArray(context, type.element, [...type.shape], asList(syntax), location);
  return coerce(context, array, type);
}

export function refuseWithoutTarget(
  { reporter }: Context,
  what: 'new' | 'collection',
  at: SourceLocation,
): never {
  return what === 'new'
    ? reporter.fail(at, "nothing here tells the type of 'new(...)'", "name it after 'new'")
    : reporter.fail(at, 'nothing here tells the type of this array', "write it as in 'new int[] {1, 2}'");
}

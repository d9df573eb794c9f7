// Named arguments and `params`. Both are rewritten as a list with one argument for each parameter, in their order.

import { didYouMean } from '../diagnostics/spelling';
import type { CallSyntax, ExpressionSyntax, VariableSyntax } from '../syntax/nodes';
import { subexpressions } from '../syntax/walk';
import { integer } from '../tree/build';
import type { Expression, Variable } from '../tree/nodes';
import { rowOf } from '../tree/types';
import { made } from './arrays';
import type { Context } from './context';
import { coerce, convertsImplicitly } from './conversions';
import { checkAs, checkValue } from './expressions';
import type { FunctionSymbol } from './symbols';
import { isTargetTyped } from './target-typed';

/** Undefined where a parameter is left to its default. */
export type Arranged = readonly (ExpressionSyntax | undefined)[];

export const hasNames = ({ args }: CallSyntax): boolean => args.some(({ kind }) => kind === 'named');

const isLiteral = (syntax: ExpressionSyntax): boolean =>
  (syntax.kind === 'unary' ? syntax.operand : syntax).kind === 'literal';

function mayHaveEffect(syntax: ExpressionSyntax): boolean {
  const calls = syntax.kind === 'postfix' && syntax.suffixes.some(({ kind }) => kind === 'method');
  return (
    calls ||
    ['call', 'new', 'assign', 'increment'].includes(syntax.kind) ||
    subexpressions(syntax).some(mayHaveEffect)
  );
}

/** The arguments in the order of the parameters, or why they do not fit those. */
function arrange(
  { syntax: { parameters } }: FunctionSymbol,
  { name, args }: CallSyntax,
): Arranged | [string, string?] {
  const names = parameters.map((parameter) => parameter.name.text);
  const arranged: (ExpressionSyntax | undefined)[] = [];
  let isInPlace = true;
  for (const [i, argument] of args.entries()) {
    const isNamed = argument.kind === 'named';
    const position = isNamed ? names.indexOf(argument.name.text) : i;
    if (isNamed && position < 0)
      return [
        `'${name.text}' has no parameter '${argument.name.text}'`,
        didYouMean(argument.name.text, names),
      ];
    if (position >= names.length) return [`'${name.text}' has no parameter for argument ${i + 1}`];
    if (!isNamed && !isInPlace) return ['an argument needs a name after one that is out of its place'];
    if (arranged[position]) return [`'${names[position]}' is given twice`];
    isInPlace &&= position === i;
    arranged[position] = isNamed ? argument.value : argument;
  }
  const missing = parameters.find(({ value }, i) => value === undefined && arranged[i] === undefined);
  return missing ? [`'${name.text}' needs an argument for '${missing.name.text}'`] : Array.from(arranged);
}

const isArranged = (result: ReturnType<typeof arrange>): result is Arranged => typeof result[0] !== 'string';

/** The overloads that have the names which the call uses, and its arguments in the order that they share. */
export function arrangeNamed(
  { reporter }: Context,
  overloads: readonly FunctionSymbol[],
  syntax: CallSyntax,
): [FunctionSymbol[], Arranged] {
  const { text, location } = syntax.name;
  const results = overloads.map((symbol) => arrange(symbol, syntax));
  const [arranged, ...others] = results.filter(isArranged);
  if (arranged === undefined) return reporter.fail(location, ...(results[0] as [string, string?]));
  if (others.some((other) => other.some((argument, i) => argument !== arranged[i])))
    reporter.fail(
      location,
      `the overloads of '${text}' have these parameters in different places`,
      'leave out the names',
    );
  // Arguments are evaluated in the order of the parameters, so no program may be able to tell that from its own.
  const written = syntax.args
    .map((it) => (it.kind === 'named' ? it.value : it))
    .filter((it) => !isLiteral(it));
  const evaluated = arranged.filter((it) => it && !isLiteral(it));
  if (written.some((it, i) => it !== evaluated[i]) && written.some(mayHaveEffect))
    reporter.fail(
      location,
      'these arguments may have effects, and are out of order',
      'keep to the order of the parameters',
    );
  return [overloads.filter((_, i) => isArranged(results[i])), arranged];
}

export const takesMany = ({ syntax }: FunctionSymbol): boolean =>
  syntax.parameters.at(-1)?.modifiers.has('params') === true;

export function checkParams({ reporter }: Context, parameters: readonly VariableSyntax[]): void {
  for (const [i, { modifiers, type }] of parameters.entries()) {
    const word = modifiers.get('params');
    const isPlainArray = modifiers.size === 1 && type.dimensions.length === 1 && !type.dimensions[0];
    if (word && (i < parameters.length - 1 || !isPlainArray))
      reporter.error(word.location, "'params' belongs before a last parameter of a type such as 'int[]'");
  }
}

/** The array for a `params` parameter: the one that is given, or a new one of `args`. */
export function gather(
  context: Context,
  args: readonly ExpressionSyntax[],
  { type }: Variable,
  { name }: CallSyntax,
): Expression {
  const [first] = args;
  if (type.kind !== 'array' || (args.length === 1 && first.kind === 'collection'))
    return checkAs(context, first, type);
  if (args.length !== 1 || isTargetTyped(context, first)) {
    const items = args.map((value) => ({ isSpread: false, value }));
    return checkAs(context, { kind: 'collection', items, location: name.location }, type);
  }
  const value = checkValue(context, first);
  if (convertsImplicitly(value, type)) return coerce(context, value, type);
  const { location } = value;
  return made(type.element, [integer(1, location)], [coerce(context, value, rowOf(type))], location);
}

// From the arguments of a call to the function that it runs, and a value for each of that one's parameters.

import type { CallSyntax, ExpressionSyntax, Name } from '../syntax/nodes';
import type { Expression, Variable } from '../tree/nodes';
import { type Arranged, arrangeNamed, gather, hasNames, takesMany } from './argument-lists';
import { checkLoosely, wrongCount } from './calls';
import type { Context } from './context';
import { omittedArgument } from './defaults';
import { checkAs } from './expressions';
import { isGeneric, withInstances } from './generics';
import { checkVisible } from './names';
import {
  type Argument,
  chooseOverload,
  definitionOf,
  requiredCount,
  spellSignature,
  takesCount,
} from './overloads';
import { checkArgument, excuseOutVariables, passArgument } from './references';
import { type FunctionSymbol, recordsRound } from './symbols';

export interface Resolution {
  readonly symbol: FunctionSymbol;
  readonly args: Expression[];
}

function requireCount(context: Context, symbol: FunctionSymbol, { name, args }: CallSyntax): void {
  if (takesCount(symbol, args.length)) return;
  checkLoosely(context, args);
  const [least, most] = [requiredCount(symbol), symbol.syntax.parameters.length];
  const suggestion = `it is declared as ${spellSignature(symbol)}`;
  if (least === most) wrongCount(context, name, most, args.length, suggestion);
  const message = `'${name.text}' takes ${least} to ${most} arguments, but got ${args.length}`;
  context.reporter.fail(name.location, message, suggestion);
}

/** `argumentFor` serves each of the first `count` parameters. The rest get their defaults. */
function complete(
  context: Context,
  symbol: FunctionSymbol,
  name: Name,
  count: number,
  argumentFor: (parameter: Variable, position: number) => Expression,
): Resolution {
  checkVisible(context, symbol, name);
  if (symbol.instance) context.symbols.deferred.add(symbol);
  const args = context.reporter.each(definitionOf(symbol).parameters, (parameter, i) =>
    i < count ? argumentFor(parameter, i) : omittedArgument(context, parameter, name.location),
  );
  return { symbol, args };
}

/** Private overloads take no part outside their record, unless there are no others. */
function visible({ owner }: Context, overloads: readonly FunctionSymbol[]): readonly FunctionSymbol[] {
  const open = overloads.filter(
    (symbol) =>
      symbol.owner === undefined ||
      recordsRound(owner).includes(symbol.owner) ||
      !symbol.syntax.modifiers.has('private'),
  );
  return open.length > 0 ? open : overloads;
}

export function resolveChecked(
  context: Context,
  overloads: readonly FunctionSymbol[],
  name: Name,
  args: readonly Argument[],
): Resolution {
  const symbol = chooseOverload(context, visible(context, overloads), name, args);
  return complete(context, symbol, name, args.length, (parameter, i) =>
    passArgument(context, args[i], parameter, name),
  );
}

export function resolveCall(
  context: Context,
  overloads: readonly FunctionSymbol[],
  syntax: CallSyntax,
): Resolution {
  try {
    if (hasNames(syntax)) return resolveNamed(context, syntax, ...arrangeNamed(context, overloads, syntax));
    return resolveMany(context, overloads, syntax) ?? resolveArguments(context, overloads, syntax);
  } finally {
    excuseOutVariables(context, syntax.args);
  }
}

function pass(context: Context, argument: ExpressionSyntax, parameter: Variable, name: Name): Expression {
  return parameter.passing || argument.kind === 'reference'
    ? passArgument(context, checkArgument(context, argument), parameter, name)
    : checkAs(context, argument, parameter.type);
}

function resolveNamed(
  context: Context,
  syntax: CallSyntax,
  overloads: readonly FunctionSymbol[],
  args: Arranged,
): Resolution {
  const { name } = syntax;
  if (args.every((argument) => argument !== undefined))
    return resolveArguments(context, overloads, { ...syntax, args });
  const [symbol] = overloads;
  if (overloads.length > 1 || isGeneric(symbol) || syntax.typeArguments) {
    const message = `'${name.text}' is overloaded or generic, so only its last arguments can be left out`;
    context.reporter.fail(name.location, message);
  }
  return complete(context, symbol, name, args.length, (parameter, i) =>
    args[i] ? pass(context, args[i], parameter, name) : omittedArgument(context, parameter, name.location),
  );
}

/** A call that gathers its last arguments for `params`, if no other overload takes so many. */
function resolveMany(
  context: Context,
  overloads: readonly FunctionSymbol[],
  syntax: CallSyntax,
): Resolution | undefined {
  const { name, args, typeArguments } = syntax;
  const [symbol, ...others] = overloads.filter((it) =>
    takesMany(it) ? args.length >= it.syntax.parameters.length - 1 : takesCount(it, args.length),
  );
  if (!symbol || others.length > 0 || !takesMany(symbol) || isGeneric(symbol) || typeArguments)
    return undefined;
  const last = symbol.syntax.parameters.length - 1;
  return complete(context, symbol, name, last + 1, (parameter, i) =>
    i < last ? pass(context, args[i], parameter, name) : gather(context, args.slice(last), parameter, syntax),
  );
}

function resolveArguments(
  context: Context,
  overloads: readonly FunctionSymbol[],
  syntax: CallSyntax,
): Resolution {
  const { name, args } = syntax;
  if (overloads.length === 1) requireCount(context, overloads[0], syntax);
  const fitting = overloads.filter((symbol) => takesCount(symbol, args.length));
  const isPlain = syntax.typeArguments === undefined && !fitting.some(isGeneric);
  if (fitting.length === 1 && isPlain) {
    return complete(context, fitting[0], name, args.length, (parameter, i) =>
      pass(context, args[i], parameter, name),
    );
  }
  const checked = context.reporter.each(args, (argument) => checkArgument(context, argument));
  return resolveChecked(context, withInstances(context, overloads, syntax, checked), name, checked);
}

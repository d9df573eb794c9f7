// Calls of the program's own functions and constructors.

import { abandon } from '../diagnostics/reporter';
import { didYouMean } from '../diagnostics/spelling';
import type { ExpressionOf, ExpressionSyntax, Name } from '../syntax/nodes';
import { local } from '../tree/build';
import type { Expression, FunctionDefinition, New } from '../tree/nodes';
import { typeName } from '../tree/types';
import { builtinNames, callBuiltin, isBuiltin } from './builtins';
import type { Context } from './context';
import { checkAs, checkValue } from './expressions';
import { replacementFor } from './library';
import { checkVisible, findFunction, isValueName, needsInstance, unknown } from './names';
import type { FunctionSymbol } from './symbols';
import { findRecord } from './type-names';

type Arguments = readonly ExpressionSyntax[];

export function wrongCount(
  context: Context,
  name: Name,
  wanted: number,
  given: number,
  suggestion?: string,
): never {
  const takes = `${wanted === 0 ? 'no' : wanted} argument${wanted === 1 ? '' : 's'}`;
  return context.reporter.fail(name.location, `'${name.text}' takes ${takes}, but got ${given}`, suggestion);
}

/** Shows the errors in the arguments of a call that is itself wrong. */
function checkLoosely(context: Context, args: Arguments): void {
  for (const argument of args) context.reporter.attempt(() => checkValue(context, argument));
}

function requireSignatures({ symbols, reporter }: Context, { text, location }: Name): void {
  if (!symbols.hasLayouts) reporter.fail(location, `a call of '${text}' is not a constant`);
}

function checkArguments(
  context: Context,
  { parameters }: FunctionDefinition,
  name: Name,
  args: Arguments,
): Expression[] {
  if (args.length !== parameters.length) {
    checkLoosely(context, args);
    const list = parameters.map((parameter) => `${typeName(parameter.type)} ${parameter.name}`).join(', ');
    wrongCount(context, name, parameters.length, args.length, `it is declared as '${name.text}(${list})'`);
  }
  return context.reporter.each(args, (argument, i) => checkAs(context, argument, parameters[i].type));
}

export function checkCall(context: Context, { name, args }: ExpressionOf<'call'>): Expression {
  const { reporter, symbols, owner, self } = context;
  const { text, location } = name;
  const symbol = findFunction(context, text);
  if (symbol) return callFunction(context, symbol, name, self && local(self, location), args);
  if (isBuiltin(text)) return callBuiltin(context, name, args, undefined);

  if (text === 'malloc' || text === 'free') {
    reporter.fail(location, `'${text}' is not supported yet`, "declare an array, as in 'byte[1024] data;'");
  }
  checkLoosely(context, args);
  if (symbols.records.has(text)) reporter.fail(location, `'${text}' is a type`, `write 'new ${text}(...)'`);
  if (isValueName(context, text)) reporter.fail(location, `'${text}' is not a function`);
  return unknown(context, name, `there is no function '${text}'`, () => {
    const holder = [...symbols.records.values()].find(({ functions }) => functions.has(text));
    if (holder) return `it is a method of '${holder.type.name}'`;
    if (isBuiltin(replacementFor(text))) return `did you mean '${replacementFor(text)}'?`;
    return didYouMean(text, owner?.functions.keys() ?? [], symbols.functions.keys(), builtinNames());
  });
}

/** `instance` is used only if the function needs one. */
export function callFunction(
  context: Context,
  symbol: FunctionSymbol,
  name: Name,
  instance: Expression | undefined,
  args: Arguments,
): Expression {
  requireSignatures(context, name);
  const callee = symbol.definition ?? abandon();
  const receiver = callee.self && (instance ?? statelessInstance(context, symbol, name));
  const { location } = receiver ?? name;
  return {
    kind: 'call',
    type: callee.result,
    callee,
    receiver,
    args: checkArguments(context, callee, name, args),
    location,
  };
}

/** As in JavaScript, the methods of a class without state can be called on the class. */
function statelessInstance(context: Context, { owner }: FunctionSymbol, name: Name): New {
  if (owner === undefined || owner.construct || owner.type.fields.length > 0) needsInstance(context, name);
  return { kind: 'new', type: owner.type, initializer: undefined, args: [], location: name.location };
}

export function checkNew(context: Context, { name, args, location }: ExpressionOf<'new'>): New {
  const { type, construct, syntax } = findRecord(context, name);
  requireSignatures(context, name);
  if (syntax.modifiers.has('static'))
    context.reporter.fail(name.location, `'${name.text}' is static, so it has no instances`);
  const isZeroed = type.kind === 'struct' && args.length === 0 && construct?.syntax.parameters.length !== 0;
  if (construct === undefined || isZeroed) {
    if (args.length > 0 && context.symbols.skippedNames.has(name.text)) abandon();
    if (args.length > 0) wrongCount(context, name, 0, args.length, 'give it a constructor');
    return { kind: 'new', type, initializer: undefined, args: [], location };
  }
  checkVisible(context, construct, name);
  const initializer = construct.definition ?? abandon();
  return { kind: 'new', type, initializer, args: checkArguments(context, initializer, name, args), location };
}

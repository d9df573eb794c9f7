// Calls of the program's own functions and constructors.

import { abandon } from '../diagnostics/reporter';
import { didYouMean } from '../diagnostics/spelling';
import type { CallSyntax, ExpressionOf, ExpressionSyntax, Name } from '../syntax/nodes';
import type { Expression, New } from '../tree/nodes';
import { typeName } from '../tree/types';
import { builtinNames, callBuiltin, isBuiltin } from './builtins';
import { resolveCall } from './call-resolution';
import type { Context } from './context';
import { zeroOf } from './defaults';
import { defaultOf } from './generic-values';
import { newString, openedMember, replacementFor } from './library';
import { requireLocalSignature } from './local-functions';
import { checkStaticUse, findFunction, implicitThis, isValueName, needsInstance, unknown } from './names';
import { definitionOf } from './overloads';
import { checkArgument, excuseOutVariables } from './references';
import { sizeOf } from './size-of';
import { type FunctionSymbol, plainConstructorOf } from './symbols';
import { findRecord } from './type-names';
import { findVectorType } from './vectors/types';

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
export function checkLoosely(context: Context, args: Arguments): void {
  for (const argument of args)
    context.reporter.attempt(() =>
      checkArgument(context, argument.kind === 'named' ? argument.value : argument),
    );
  excuseOutVariables(context, args);
}

export function requireSignatures({ symbols, reporter }: Context, { text, location }: Name): void {
  if (!symbols.hasSignatures) reporter.fail(location, `a call of '${text}' is not a constant`);
}

export function checkCall(context: Context, syntax: ExpressionOf<'call'>): Expression {
  const { name, args } = syntax;
  const { reporter, symbols, owner } = context;
  const { text, location } = name;
  const overloads = findFunction(context, text);
  if (overloads)
    return callMethod(context, overloads, syntax, implicitThis(context, overloads[0].owner, location));
  if (text === 'default') return defaultOf(context, syntax);
  if (text === 'sizeof') return sizeOf(context, syntax);
  if (isBuiltin(text) && syntax.typeArguments) reporter.fail(location, `'${text}' is not generic`);
  if (isBuiltin(text)) return callBuiltin(context, name, args, undefined);
  const opened = openedMember(context, { ...syntax, kind: 'method' });
  if (opened) return opened;

  if (text === 'malloc' || text === 'free') {
    reporter.fail(location, `'${text}' is not supported yet`, "declare an array, as in 'byte[1024] data;'");
  }
  checkLoosely(context, args);
  const modifiers = symbols.records.get(text)?.syntax.modifiers;
  if (modifiers)
    reporter.fail(
      location,
      `'${text}' is a type`,
      modifiers.has('static') ? undefined : `write 'new ${text}(...)'`,
    );
  if (isValueName(context, text)) reporter.fail(location, `'${text}' is not a function`);
  return unknown(context, name, `there is no function '${text}'`, () => {
    const holder = [...symbols.records.values()].find(({ functions }) => functions.has(text));
    if (holder) return `it is a method of '${holder.type.name}'`;
    if (isBuiltin(replacementFor(text))) return `did you mean '${replacementFor(text)}'?`;
    return didYouMean(text, owner?.functions.keys() ?? [], symbols.functions.keys(), builtinNames());
  });
}

/** `instance` is used only if the overload that is chosen needs one. */
export function callMethod(
  context: Context,
  overloads: readonly FunctionSymbol[],
  syntax: CallSyntax,
  instance: Expression | undefined,
): Expression {
  const { name } = syntax;
  requireSignatures(context, name);
  requireLocalSignature(context, overloads[0]);
  const { symbol, args } = resolveCall(context, overloads, syntax);
  checkStaticUse(context, symbol, name, instance);
  const callee = definitionOf(symbol);
  const receiver = callee.self && (instance ?? statelessInstance(context, symbol, name));
  const { location } = receiver ?? name;
  return { kind: 'call', type: callee.result, callee, receiver, args, location };
}

/** As in JavaScript, the methods of a class without state can be called on the class. */
function statelessInstance(context: Context, { owner }: FunctionSymbol, name: Name): New {
  if (owner === undefined || owner.constructors.length > 0 || owner.type.fields.length > 0)
    needsInstance(context, name);
  return { kind: 'new', type: owner.type, initializer: undefined, args: [], location: name.location };
}

export function checkNew(context: Context, syntax: ExpressionOf<'new'>): Expression {
  const { name, location } = syntax;
  if (name.text === 'string') return newString(context, name, syntax.args);
  const given = context.instance?.types.get(name.text);
  if (given && !('fields' in given) && syntax.args.length === 0) return zeroOf(context, given, location);
  const vector = findVectorType(context, name);
  if (vector && syntax.args.length > 0)
    wrongCount(context, name, 0, syntax.args.length, `call 'Vector${vector.bits}.Create(...)'`);
  if (vector) return zeroOf(context, vector, location);
  const record = findRecord(context, given ? { ...name, text: typeName(given) } : name);
  const { type, constructors } = record;
  const count = syntax.args.length;
  if (record.syntax.modifiers.has('static'))
    context.reporter.fail(name.location, `'${name.text}' is static, so it has no instances`);
  const isZeroed = type.kind === 'struct' && count === 0 && plainConstructorOf(record) === undefined;
  if (constructors.length === 0 || isZeroed) {
    if (count > 0 && context.symbols.skippedNames.has(name.text)) abandon();
    if (count > 0) wrongCount(context, name, 0, count, 'give it a constructor');
    return { kind: 'new', type, initializer: undefined, args: [], location };
  }
  requireSignatures(context, name);
  const { symbol, args } = resolveCall(context, constructors, syntax);
  return { kind: 'new', type, initializer: definitionOf(symbol), args, location };
}

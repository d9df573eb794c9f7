// What a name stands for: a local, a member of an enclosing class, something at the top level, or a member of a class
// that `using static` names, in that order.

import type { SourceLocation } from '../../errors';
import { abandon } from '../diagnostics/reporter';
import { didYouMean } from '../diagnostics/spelling';
import type { Name } from '../syntax/nodes';
import { isInert, local } from '../tree/build';
import type { Expression } from '../tree/nodes';
import type { Context } from './context';
import { openedMember } from './library';
import { findLocalFunction } from './local-functions';
import { getProperty, hasProperty } from './properties';
import { meaningOf } from './resolve';
import {
  type FunctionSymbol,
  isStatic,
  type Meaning,
  type Members,
  recordsRound,
  type ValueSymbol,
} from './symbols';

function holdersFor({ owner, symbols }: Context): Members[] {
  const opened = [...symbols.opened].flatMap((name) => symbols.records.get(name) ?? []);
  return [...recordsRound(owner), symbols, ...opened];
}

const holderOfValue = (context: Context, name: string): Members | undefined =>
  holdersFor(context).find((holder) => holder.values.has(name) || hasProperty(holder, name));

export function findValue(context: Context, name: string): ValueSymbol | undefined {
  return holderOfValue(context, name)?.values.get(name);
}

export function findFunction(context: Context, name: string): readonly FunctionSymbol[] | undefined {
  const inner = findLocalFunction(context, name);
  return inner
    ? [inner]
    : holdersFor(context)
        .find(({ functions }) => functions.has(name))
        ?.functions.get(name);
}

export function isValueName(context: Context, name: string): boolean {
  return context.local(name) !== undefined || holderOfValue(context, name) !== undefined;
}

/** `this`, for a member of `holder` that is named on its own. An inner record has no instance of an outer one. */
export function implicitThis(
  { self, owner }: Context,
  holder: Members | undefined,
  location: SourceLocation,
): Expression | undefined {
  return self && holder === owner ? local(self, location) : undefined;
}

/** Reports a name that nothing declares, unless a syntax error may have hidden its declaration. */
export function unknown(
  context: Context,
  name: Name,
  message: string,
  suggest: () => string | undefined,
): never {
  if (context.symbols.skippedNames.has(name.text) || context.reporter.isFull) abandon();
  return context.reporter.fail(name.location, message, suggest());
}

export function checkName(context: Context, name: Name): Expression {
  const { reporter, symbols, owner } = context;
  const { text, location } = name;
  const binding = context.local(text);
  if (binding?.kind === 'broken') abandon();
  if (binding?.kind === 'pending') return reporter.fail(location, `'${text}' is used before its declaration`);
  if (binding) return access(context, binding, name, undefined);
  const holder = holderOfValue(context, text);
  const symbol = holder?.values.get(text);
  const instance = implicitThis(context, holder, location);
  if (symbol) checkVisible(context, symbol, name);
  if (symbol) return access(context, meaningOf(symbols, symbol, name), name, instance);
  if (holder) return getProperty(context, holder, name, instance);
  const opened = openedMember(context, { kind: 'member', name });
  if (opened) return opened;

  if (findFunction(context, text))
    reporter.fail(location, `'${text}' is a function`, `call it: '${text}(...)'`);
  if (symbols.records.has(text) || symbols.enums.has(text) || context.instance?.types.has(text))
    reporter.fail(location, `'${text}' is a type, not a value`);
  return unknown(context, name, `'${text}' is not declared`, () =>
    didYouMean(
      text,
      ...context.scopes.map((scope) => scope.keys()).reverse(),
      owner?.values.keys() ?? [],
      symbols.values.keys(),
      symbols.records.keys(),
      symbols.enums.keys(),
      ['true', 'false', 'null', 'this'],
    ),
  );
}

/** A use of what `name` means. A field is that of `record`. */
export function access(
  context: Context,
  meaning: Meaning,
  name: Name,
  record: Expression | undefined,
): Expression {
  const { location } = record ?? name;
  switch (meaning.kind) {
    case 'constant':
      return { ...meaning.value, location };
    case 'local':
      return local(meaning.variable, location);
    case 'global':
      return { kind: 'global', type: meaning.global.type, global: meaning.global, location };
    case 'field':
      if (record === undefined) return needsInstance(context, name);
      return { kind: 'field', type: meaning.field.type, record, field: meaning.field, location };
  }
}

export function needsInstance({ reporter }: Context, { text, location }: Name): never {
  return reporter.fail(location, `'${text}' belongs to an instance`, "use it on one, or declare it 'static'");
}

export function checkThis({ self, reporter }: Context, location: SourceLocation): Expression {
  if (self) return local(self, location);
  return reporter.fail(location, "'this' exists only in a constructor or in a method that is not static");
}

export function checkVisible(
  context: Context,
  { syntax, owner }: ValueSymbol | FunctionSymbol,
  name: Name,
): void {
  if (owner && !recordsRound(context.owner).includes(owner) && syntax.modifiers.has('private')) {
    const what = 'result' in syntax && syntax.result === undefined ? 'the constructor' : `'${name.text}'`;
    context.reporter.error(name.location, `${what} is private to '${owner.type.name}'`);
  }
}

/** A static member can be named through an instance only where nothing is lost by not evaluating that. */
export function checkStaticUse(
  { reporter }: Context,
  { syntax, owner }: ValueSymbol | FunctionSymbol,
  { text, location }: Name,
  instance: Expression | undefined,
): void {
  if (owner && instance && isStatic(syntax) && !isInert(instance)) {
    reporter.fail(location, `'${text}' is static`, `write '${owner.type.name}.${text}'`);
  }
}

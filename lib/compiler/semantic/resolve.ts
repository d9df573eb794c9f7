// Gives constants their values, and fields and globals their types, in whatever order they were declared.

import { abandon } from '../diagnostics/reporter';
import type { ExpressionSyntax, Name } from '../syntax/nodes';
import { subexpressions } from '../syntax/walk';
import { sizesIn } from './array-declarations';
import { Context } from './context';
import { findValue } from './names';
import { dependenciesFirst } from './order';
import { passingOf } from './references';
import { isStatic, type Meaning, type OpenGlobal, type Symbols, type ValueSymbol } from './symbols';
import { isInferred } from './type-names';
import { checkConstant, storageOf } from './variables';

/** The unresolved symbols that the type of `symbol` names, and its value if it is a constant. */
function needsOf(symbols: Symbols, { syntax, owner }: ValueSymbol): ValueSymbol[] {
  const context = new Context(symbols, owner);
  const pending: (ExpressionSyntax | undefined)[] = [
    ...syntax.type.dimensions,
    ...sizesIn(syntax.value),
    ...syntax.attributes.flatMap(({ args }) => args),
    syntax.modifiers.has('const') ? syntax.value : undefined,
  ];
  const needs: (ValueSymbol | undefined)[] = [];
  for (const node of pending) {
    if (node === undefined) continue;
    if (node.kind === 'name') needs.push(findValue(context, node.text));
    if (node.kind === 'postfix' && node.head.kind === 'name' && node.suffixes[0].kind === 'member') {
      const holder = symbols.records.get(node.head.text) ?? symbols.enums.get(node.head.text)?.holder;
      needs.push(holder?.values.get(node.suffixes[0].name.text));
    }
    for (const part of subexpressions(node)) pending.push(part);
  }
  return needs.filter((need): need is ValueSymbol => need?.isResolved === false);
}

function resolveOne(symbols: Symbols, { syntax, owner }: ValueSymbol): Meaning {
  const context = new Context(symbols, owner);
  const { text, location } = syntax.name;
  const passing = passingOf(syntax);
  const word = passing && syntax.modifiers.get(passing);
  if (word) {
    const what = owner
      ? 'a field'
      : syntax.modifiers.has('const')
        ? 'a constant'
        : 'a variable that a function uses';
    symbols.reporter.fail(word.location, `${what} cannot be '${word.text}'`);
  }
  if (syntax.modifiers.has('const')) return checkConstant(context, syntax);
  if (owner === undefined && isInferred(context, syntax.type)) {
    symbols.reporter.fail(
      syntax.type.name.location,
      `'${text}' is used in a function, so it cannot be 'var'`,
      'name its type',
    );
  }
  const { modifiers, doc } = syntax;
  const isExposed = owner !== undefined && !modifiers.has('private');
  const storage = {
    ...storageOf(context, syntax, owner ? 'a field' : 'a variable that a function uses'),
    exposure: isExposed
      ? { owner: owner.type, isReadonly: modifiers.has('readonly') || modifiers.has('private set'), doc }
      : undefined,
  };
  const global: OpenGlobal | undefined =
    owner && !isStatic(syntax) ? undefined : { ...storage, initial: [], isConstant: false };
  if (syntax.modifiers.has('readonly')) symbols.frozen.set(global ?? storage, `'${text}' is readonly`);
  if (modifiers.has('init')) symbols.setters.set(storage, 'init');
  if (owner && modifiers.has('private set')) {
    symbols.frozen.set(global ?? storage, `the 'set' of '${text}' is private`);
    symbols.setters.set(global ?? storage, owner);
  }
  if (global === undefined) return { kind: 'field', field: storage };
  symbols.globals.set(global, location);
  return { kind: 'global', global };
}

export function resolveValues(symbols: Symbols, wanted: readonly ValueSymbol[]): void {
  symbols.isResolving = true;
  for (const symbol of dependenciesFirst(wanted, (item) => needsOf(symbols, item))) {
    symbol.meaning = symbols.reporter.attempt(() => resolveOne(symbols, symbol));
    symbol.isResolved = true;
  }
  symbols.isResolving = false;
}

/** A top-level variable is resolved only here, when something outside the top-level statements uses it. */
export function meaningOf(symbols: Symbols, symbol: ValueSymbol, { text, location }: Name): Meaning {
  if (!symbol.isResolved) {
    if (symbols.isResolving) symbols.reporter.fail(location, `'${text}' is needed here before it is defined`);
    resolveValues(symbols, [symbol]);
  }
  return symbol.meaning ?? abandon();
}

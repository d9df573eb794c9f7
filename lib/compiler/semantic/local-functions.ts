// Functions that are declared in a block. Their bodies name outer variables directly, until captures.ts passes those.

import type { Body, FunctionSyntax } from '../syntax/nodes';
import type { Context } from './context';
import { checkLateSignature } from './deferred';
import { isGeneric } from './generics';
import type { FunctionSymbol } from './symbols';

/** Enters the functions among `body` in the current scope, all of which may call them. */
export function enterLocalFunctions(context: Context, body: Body): void {
  const { symbols, scope, owner } = context;
  const declared = body.filter((syntax) => syntax.kind === 'function');
  if (declared.length === 0) return;
  const functions = symbols.localFunctions.get(scope) ?? new Map<string, FunctionSymbol>();
  symbols.localFunctions.set(scope, functions);
  const enclosing = context.snapshot();
  for (const syntax of declared) {
    const { text, location } = syntax.name;
    if (!functions.has(text)) functions.set(text, { syntax, owner, definition: undefined, enclosing });
    else
      context.reporter.error(
        location,
        `'${text}' is already declared`,
        'a local function cannot have overloads',
      );
  }
}

export function findLocalFunction(context: Context, name: string): FunctionSymbol | undefined {
  const { symbols } = context;
  if (symbols.localFunctions.size === 0) return undefined;
  for (let at: Context | undefined = context; at; at = at.enclosing) {
    const scope = at.scopes.findLast((candidate) => symbols.localFunctions.get(candidate)?.has(name));
    if (scope) return symbols.localFunctions.get(scope)?.get(name);
  }
  return undefined;
}

/** A signature waits for the declaration or the first call, since it may use the constants before it. */
export function requireLocalSignature({ symbols }: Context, symbol: FunctionSymbol): void {
  if (symbol.enclosing === undefined || isGeneric(symbol)) return;
  checkLateSignature(symbols, symbol);
  symbols.deferred.add(symbol);
}

export function checkLocalFunction(context: Context, { name }: FunctionSyntax): void {
  const symbol = findLocalFunction(context, name.text);
  if (symbol) requireLocalSignature(context, symbol);
}

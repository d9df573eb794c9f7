// Local functions and instances of generic ones come to light while other bodies are checked. Their own bodies wait in
// a queue, so that a long chain of them does not deepen the compiler's stack.

import { MAX_INSTANCE_NODES } from '../source/limits';
import { countNodes } from '../tree/walk';
import { checkBody, checkSignature } from './functions';
import type { FunctionSymbol, Symbols } from './symbols';

/** Makes whatever `action` reports name the instance that `symbol` is, or lies in. */
function inInstance<T>({ reporter }: Symbols, symbol: FunctionSymbol, action: () => T): T {
  const instance = symbol.instance ?? symbol.enclosing?.instance;
  if (instance === undefined) return action();
  const { file, line } = instance.location;
  const place = file === symbol.syntax.name.location.file ? '' : ` of ${file}`;
  return reporter.noting(`in '${instance.name}', called on line ${line}${place}`, action);
}

export function checkLateSignature(symbols: Symbols, symbol: FunctionSymbol): void {
  if (symbols.lateSignatures.has(symbol)) return;
  const { hasSignatures } = symbols;
  // A call in a default value or in a size could need this very signature.
  symbols.hasSignatures = false;
  symbols.lateSignatures.set(
    symbol,
    inInstance(symbols, symbol, () => checkSignature(symbols, symbol)),
  );
  symbols.hasSignatures = hasSignatures;
}

export function checkDeferredBodies(symbols: Symbols): void {
  const { reporter, deferred, lateSignatures } = symbols;
  // Iterating a Set also visits what is added meanwhile.
  for (const symbol of deferred) {
    const signature = lateSignatures.get(symbol);
    if (signature === undefined || reporter.isFull || symbols.instanceNodes > MAX_INSTANCE_NODES) continue;
    lateSignatures.set(symbol, undefined);
    inInstance(symbols, symbol, () => checkBody(symbols, signature));
    if (symbol.instance ?? symbol.enclosing?.instance)
      symbols.instanceNodes += countNodes(symbol.definition?.body ?? []);
    if (symbols.instanceNodes > MAX_INSTANCE_NODES) {
      reporter.error(
        symbol.syntax.name.location,
        'the instances of generic functions are too large together',
      );
    }
  }
}

// `: this(...)`, by which one constructor runs another before its own body.

import { evaluate, local } from '../tree/build';
import type { Statement, Variable } from '../tree/nodes';
import { VOID } from '../tree/types';
import { resolveCall } from './call-resolution';
import type { Context } from './context';
import { definitionOf } from './overloads';
import { type FunctionSymbol, plainConstructorOf } from './symbols';

/** Undefined if no constructor runs: `this()` leaves a struct zero unless it declares one without parameters. */
export function checkDelegation(
  context: Context,
  symbol: FunctionSymbol,
  self: Variable,
): Statement[] | undefined {
  const { owner, reporter } = context;
  const { delegation: syntax } = symbol.syntax;
  if (
    !syntax ||
    !owner ||
    (owner.type.kind === 'struct' && syntax.args.length === 0 && !plainConstructorOf(owner))
  )
    return undefined;
  const { location } = syntax.name;
  // The object is not made yet, so the arguments cannot use it.
  const outside = Object.assign(context.snapshot(), { self: undefined });
  const call = { ...syntax, name: { text: owner.type.name, location } };
  const resolution = reporter.attempt(() => resolveCall(outside, owner.constructors, call));
  if (resolution === undefined) return [];
  const { symbol: target, args } = resolution;
  for (let next: FunctionSymbol | undefined = target; next; next = next.delegate) {
    if (next !== symbol) continue;
    reporter.error(location, 'this constructor would run itself');
    return [];
  }
  symbol.delegate = target;
  const callee = definitionOf(target);
  return [evaluate({ kind: 'call', type: VOID, callee, receiver: local(self, location), args, location })];
}

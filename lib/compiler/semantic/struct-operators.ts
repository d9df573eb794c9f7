// The operators that a struct declares. Each is a static method, named as in `operator +`.

import type { Name } from '../syntax/nodes';
import type { Expression } from '../tree/nodes';
import { sameType } from '../tree/types';
import { resolveChecked } from './call-resolution';
import { requireSignatures } from './calls';
import type { Context } from './context';
import { quoted } from './conversions';
import { definitionOf } from './overloads';
import type { FunctionSymbol, Symbols } from './symbols';

/** Undefined if no operand is a struct that declares `sign` for so many operands. */
export function callOperator(
  context: Context,
  sign: Name,
  operands: readonly Expression[],
): Expression | undefined {
  if (!operands.some(({ type }) => type.kind === 'struct')) return undefined;
  const text = `operator ${sign.text}`;
  const declared = operands.flatMap(({ type }) =>
    type.kind === 'struct' ? (context.symbols.recordOf(type)?.functions.get(text) ?? []) : [],
  );
  const candidates = [...new Set(declared)].filter(
    ({ syntax }) => syntax.parameters.length === operands.length,
  );
  if (candidates.length === 0) return undefined;
  const name = { text, location: sign.location };
  requireSignatures(context, name);
  const given = operands.map((value) => ({ syntax: undefined, value }));
  const { symbol, args } = resolveChecked(context, candidates, name, given);
  const callee = definitionOf(symbol);
  return { kind: 'call', type: callee.result, callee, receiver: undefined, args, location: sign.location };
}

export function checkOperatorSignature(
  { reporter }: Symbols,
  { syntax, owner, definition }: FunctionSymbol,
): void {
  if (definition === undefined) return;
  const { parameters, result, name, location } = definition;
  if (owner?.type.kind !== 'struct') {
    reporter.error(location, 'only a struct can declare operators');
    return;
  }
  const own = quoted(owner.type);
  if (!parameters.some(({ type }) => sameType(type, owner.type))) {
    reporter.error(location, `'${name}' needs a parameter of type ${own}`);
  } else if (/\+\+|--/.test(syntax.name.text) && !sameType(result, owner.type)) {
    reporter.error(location, `'${name}' must return a value of type ${own}`);
  } else if (parameters.some(({ passing }) => passing === 'ref' || passing === 'out')) {
    reporter.error(location, `the operands of '${name}' cannot be 'ref' or 'out'`);
  } else if (result.kind === 'void') reporter.error(location, `'${name}' must return a value`);
}

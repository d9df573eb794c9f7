// The order in which static fields, static constructors and top-level variables run at load.

import { evaluate } from '../tree/build';
import { calleeOf } from '../tree/calls';
import type { Global, Statement } from '../tree/nodes';
import { type RecordType, VOID } from '../tree/types';
import { walk } from '../tree/walk';
import { Context } from './context';
import { dependenciesFirst } from './order';
import type { RecordSymbol, Symbols } from './symbols';
import { initialiseGlobal } from './variables';
import { noteFormula } from './vectors/formulas';

/** A function, or statements that initialise globals. */
export interface Code {
  readonly body: Statement[];
}

/** What must run before a global is used, or before a method or a constructor of a record. */
export type Initialisers = Map<Global | RecordType | undefined, Code>;

/** In source order, except that each piece of code comes before any that may use what it initialises. */
export function inOrderOfUse(initialisers: Initialisers): Statement[] {
  const roots = new Set(initialisers.values());
  const order = dependenciesFirst(roots, ({ body }) => {
    const needs: (Code | undefined)[] = [];
    walk(body, (node) => {
      if (node.kind === 'global') needs.push(initialisers.get(node.global));
      if (node.kind === 'new') needs.push(initialisers.get(node.type));
      const callee = calleeOf(node);
      if (callee) needs.push(callee.owner && initialisers.get(callee.owner), callee);
    });
    return needs.filter((need) => need !== undefined);
  });
  return order.flatMap((code) => (roots.has(code) ? code.body : []));
}

export function fieldInitialisers(symbols: Symbols, record: RecordSymbol): Initialisers {
  const initialisers: Initialisers = new Map();
  for (const { syntax, meaning } of record.values.values()) {
    if (meaning?.kind !== 'global' || meaning.global.isConstant) continue;
    const body = initialiseGlobal(new Context(symbols, record), syntax, meaning.global);
    if (syntax.modifiers.has('readonly') && !record.staticConstructor) noteFormula(meaning.global, body);
    if (body.length > 0) initialisers.set(meaning.global, { body });
  }
  return initialisers;
}

/** A record with a static constructor is initialised in one piece: its `fields`, and then the constructor. */
export function recordInitialisers(record: RecordSymbol, fields: Initialisers): Initialisers {
  const callee = record.staticConstructor?.definition;
  if (callee === undefined) return fields;
  const { location } = callee;
  const call = evaluate({ kind: 'call', type: VOID, callee, receiver: undefined, args: [], location });
  const whole: Code = { body: [...inOrderOfUse(fields), call] };
  const initialisers: Initialisers = new Map([[record.type, whole]]);
  for (const { meaning } of record.values.values()) {
    if (meaning?.kind === 'global' && !meaning.global.isConstant) initialisers.set(meaning.global, whole);
  }
  return initialisers;
}

/** Whether this is the static constructor of the record that declares `global`, and so may set it if it is readonly. */
export function isBeingInitialised({ isConstructor, self, owner }: Context, global: Global): boolean {
  const meaning = owner?.values.get(global.name)?.meaning;
  return isConstructor && self === undefined && meaning?.kind === 'global' && meaning.global === global;
}

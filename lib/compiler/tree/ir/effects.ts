// What one statement does, apart from the statements inside it.

import { EFFECT_BUILTINS, type EffectBuiltin } from '../builtins';
import type { Effect, Statement, Value } from './nodes';

/** Whether it must stay although nothing uses its results. A loop may never end. */
export function hasEffect(statement: Statement): boolean {
  switch (statement.kind) {
    case 'store':
    case 'check':
    case 'call':
    case 'effect':
    case 'loop':
      return true;
    // An object counts against the memory limit.
    case 'allocate':
      return statement.slot === undefined;
    case 'let':
    case 'load':
    case 'if':
    case 'block':
    case 'counted':
      return false;
  }
}

/** The array or struct that a built-in function stores into. */
export function targetOf({ name, args }: Effect): Value | undefined {
  const { target }: EffectBuiltin = EFFECT_BUILTINS[name];
  return target === undefined ? undefined : args[target];
}

export function mayStore(statement: Statement): boolean {
  const { kind } = statement;
  return kind === 'store' || kind === 'call' || (kind === 'effect' && targetOf(statement) !== undefined);
}

/** Whether it makes an array of any size, keeps a view for later, or takes one from memory or from a call. */
export function movesView(statement: Statement): boolean {
  if (statement.kind === 'allocate') return statement.sizes !== undefined;
  if (statement.kind === 'load' || statement.kind === 'store') return statement.place.type.kind === 'array';
  if (statement.kind === 'call') return statement.callee.result.kind === 'array';
  return 'variables' in statement && statement.variables.some(({ type }) => type.kind === 'array');
}

// Runs the bounds analysis, and removes the checks that it proves. Values stay as they are, so the rest of what it
// finds is still good for the next pass, which versions loops.

import type { SourceLocation } from '../../errors';
import { analyseBounds } from '../analysis/bounds';
import type { Verdict } from '../analysis/bounds/results';
import { callGraphOf } from '../analysis/definitions';
import type { Module, Procedure } from '../tree/ir/nodes';
import { isNeverNull } from '../tree/ir/operators';
import { isLoop, mapStatements, walk } from '../tree/ir/walk';
import type { Context, Pass } from './pass';

const TOO_LARGE: Verdict = {
  status: 'kept',
  reason: () => 'the function is too large to analyse. Split it.',
};

/** For each procedure that a loop leads to, a call in that loop. */
function findCallsInLoops(module: Module): Map<Procedure, SourceLocation> {
  const calls = new Map<Procedure, SourceLocation>();
  for (const { body } of module.procedures) {
    walk(body, (statement) => {
      if (!isLoop(statement)) return true;
      walk(statement.body, (inner) => {
        if (inner.kind === 'call' && !calls.has(inner.callee)) calls.set(inner.callee, inner.location);
      });
      return false;
    });
  }
  const { callees } = callGraphOf(module);
  // Iterating a Map also visits what is added meanwhile.
  for (const [caller, location] of calls)
    for (const callee of callees.get(caller) ?? []) if (!calls.has(callee)) calls.set(callee, location);
  return calls;
}

export const eliminateChecks: Pass = (module, context) => {
  const calls = findCallsInLoops(module);
  const fates: Context['fates'] = new Map();
  context.fates = fates;
  for (const procedure of module.procedures) {
    const bounds = analyseBounds({
      procedure,
      addressing: context.addressing,
      calledInLoop: calls.get(procedure),
    });
    if (bounds) context.bounds.set(procedure, bounds);
    procedure.body = mapStatements(procedure.body, (statement) => {
      if (statement.kind !== 'check') return statement;
      const { access, inlinedAt, test, operands } = statement;
      const verdict = bounds?.checks.get(statement) ?? TOO_LARGE;
      if (access) {
        const copies = fates.get(access) ?? [];
        fates.set(access, copies);
        copies.push({ ...verdict, inlinedAt });
      }
      return verdict.status === 'proven' || (test === 'null' && isNeverNull(operands[0]))
        ? undefined
        : statement;
    });
  }
};

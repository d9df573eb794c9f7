// Which procedures may run many times in one call from JavaScript.

import type { CallGraph } from '../tree/calls';
import type { Procedure } from '../tree/ir/nodes';
import { definitionsOf } from './definitions';

/** Those that a loop or a recursion leads to. */
export function findRepeated(graph: CallGraph<Procedure>): Set<Procedure> {
  const starts: Procedure[] = [];
  const earlier = new Set<Procedure>();
  for (const procedure of graph.calleesFirst()) {
    const definitions = definitionsOf(procedure.body);
    for (const statement of definitions.statements) {
      // A callee that does not come earlier closes a cycle.
      if (statement.kind === 'call' && (!earlier.has(statement.callee) || definitions.loopAround(statement)))
        starts.push(statement.callee);
    }
    earlier.add(procedure);
  }
  return graph.reachableFrom(starts);
}

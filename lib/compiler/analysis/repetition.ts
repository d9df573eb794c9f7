// Which procedures may run many times in one call from JavaScript.

import type { CallGraph } from '../tree/calls';
import type { Procedure } from '../tree/ir/nodes';
import { isLoop, walk } from '../tree/ir/walk';

/** Those that a loop or a recursion leads to. */
export function findRepeated(graph: CallGraph<Procedure>): Set<Procedure> {
  const starts: Procedure[] = [];
  const earlier = new Set<Procedure>();
  for (const procedure of graph.calleesFirst()) {
    // A callee that does not come earlier closes a cycle.
    for (const callee of graph.callees.get(procedure) ?? []) if (!earlier.has(callee)) starts.push(callee);
    walk(procedure.body, (statement) => {
      if (!isLoop(statement)) return true;
      walk(statement.body, (inner) => {
        if (inner.kind === 'call') starts.push(inner.callee);
      });
      return false;
    });
    earlier.add(procedure);
  }
  return graph.reachableFrom(starts);
}

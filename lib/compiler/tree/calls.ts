// The call graph, of functions or of procedures.

import type { FunctionDefinition, LocalAccess, Variable } from './nodes';
import type { TreeNode } from './walk';

/** The function that this node of the typed tree runs, if any. */
export function calleeOf(node: TreeNode): FunctionDefinition | undefined {
  return node.kind === 'call' ? node.callee : node.kind === 'new' ? node.initializer : undefined;
}

/** The array variables that a call may make refer to other arrays, each with its `ref` or `out` parameter. */
export function redirectedBy(node: TreeNode): [LocalAccess, Variable][] {
  const parameters = calleeOf(node)?.parameters ?? [];
  if (!('args' in node) || !parameters.some(({ box }) => box)) return [];
  return node.args.flatMap((argument, i) =>
    parameters[i]?.box && argument.kind === 'local' ? [[argument, parameters[i]]] : [],
  );
}

function closure<Node>(
  starts: Iterable<Node>,
  edges: ReadonlyMap<Node, Set<Node>>,
  limit: number,
): Set<Node> {
  const found = new Set(starts);
  // Iterating a Set also visits what is added meanwhile.
  for (const node of found) {
    for (const next of edges.get(node) ?? []) if (found.add(next).size > limit) return found;
  }
  return found;
}

export class CallGraph<Node> {
  readonly callees = new Map<Node, Set<Node>>();
  readonly callers = new Map<Node, Set<Node>>();

  constructor(
    readonly nodes: readonly Node[],
    calleesOf: (node: Node) => Iterable<Node>,
  ) {
    for (const node of nodes) this.callers.set(node, new Set());
    for (const node of nodes) {
      const callees = new Set(calleesOf(node));
      this.callees.set(node, callees);
      for (const callee of callees) this.callers.get(callee)?.add(node);
    }
  }

  /** The nodes that pass `test`, and all that call one of them, however indirectly. */
  reaching(test: (node: Node) => boolean): Set<Node> {
    return closure(this.nodes.filter(test), this.callers, Infinity);
  }

  /** `starts` and all that they call, however indirectly. The search ends once it has more than `limit`. */
  reachableFrom(starts: Iterable<Node>, limit = Infinity): Set<Node> {
    return closure(starts, this.callees, limit);
  }

  /** Every node, after those that it calls, except where a call closes a cycle. */
  calleesFirst(): Node[] {
    const order: Node[] = [];
    const seen = new Set<Node>();
    const path: [Node | undefined, Iterator<Node>][] = [[undefined, this.nodes.values()]];
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      const next = top[1].next();
      if (next.done) {
        path.pop();
        if (top[0]) order.push(top[0]);
      } else if (!seen.has(next.value)) {
        seen.add(next.value);
        path.push([next.value, (this.callees.get(next.value) ?? new Set<Node>()).values()]);
      }
    }
    return order;
  }
}

// Which scalars and views a part of the typed tree assigns: those that need new SSA values where paths meet.

import type { Variable } from '../../tree/nodes';
import { childrenOf, type TreeNode } from '../../tree/walk';

export class Assignments {
  /** Only for the nodes at which paths meet. */
  readonly #known = new Map<TreeNode, ReadonlySet<Variable>>();

  /** Without the variables that it declares itself. */
  of(node: TreeNode): ReadonlySet<Variable> {
    let assigned = this.#known.get(node);
    if (assigned === undefined) {
      const [found, declared] = [new Set<Variable>(), new Set<Variable>()];
      for (const child of childrenOf(node)) this.#collect(child, found, declared);
      for (const variable of declared) found.delete(variable);
      assigned = found;
      this.#known.set(node, assigned);
    }
    return assigned;
  }

  #collect(node: TreeNode, found: Set<Variable>, declared: Set<Variable>): void {
    const { kind } = node;
    if (kind === 'if' || kind === 'loop' || kind === 'conditional' || kind === 'logical') {
      for (const variable of this.of(node)) found.add(variable);
      return;
    }
    if (kind === 'declare' || kind === 'bind') declared.add(node.variable);
    if (kind === 'assign' && node.target.kind === 'local' && node.type.kind !== 'struct')
      found.add(node.target.variable);
    for (const child of childrenOf(node)) this.#collect(child, found, declared);
  }
}

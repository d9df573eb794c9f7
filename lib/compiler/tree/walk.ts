import type { Expression, Statement } from './nodes';

export type TreeNode = Statement | Expression;

/** The nodes directly inside `node`, in the order in which they first run. */
export function childrenOf(node: TreeNode): readonly TreeNode[] {
  switch (node.kind) {
    case 'break':
    case 'continue':
    case 'constant':
    case 'local':
    case 'global':
    case 'current':
      return [];
    case 'declare':
    case 'bind':
    case 'evaluate':
    case 'return':
      return node.value ? [node.value] : [];
    case 'block':
      return node.body;
    case 'if':
      return [...node.branches.flatMap(({ condition, body }) => [condition, ...body]), ...node.otherwise];
    case 'loop':
      return node.testsFirst
        ? [node.condition, ...node.body, ...node.step]
        : [...node.body, ...node.step, node.condition];
    case 'field':
      return [node.record];
    case 'index':
      return [node.array, node.index];
    case 'slice':
      return [node.array, node.start, node.end].filter((part): part is Expression => part !== undefined);
    case 'reshape':
    case 'length':
      return [node.array];
    case 'newArray':
      return [...node.sizes, ...node.elements];
    case 'arrayLiteral':
      return node.elements;
    case 'unary':
    case 'convert':
      return [node.operand];
    case 'binary':
    case 'compare':
    case 'logical':
      return [node.left, node.right];
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'assign':
      return [node.target, node.value];
    case 'call':
      return node.receiver ? [node.receiver, ...node.args] : node.args;
    case 'new':
    case 'builtin':
      return node.args;
    case 'sequence':
      return [...node.body, node.result];
  }
}

/** Visits each of `nodes` and all that is inside, parents first. Returning false skips a node's inside. */
export function walk(nodes: readonly TreeNode[], visit: (node: TreeNode) => unknown): void {
  for (const node of nodes) {
    if (visit(node) !== false) walk(childrenOf(node), visit);
  }
}

/** Whether `test` holds for one of `nodes` or anything inside. */
export function contains(nodes: readonly TreeNode[], test: (node: TreeNode) => boolean): boolean {
  return nodes.some((node) => test(node) || contains(childrenOf(node), test));
}

export function countNodes(nodes: readonly TreeNode[]): number {
  return nodes.reduce((count, node) => count + 1 + countNodes(childrenOf(node)), 0);
}

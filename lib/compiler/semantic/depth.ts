// Keeps the typed tree shallow enough for the stages that walk it by recursion.

import { MAX_TREE_DEPTH } from '../source/limits';
import type { Expression } from '../tree/nodes';
import { childrenOf, type TreeNode } from '../tree/walk';
import type { Context } from './context';

/** The most terms of a chain that stay one expression. */
export const LONGEST_CHAIN = 32;

const heights = new WeakMap<TreeNode, number>();

export function heightOf(node: TreeNode): number {
  if (node.kind === 'constant' || node.kind === 'local') return 1;
  let height = heights.get(node);
  if (height === undefined) {
    height = 1;
    for (const child of childrenOf(node)) height = Math.max(height, heightOf(child) + 1);
    // A low node is measured again faster than it is looked up.
    if (height > 3) heights.set(node, height);
  }
  return height;
}

export function limitDepth({ reporter }: Context, node: Expression): Expression {
  if (heightOf(node) > MAX_TREE_DEPTH) {
    reporter.fail(node.location, 'this expression is too complex', 'put parts of it in variables');
  }
  return node;
}

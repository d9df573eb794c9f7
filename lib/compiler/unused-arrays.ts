// WebAssembly need not copy an array of which a function asks only the length.

import type { FunctionDefinition, Variable } from './tree/nodes';
import { walk } from './tree/walk';

/** The array parameters that a function mentions nowhere, or only for their lengths. */
export function unusedArraysOf({ parameters, body }: FunctionDefinition): ReadonlySet<Variable> {
  const unused = new Set(parameters.filter(({ type }) => type.kind === 'array'));
  walk(body, (node) => {
    if (node.kind === 'local') unused.delete(node.variable);
    return unused.size > 0 && !(node.kind === 'length' && node.array.kind === 'local');
  });
  return unused;
}

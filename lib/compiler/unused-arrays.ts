// WebAssembly need not copy an array of which a function asks only the length.

import type { Parameter } from '../object/manifest';
import type { FunctionDefinition, Variable } from './tree/nodes';
import { contains, walk } from './tree/walk';

function usesElements({ body }: FunctionDefinition, variable: Variable): boolean {
  const measured = new Set<unknown>();
  walk(body, (node) => node.kind !== 'length' || measured.add(node.array));
  return contains(body, (node) => node.kind === 'local' && node.variable === variable && !measured.has(node));
}

/** The description of `variable`, a parameter of `definition`, marked `unused` if it is such an array. */
export function markUnused(
  parameter: Parameter,
  definition: FunctionDefinition,
  variable: Variable,
): Parameter {
  return parameter.kind === 'array' && !usesElements(definition, variable)
    ? { ...parameter, unused: true }
    : parameter;
}

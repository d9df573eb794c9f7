// A `static readonly` vector that is made from constants. Each use computes it again, so the C compiler knows its
// lanes, and can choose the instruction for a shuffle or keep a mask in a register.

import { evaluate } from '../../tree/build';
import type { Global, Statement } from '../../tree/nodes';
import { isVectorName } from '../../tree/vectors';
import { walk } from '../../tree/walk';

/** In nodes, with those of the formulas that it names. */
const LARGEST_FORMULA = 1000;

const PLUMBING: ReadonlySet<string> = new Set('evaluate constant sequence declare local'.split(' '));
const sizes = new WeakMap<Global, number>();

/** Gives `global`, which nothing but its initialiser assigns, a formula if that is one. */
export function noteFormula(global: Global, [initialiser]: readonly Statement[]): void {
  if (
    global.type.kind !== 'vector' ||
    initialiser?.kind !== 'evaluate' ||
    initialiser.value.kind !== 'assign'
  )
    return;
  const { value } = initialiser.value;
  let size = 0;
  walk([evaluate(value)], (node) => {
    if (node.kind === 'global') size += sizes.get(node.global) ?? Infinity;
    else
      size += PLUMBING.has(node.kind) || (node.kind === 'builtin' && isVectorName(node.name)) ? 1 : Infinity;
  });
  if (size > LARGEST_FORMULA) return;
  sizes.set(global, size);
  global.formula = value;
}

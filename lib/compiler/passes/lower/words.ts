// Words in byte arrays, and vectors in arrays of their lanes. One check covers all of a word's elements, so a write
// that traps has stored none of them.

import { evaluate, integer } from '../../tree/build';
import { isPureName } from '../../tree/builtins';
import type { Place, Value } from '../../tree/ir/nodes';
import { layoutOf } from '../../tree/layout';
import type { Builtin, Expression, Slice } from '../../tree/nodes';
import { spell } from '../../tree/spell';
import type { Type } from '../../tree/types';
import { walk } from '../../tree/walk';
import { lowerValue } from './expressions';
import type { Lowering } from './lowering';
import { checkAccess, lowerBounds } from './places';

const QUIET: ReadonlySet<string> = new Set('constant local global convert unary compare'.split(' '));

/** Whether a program could tell if `value` were computed ahead of a check. */
function mayActOrTrap(value: Expression): boolean {
  let isQuiet = true;
  walk([evaluate(value)], (node) => {
    if (node.kind === 'binary') isQuiet &&= node.operator !== '/' && node.operator !== '%';
    else if (node.kind === 'builtin')
      isQuiet &&= isPureName(node.name) && !['string', 'vector'].includes(node.args[0].type.kind);
    else isQuiet &&= node.kind === 'evaluate' || QUIET.has(node.kind);
  });
  return !isQuiet;
}

/** The word that `slice` begins with, and the check that is left to make once `written` has been computed. */
function locateWord(
  lowering: Lowering,
  slice: Slice,
  type: Type,
  written: Expression | undefined,
): { place: Place; check(): void } {
  const { builder } = lowering;
  const { location } = slice;
  const size = type.kind === 'vector' ? type.count : layoutOf(type).size;
  const [array, start, end] = lowerBounds(lowering, slice);
  // The word is addressed in the whole array, where a loop's stride can be seen.
  const place: Place = { operator: 'word', type, operands: [array, start], source: slice };
  const count = integer(size, location);
  const checkIn = (node: Slice, whole: Value, from: Value) => (): void =>
    checkAccess(lowering, node, whole, [from, builder.apply('+', from, builder.integer(size))]);
  // The word's check implies that of a slice which runs to the array's end.
  const isOpen = slice.end === undefined;
  if (!isOpen || (slice.start && written && mayActOrTrap(written)))
    checkAccess(lowering, slice, array, [start, end]);
  if (isOpen) return { place, check: checkIn({ ...slice, end: count, isCounted: true }, array, start) };

  const isLongEnough = slice.isCounted && slice.end.kind === 'constant' && Number(slice.end.value) >= size;
  if (isLongEnough) return { place, check: () => {} };
  const view = builder.operation('slice', slice.type, [array, start, end]);
  const head: Slice = { ...slice, array: slice, start: undefined, end: count };
  return { place, check: checkIn(head, view, builder.integer(0)) };
}

/** `readWord` or `writeWord`. */
export function lowerWord(lowering: Lowering, node: Builtin): Value {
  const [slice, written] = node.args as [Slice, Expression?];
  const { place, check } = locateWord(lowering, slice, (written ?? node).type, written);
  const value = written && lowerValue(lowering, written);
  check();
  if (value === undefined)
    return lowering.builder.load(place, { name: `the word at ${spell(slice, 3)}`, type: place.type });
  lowering.builder.add({ kind: 'store', place, value });
  return value;
}

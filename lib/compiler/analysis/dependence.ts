// Dependence analysis: whether two iterations of a nest's outer loop can touch the same memory, one of them to write
// it. What cannot be settled here becomes a demand, to be tested before the nest.

import type { Load, Place, Statement, Store, Value } from '../tree/ir/nodes';
import { integerOf, operandsIf } from '../tree/ir/values';
import { walk } from '../tree/ir/walk';
import { mayOverwrite } from './aliasing';
import type { Definitions } from './definitions';
import type { Handover, Nest } from './nests';

export type Demand =
  /** The two arrays share no memory. */
  | { readonly kind: 'apart'; readonly arrays: readonly [Value, Value] }
  /** In one of these pairs of affine indices, the two differ whenever the outer counter does. */
  | { readonly kind: 'distinct'; readonly pairs: readonly (readonly [Value, Value])[] };

/** Why no test can show that the outer iterations are independent, or not with few enough. */
export type Dependence =
  | { readonly why: 'collision'; readonly store: Load | Store; readonly other: Load | Store }
  | { readonly why: 'tests' };

/** An element of an array that is the same throughout the nest. */
interface Subscript {
  readonly array: Value;
  readonly indices: readonly Value[];
}

/** Values are shared, so a formula can be exponentially larger than its code. */
const DEEPEST_INDEX = 7;
const MOST_DEMANDS = 12;

export function accessesIn(parts: readonly (Statement | Handover)[]): (Load | Store)[] {
  const statements = parts.filter((part) => part.kind !== 'handover');
  const accesses: (Load | Store)[] = [];
  walk({ statements, end: { kind: 'yield', values: [] } }, (statement) => {
    if (statement.kind === 'load' || statement.kind === 'store') accesses.push(statement);
  });
  return accesses;
}

export function subscriptOf(definitions: Definitions, { outer }: Nest, place: Place): Subscript | undefined {
  const indices: Value[] = [];
  let operands = place.operator === 'element' ? place.operands : undefined;
  while (operands) {
    const [array, index] = operands;
    indices.unshift(index);
    if (!definitions.isInside(array, outer)) return { array, indices };
    operands = operandsIf(array, 'element');
  }
  return undefined;
}

/** Whether an index is `a * outer + b * inner + c` in 64 bits, where a, b and c are the same throughout the nest. */
function isAffine(definitions: Definitions, nest: Nest, value: Value, depth = DEEPEST_INDEX): boolean {
  const isFixed = (part: Value): boolean => !definitions.isInside(part, nest.outer);
  if (value.type.kind !== 'integer' || value.type.bits !== 64) return false;
  if (isFixed(value) || value === nest.outer.counter || value === nest.inner.counter) return true;
  if (value.kind !== 'operation' || depth === 0) return false;
  const { operator, operands } = value;
  const isPart = (part: Value): boolean => isAffine(definitions, nest, part, depth - 1);
  if (operator === '<<') return integerOf(operands[1]) !== undefined && isPart(operands[0]);
  if (operator === '*') return operands.some(isFixed) && operands.every(isPart);
  return ['+', '-', 'negate', 'convert'].includes(operator) && operands.every(isPart);
}

function demandOf(definitions: Definitions, nest: Nest, first: Place, second: Place): Demand | undefined {
  const [a, b] = [first, second].map((place) => subscriptOf(definitions, nest, place));
  if (a === undefined || b === undefined) return undefined;
  if (a.array !== b.array) return { kind: 'apart', arrays: [a.array, b.array] };
  const pairs = a.indices
    .map((index, i): [Value, Value] => [index, b.indices[i]])
    .filter((pair) => pair.every((index) => isAffine(definitions, nest, index)));
  return pairs.length > 0 ? { kind: 'distinct', pairs } : undefined;
}

const keyOf = (demand: Demand): string =>
  `${demand.kind} ${(demand.kind === 'apart' ? [demand.arrays] : demand.pairs)
    .map((pair) => pair.map(({ id }) => id).sort())
    .join(' ')}`;

/**
 * What must hold for the outer iterations to be interleaved, as long as those of `before` keep their order among
 * themselves, and so do those of `after`.
 */
export function demandsOf(definitions: Definitions, nest: Nest): Demand[] | Dependence {
  const [before, inside, after] = [nest.before, [nest.inner], nest.after].map(accessesIn);
  const all = [...before, ...inside, ...after];
  const demands = new Map<string, Demand>();
  for (const store of all.filter(({ kind }) => kind === 'store')) {
    const inOrder = [before, after].find((part) => part.includes(store)) ?? [];
    for (const other of all) {
      if (inOrder.includes(other) || !mayOverwrite(store, other.place)) continue;
      const demand = demandOf(definitions, nest, store.place, other.place);
      if (demand === undefined) return { why: 'collision', store, other };
      demands.set(keyOf(demand), demand);
    }
  }
  return demands.size <= MOST_DEMANDS ? [...demands.values()] : { why: 'tests' };
}

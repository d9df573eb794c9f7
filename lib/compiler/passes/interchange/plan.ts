// Which nests to turn inside out, and what the new order needs.

import type { Definitions } from '../../analysis/definitions';
import { accessesIn, type Demand, demandsOf, subscriptOf } from '../../analysis/dependence';
import { strideOf } from '../../analysis/linear-forms';
import { type Nest, nestOf, Variation } from '../../analysis/nests';
import { mostTrips } from '../../analysis/vector-loops';
import type { Counted, Load, Place, Statement, Store, Value } from '../../tree/ir/nodes';
import { resultsOf, walkUses } from '../../tree/ir/walk';

export interface Plan extends Nest {
  readonly demands: readonly Demand[];
  /** What `before` loads or chooses. Like the inner loop's variables, each needs a table with a lane for each outer iteration. */
  readonly saved: readonly Value[];
  /** The statements of the inner loop that are the same for all outer iterations. */
  readonly shared: readonly Statement[];
  /** Groups of accesses to one element that the inner loop stays on, and that nothing else in it touches. */
  readonly cells: readonly (readonly (Load | Store)[])[];
  /** Whether to unroll the inner loop. Copies of a store that is no cell's would need too many tests for overlap. */
  readonly jams: boolean;
}

/** With fewer outer iterations, vectors across them are mostly empty (`npm run bench -- nests`). */
export const FEWEST_LANES = 8;
/** A C compiler unrolls an inner loop of so few iterations whole, and then vectorises the outer one. */
const UNROLLED_TRIPS = 16n;
/** In elements. Neighbours at such a stride share a cache line. */
const NEAR_STRIDE = 4n;
const MOST_TABLES = 4;

function walksAlong(variation: Variation, { operator, operands }: Place, loop: Counted): boolean {
  const isFixed = (value: Value): boolean => !variation.changesWith(value, loop);
  if (operands.every(isFixed)) return true;
  const stride =
    operator === 'element' && isFixed(operands[0]) && strideOf(operands[1], loop.counter, isFixed);
  return typeof stride === 'bigint' && -NEAR_STRIDE <= stride && stride <= NEAR_STRIDE;
}

/** It pays where the outer loop has the short strides, or where a total of floats keeps the inner one from vectors. */
function pays({ outer, inner }: Nest, variation: Variation, fastMath: boolean): boolean {
  const places = accessesIn([inner]).map(({ place }) => place);
  const isSerial = !fastMath && inner.variables.some(({ type }) => type.kind === 'float');
  const jumps = places.some(
    (place) => variation.movesWith(place, outer) && !walksAlong(variation, place, inner),
  );
  return (
    mostTrips(outer) >= FEWEST_LANES &&
    mostTrips(inner) > UNROLLED_TRIPS &&
    (jumps || isSerial) &&
    places.every((place) => walksAlong(variation, place, outer))
  );
}

/** What the outer loop carries is up to date only in `after`. */
function needsCarried({ outer, before, inner }: Nest): boolean {
  let needs = false;
  walkUses({ statements: [...before, inner], end: { kind: 'yield', values: [] } }, (value) => {
    needs ||= outer.variables.some((variable) => variable === value);
  });
  return needs;
}

function cellsOf(definitions: Definitions, nest: Nest, variation: Variation): (Load | Store)[][] {
  const { inner } = nest;
  const groups = new Map<Value | undefined, (Load | Store)[]>();
  for (const access of accessesIn([inner])) {
    const array = subscriptOf(definitions, nest, access.place)?.array;
    groups.set(array, [...(groups.get(array) ?? []), access]);
  }
  groups.delete(undefined);
  // Where a store may reach another array, a demand keeps the two apart.
  return [...groups.values()].filter(
    (group) =>
      group.some(({ kind }) => kind === 'store') &&
      group.every(
        (access) =>
          inner.body.statements.includes(access) &&
          access.place.operands.every(
            (operand, i) => operand === group[0].place.operands[i] && !definitions.isInside(operand, inner),
          ) &&
          variation.movesWith(access.place, nest.outer),
      ),
  );
}

export function planOf(definitions: Definitions, statement: Statement, fastMath: boolean): Plan | undefined {
  const nest = nestOf(definitions, statement);
  if (nest === undefined || needsCarried(nest)) return undefined;
  const { outer, before, inner } = nest;
  const variation = new Variation(definitions, nest);
  const saved = before.filter(({ kind }) => kind !== 'let').flatMap(resultsOf);
  const tabled = [...saved, ...inner.variables];
  const fits =
    tabled.length <= MOST_TABLES &&
    tabled.every(({ type }) => ['integer', 'float', 'bool'].includes(type.kind));
  const demands = fits && pays(nest, variation, fastMath) && demandsOf(definitions, nest);
  if (!demands) return undefined;
  // A load that stays put while the outer counter moves meets no demand with a store, unless their arrays are apart.
  const shared = inner.body.statements.filter(
    (it) => (it.kind === 'let' || it.kind === 'load') && !variation.changesWith(resultsOf(it)[0], outer),
  );
  const cells = cellsOf(definitions, nest, variation);
  const jams = accessesIn([inner]).every((it) => it.kind === 'load' || cells.flat().includes(it));
  return { ...nest, demands, saved, shared, cells, jams };
}

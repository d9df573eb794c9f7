// Which nests get another order and what that needs, or why they keep theirs.

import type { Definitions } from '../../analysis/definitions';
import { accessesIn, type Demand, type Dependence, demandsOf, subscriptOf } from '../../analysis/dependence';
import { strideOf } from '../../analysis/linear-forms';
import { isFormula, loopShapeOf } from '../../analysis/loop-shape';
import {
  hasFixedBounds,
  isPerfect,
  type Nest,
  type NoNest,
  nestOf,
  outerNestOf,
  Variation,
} from '../../analysis/nests';
import { mostTrips } from '../../analysis/vector-loops';
import type { Counted, Load, Loop, Place, Statement, Store, Value, Variable } from '../../tree/ir/nodes';
import { resultsOf, walkUses } from '../../tree/ir/walk';
import type { Type } from '../../tree/types';

interface Guarded extends Nest {
  readonly demands: readonly Demand[];
}

/** The outer loop becomes the inner one. */
export interface Swap extends Guarded {
  readonly order: 'swapped';
  /** What `before` loads or chooses. Like the inner loop's variables, each needs a table with a lane for each outer iteration. */
  readonly saved: readonly Value[];
  /** The statements of the inner loop that are the same for all outer iterations. */
  readonly shared: readonly Statement[];
  /** Groups of accesses to one element that the inner loop stays on, and that nothing else in it touches. Each has a table. */
  readonly cells: readonly (readonly (Load | Store)[])[];
  /** Whether to unroll the inner loop. Copies of a store that is no cell's would need too many tests for overlap. */
  readonly jams: boolean;
}

/** One loop is cut into short strips, and the other runs once for each. */
export interface Tiling extends Guarded {
  readonly order: 'tiled';
  /** The loop that is cut. */
  readonly along: Counted;
}

/** The loop round a swapped nest makes several of its iterations at once. */
export interface Jam extends Guarded {
  readonly order: 'jammed';
  readonly swap: Swap;
}

export type Plan = Swap | Tiling | Jam;

export type Refusal =
  | NoNest
  | Dependence
  | { readonly why: 'inOrder' | 'short' | 'tables' }
  /** The access would jump if the outer loop were the inner one. */
  | { readonly why: 'scattered'; readonly place: Place }
  | { readonly why: 'carried'; readonly variable: Variable };

/** With fewer outer iterations, vectors across them are mostly empty (`npm run bench -- nests`). */
export const FEWEST_LANES = 8;
/** A C compiler unrolls an inner loop of so few iterations whole, and then vectorises the outer one. */
const UNROLLED_TRIPS = 16n;
/** In elements. Neighbours at such a stride share a cache line. */
const NEAR_STRIDE = 4n;
const MOST_TABLES = 4;
/** Of a nest in a jammed loop, each of whose iterations has its own. */
const MOST_JAMMED_TABLES = 2;
/** The lines of a smaller transpose stay in the level 1 cache, and tiles cost it up to a third of its speed. */
export const FEWEST_TILED = 256;

const isTabular = ({ kind }: Type): boolean => kind === 'integer' || kind === 'float' || kind === 'bool';

function walksAlong(variation: Variation, { operator, operands }: Place, loop: Counted): boolean {
  const isFixed = (value: Value): boolean => !variation.changesWith(value, loop);
  if (operands.every(isFixed)) return true;
  const stride =
    operator === 'element' && isFixed(operands[0]) && strideOf(operands[1], loop.counter, isFixed);
  return typeof stride === 'bigint' && -NEAR_STRIDE <= stride && stride <= NEAR_STRIDE;
}

/** A swap pays where the outer loop has the short strides, or where a total of floats keeps the inner one from vectors. */
function whyNoGain({ outer, inner }: Nest, variation: Variation, fastMath: boolean): Refusal | undefined {
  const places = accessesIn([inner]).map(({ place }) => place);
  const isSerial = !fastMath && inner.variables.some(({ type }) => type.kind === 'float');
  const jumps = places.some(
    (place) => variation.movesWith(place, outer) && !walksAlong(variation, place, inner),
  );
  const place = places.find((it) => !walksAlong(variation, it, outer));
  if (places.every((it) => walksAlong(variation, it, inner)) && (place || !isSerial))
    return { why: 'inOrder' };
  if (mostTrips(outer) < FEWEST_LANES || mostTrips(inner) <= UNROLLED_TRIPS) return { why: 'short' };
  if (place) return { why: 'scattered', place };
  return jumps || isSerial ? undefined : { why: 'inOrder' };
}

/** In a transpose, some accesses walk along one loop and some along the other. This is the one of its first store. */
function loopToTile(nest: Nest, variation: Variation): Counted | undefined {
  const loops = [nest.outer, nest.inner];
  if (!isPerfect(nest) || loops.some((loop) => mostTrips(loop) < FEWEST_TILED)) return undefined;
  const accesses = accessesIn([nest.inner]);
  const loopsOf = ({ place }: Load | Store): Counted[] =>
    loops.filter((it) => walksAlong(variation, place, it));
  const planar = accesses.filter(
    (access) => loopsOf(access).length === 1 && loops.every((it) => variation.movesWith(access.place, it)),
  );
  const store = planar.find(({ kind }) => kind === 'store');
  const crosses = new Set(planar.flatMap(loopsOf)).size === loops.length;
  return store && crosses && accesses.every((it) => loopsOf(it).length > 0) ? loopsOf(store)[0] : undefined;
}

/** What the outer loop carries is up to date only in `after`. */
function carriedInto({ outer, before, inner }: Nest): Variable | undefined {
  let needed: Variable | undefined;
  walkUses({ statements: [...before, inner], end: { kind: 'yield', values: [] } }, (value) => {
    needed ??= outer.variables.find((variable) => variable === value);
  });
  return needed;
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
          isTabular(access.place.type) &&
          inner.body.statements.includes(access) &&
          access.place.operands.every(
            (operand, i) => operand === group[0].place.operands[i] && !definitions.isInside(operand, inner),
          ) &&
          variation.movesWith(access.place, nest.outer),
      ),
  );
}

function planSwap(definitions: Definitions, nest: Nest, variation: Variation): Swap | Refusal {
  const { outer, before, inner } = nest;
  const variable = carriedInto(nest);
  if (variable) return { why: 'carried', variable };
  const saved = before.filter(({ kind }) => kind !== 'let').flatMap(resultsOf);
  const tabled = [...saved, ...inner.variables];
  if (tabled.length > MOST_TABLES || !tabled.every(({ type }) => isTabular(type))) return { why: 'tables' };
  const demands = demandsOf(definitions, nest);
  if ('why' in demands) return demands;
  // A load that stays put while the outer counter moves meets no demand with a store, unless their arrays are apart.
  const shared = inner.body.statements.filter(
    (it) => (it.kind === 'let' || it.kind === 'load') && !variation.changesWith(resultsOf(it)[0], outer),
  );
  const cells = cellsOf(definitions, nest, variation);
  const jams = accessesIn([inner]).every((it) => it.kind === 'load' || cells.flat().includes(it));
  return { ...nest, order: 'swapped', demands, saved, shared, cells, jams };
}

/** It pays where the iterations read the same elements, as the rows of a product read the second matrix. */
function planJam(definitions: Definitions, statement: Statement, fastMath: boolean): Jam | undefined {
  const nest = outerNestOf(definitions, statement);
  if ('why' in nest || !isPerfect(nest)) return undefined;
  const swap = planNest(definitions, nest.inner, fastMath);
  if ('why' in swap || swap.order !== 'swapped' || !swap.jams) return undefined;
  const { outer, inner, saved, cells } = swap;
  if (saved.length + inner.variables.length + cells.length > MOST_JAMMED_TABLES) return undefined;
  const counters: readonly Value[] = [outer.counter, inner.counter];
  const variation = new Variation(definitions, swap);
  const isCommon = ({ kind, place }: Load | Store): boolean =>
    kind === 'load' &&
    [outer, inner].every((loop) => variation.movesWith(place, loop)) &&
    place.operands.every((it) => isFormula(definitions, nest.outer, it, (leaf) => counters.includes(leaf)));
  if (!hasFixedBounds(definitions, inner, nest.outer) || !accessesIn([inner]).some(isCommon))
    return undefined;
  const demands = demandsOf(definitions, nest);
  return 'why' in demands ? undefined : { ...nest, order: 'jammed', demands, swap };
}

function planNest(
  definitions: Definitions,
  statement: Statement,
  fastMath: boolean,
): Swap | Tiling | Refusal {
  const nest = nestOf(definitions, statement);
  if ('why' in nest) return nest;
  const variation = new Variation(definitions, nest);
  const refusal = whyNoGain(nest, variation, fastMath);
  if (refusal === undefined) return planSwap(definitions, nest, variation);
  const along = loopToTile(nest, variation);
  if (along === undefined) return refusal;
  const demands = demandsOf(definitions, nest);
  return 'why' in demands ? demands : { ...nest, order: 'tiled', demands, along };
}

export function planOf(definitions: Definitions, loop: Loop | Counted, fastMath: boolean): Plan | Refusal {
  const jam = loopShapeOf(loop).height === 2 ? planJam(definitions, loop, fastMath) : undefined;
  return jam ?? planNest(definitions, loop, fastMath);
}

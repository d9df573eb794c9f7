// `get` and `set`. bench/views (access) measures every choice here.
//
// Each element type and rank has its own pair of closures, and a Span holds its pair as properties. A call
// site therefore sees one target, whatever other Spans the program uses, and V8 inlines it with the
// element's functions as constants.
//
// V8 lifts the loads of bounds and strides out of the caller's loop only if the inlined code has no branch
// that throws or has never run. So a bad index becomes a place past the end, and one probe of the typed array
// decides. While no probe has failed, V8 merges it with the bounds check of the access and drops the failing
// branch. The same probe notices memory that is gone, whose views are empty.

// biome-ignore-all lint/complexity/noArguments: unlike rest parameters, `arguments.length` allocates nothing.

import { badArgument } from '../argument-errors';
import type { ElementType } from '../element-types';
import { ArgumentError } from '../errors';
import { readOnlyError } from '../memory/bytes';
import { REGION_KEY, Region, regionOf } from '../memory/region';
import { type Cells, ELEMENTS, type Element, type Scalar, storeChecked } from './elements';
import { Layout } from './layout';
import { formatShape } from './shapes';

export interface Accessors {
  readonly get: (this: Grid, ...indices: unknown[]) => Scalar;
  readonly set: (this: Grid, ...indicesAndValue: unknown[]) => void;
}

const { imul } = Math;
const PAST_THE_END = 2 ** 30 - 1;

/** Whether all indices and places are small integers for V8, so that 32-bit arithmetic on them is exact. */
function isSmall({ byteLength, shape, lowerBounds }: Layout): boolean {
  return (
    byteLength <= PAST_THE_END &&
    shape.every((length, dimension) => Math.abs(lowerBounds[dimension]) + length <= PAST_THE_END)
  );
}

/** `index`, or in place of all but a 32-bit integer one that is outside every dimension. */
const int32 = (index: unknown): number =>
  typeof index === 'number' && (index | 0) === index ? index : PAST_THE_END;

/** All bits set if `index` is in `0..length-1`, else none. */
const inside = (index: number, length: number): number => (~index & (index - length)) >> 31;

/** The entry of a list for one dimension as a 32-bit integer, or 0 beyond the rank. */
const entry = (list: readonly number[], dimension: number): number =>
  dimension < list.length ? list[dimension] | 0 : 0;

/** The Layout of a Span. */
export const layoutOf = regionOf as (span: Grid) => Layout;

/** Reads the private fields of a Grid. A place is PAST_THE_END unless each index is in its dimension. */
let gridAccess!: {
  cellsOf(grid: Grid): Cells;
  place1(grid: Grid, i: number): number;
  place2(grid: Grid, i: number, j: number): number;
  place3(grid: Grid, i: number, j: number, k: number): number;
};

/**
 * The base of Span: the first three dimensions of its Layout as 32-bit integers, meaningful if it `isSmall`.
 * They are fields of the Span itself, since V8 checks the class of every object on the way in each iteration.
 */
export abstract class Grid extends Region {
  // Each is set where it is defined, since V8 treats only such a field as a constant.
  readonly #cells: Cells = layoutOf(this).cells;
  readonly #first0: number = entry(layoutOf(this).lowerBounds, 0);
  readonly #first1: number = entry(layoutOf(this).lowerBounds, 1);
  readonly #first2: number = entry(layoutOf(this).lowerBounds, 2);
  readonly #length0: number = entry(layoutOf(this).shape, 0);
  readonly #length1: number = entry(layoutOf(this).shape, 1);
  readonly #length2: number = entry(layoutOf(this).shape, 2);
  readonly #stride0: number = entry(layoutOf(this).strides, 0);
  readonly #stride1: number = entry(layoutOf(this).strides, 1);
  readonly #stride2: number = entry(layoutOf(this).strides, 2);

  /** @internal */
  constructor(layout: Layout) {
    if (!Layout.is(layout)) {
      throw badArgument('a Span', 'made by Span.of(), Span.fromNested() or a BoundsRegistry', layout);
    }
    super(layout, REGION_KEY);
  }

  static {
    // No other base class can be put in Region's place, where it would be handed the key.
    Object.preventExtensions(Grid);
    // A bad outer index empties the last dimension, so that an inner loop is left with one comparison.
    gridAccess = {
      cellsOf: (grid) => grid.#cells,
      place1(grid, i) {
        const u = (i - grid.#first0) | 0;
        const place = imul(u, grid.#stride0);
        return u >>> 0 < grid.#length0 >>> 0 ? place : PAST_THE_END;
      },
      place2(grid, i, j) {
        const u = (i - grid.#first0) | 0;
        const v = (j - grid.#first1) | 0;
        const length = grid.#length1 & inside(u, grid.#length0);
        const place = (imul(u, grid.#stride0) + imul(v, grid.#stride1)) | 0;
        return v >>> 0 < length >>> 0 ? place : PAST_THE_END;
      },
      place3(grid, i, j, k) {
        const u = (i - grid.#first0) | 0;
        const v = (j - grid.#first1) | 0;
        const w = (k - grid.#first2) | 0;
        const length = grid.#length2 & inside(u, grid.#length0) & inside(v, grid.#length1);
        const place = (imul(u, grid.#stride0) + imul(v, grid.#stride1) + imul(w, grid.#stride2)) | 0;
        return w >>> 0 < length >>> 0 ? place : PAST_THE_END;
      },
    };
  }
}

const { cellsOf, place1, place2, place3 } = gridAccess;

function getAny(layout: Layout, indices: unknown[]): Scalar {
  return ELEMENTS[layout.type].load(layout.cells, layout.locate(indices));
}

function setAny(layout: Layout, indicesAndValue: unknown[]): void {
  if (!layout.writable) throw readOnlyError(layout.label);
  if (indicesAndValue.length !== layout.shape.length + 1) {
    throw new ArgumentError(
      `set takes one index for each dimension of ${formatShape(layout.shape)} and then the value, ` +
        `got ${indicesAndValue.length} arguments`,
    );
  }
  const value = indicesAndValue.pop();
  storeChecked(layout.type, layout.cells, layout.locate(indicesAndValue), value);
}

/**
 * Repeats a refused call on the general path, which throws the error that names the cause. A `throw` in the
 * accessor itself would keep V8 from lifting loads out of loops once it had run.
 */
function refuse(general: typeof getAny | typeof setAny, grid: Grid, ...parameters: unknown[]): void {
  general(layoutOf(grid), parameters);
  throw new Error('fluxbuf refused a valid access');
}

const anyRank: Accessors = {
  get(...indices) {
    return getAny(layoutOf(this), indices);
  },
  set(...indicesAndValue) {
    setAny(layoutOf(this), indicesAndValue);
  },
};

const rank1 = ({ accepts, has, load, store }: Element): Accessors => ({
  get(i) {
    const place = place1(this, int32(i));
    const at = arguments.length === 1 ? place : PAST_THE_END;
    const cells = cellsOf(this);
    if (!has(cells, at)) refuse(getAny, this, ...arguments);
    return load(cells, at);
  },
  set(i, value) {
    const place = place1(this, int32(i));
    const at = arguments.length === 2 && accepts(value) ? place : PAST_THE_END;
    const cells = cellsOf(this);
    if (!has(cells, at)) refuse(setAny, this, ...arguments);
    store(cells, at, value as never);
  },
});

const rank2 = ({ accepts, has, load, store }: Element): Accessors => ({
  get(i, j) {
    const place = place2(this, int32(i), int32(j));
    const at = arguments.length === 2 ? place : PAST_THE_END;
    const cells = cellsOf(this);
    if (!has(cells, at)) refuse(getAny, this, ...arguments);
    return load(cells, at);
  },
  set(i, j, value) {
    const place = place2(this, int32(i), int32(j));
    const at = arguments.length === 3 && accepts(value) ? place : PAST_THE_END;
    const cells = cellsOf(this);
    if (!has(cells, at)) refuse(setAny, this, ...arguments);
    store(cells, at, value as never);
  },
});

const rank3 = ({ accepts, has, load, store }: Element): Accessors => ({
  get(i, j, k) {
    const place = place3(this, int32(i), int32(j), int32(k));
    const at = arguments.length === 3 ? place : PAST_THE_END;
    const cells = cellsOf(this);
    if (!has(cells, at)) refuse(getAny, this, ...arguments);
    return load(cells, at);
  },
  set(i, j, k, value) {
    const place = place3(this, int32(i), int32(j), int32(k));
    const at = arguments.length === 4 && accepts(value) ? place : PAST_THE_END;
    const cells = cellsOf(this);
    if (!has(cells, at)) refuse(setAny, this, ...arguments);
    store(cells, at, value as never);
  },
});

const byType = new Map<ElementType, Accessors[]>();

/** The quickest `get` and `set` for a Span with this Layout. */
export function accessorsOf(layout: Layout): Accessors {
  const { type, shape, writable } = layout;
  let byRank = byType.get(type);
  if (byRank === undefined) {
    byRank = [rank1, rank2, rank3].map((make) => make(ELEMENTS[type]));
    byType.set(type, byRank);
  }
  const accessors = shape.length <= byRank.length && isSmall(layout) ? byRank[shape.length - 1] : anyRank;
  return writable ? accessors : { get: accessors.get, set: anyRank.set };
}

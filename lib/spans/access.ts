// `get` and `set`. bench/views (access) measures every choice here.
//
// Each element type and rank has its own pair of closures, and a Span holds its pair as properties. A call
// site therefore sees one target, whatever other Spans the program uses, and V8 inlines it with the
// element's functions as constants.
//
// V8 lifts the loads of bounds and strides out of the caller's loop only if the inlined code has no branch
// that throws or has never run. So a bad index becomes an offset past the end, and one probe of the typed array
// decides. While no probe has failed, V8 merges it with the bounds check of the access and drops the failing
// branch. The same probe notices memory that is gone, whose views are empty.

// biome-ignore-all lint/complexity/noArguments: unlike rest parameters, `arguments.length` allocates nothing.

import { badArgument } from '../argument-errors';
import { ArgumentError } from '../errors';
import { readOnlyError } from '../memory/bytes';
import { REGION_KEY, Region, regionOf } from '../memory/region';
import { type Element, type Scalar, type Storage, storeChecked } from './elements';
import { SMALL_LIMIT } from './geometry';
import { Layout } from './layout';
import { formatShape } from './shapes';

export interface Accessors {
  readonly get: (this: Indexer, ...indices: unknown[]) => Scalar;
  readonly set: (this: Indexer, ...indicesAndValue: unknown[]) => void;
}

const { imul } = Math;
const PAST_THE_END = SMALL_LIMIT;

/** The storage of a read-only Span, as far as `set` can tell. */
const NO_STORAGE: Storage = new Uint8Array(0);

/** Whether all indices and offsets are small integers for V8, so that 32-bit arithmetic on them is exact. */
function isSmall({ backing, geometry }: Layout): boolean {
  return backing.byteLength <= PAST_THE_END && geometry.hasSmallIndices;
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
export const layoutOf = regionOf as (span: Indexer) => Layout;

/**
 * The Layout of the Span being made, since a field's initialiser cannot see the constructor's arguments.
 * `layoutOf(this)` would see another hidden class at each field, and be slow from then on.
 */
let pending: Layout;

/** Reads the private fields of an Indexer. An offset is PAST_THE_END unless each index is in its dimension. */
let indexing!: {
  storageOf(span: Indexer): Storage;
  writableStorageOf(span: Indexer): Storage;
  offset1(span: Indexer, i: number): number;
  offset2(span: Indexer, i: number, j: number): number;
  offset3(span: Indexer, i: number, j: number, k: number): number;
};

/**
 * The base of Span: the first three dimensions of its Layout as 32-bit integers, meaningful if it `isSmall`.
 * They are fields of the Span itself, since V8 checks the class of every object on the way in each iteration.
 */
export abstract class Indexer extends Region {
  // Each is set where it is defined, since V8 treats only such a field as a constant.
  // This storage starts at the first element, which saves each access an addition.
  readonly #storage: Storage =
    pending.origin === 0
      ? pending.storage
      : pending.backing.elementsAt(pending.origin, pending.geometry.extent);
  // Any `set` can be called on any Span. A flag would cost each call a test; an empty array costs nothing.
  readonly #writableStorage: Storage = pending.writable ? this.#storage : NO_STORAGE;
  readonly #first0: number = entry(pending.lowerBounds, 0);
  readonly #first1: number = entry(pending.lowerBounds, 1);
  readonly #first2: number = entry(pending.lowerBounds, 2);
  readonly #length0: number = entry(pending.shape, 0);
  readonly #length1: number = entry(pending.shape, 1);
  readonly #length2: number = entry(pending.shape, 2);
  readonly #stride0: number = entry(pending.strides, 0);
  readonly #stride1: number = entry(pending.strides, 1);
  readonly #stride2: number = entry(pending.strides, 2);

  /** @internal */
  constructor(layout: Layout) {
    if (!Layout.is(layout)) {
      throw badArgument('a Span', 'made by Span.of(), Span.fromNested() or a BoundsRegistry', layout);
    }
    pending = layout;
    super(layout, REGION_KEY);
    pending = undefined as never;
  }

  static {
    // No other base class can be put in Region's place, where it would be handed the key.
    Object.preventExtensions(Indexer);
    // A bad outer index empties the last dimension, so that an inner loop is left with one comparison.
    indexing = {
      storageOf: (span) => span.#storage,
      writableStorageOf: (span) => span.#writableStorage,
      offset1(span, i) {
        const u = (i - span.#first0) | 0;
        const offset = imul(u, span.#stride0);
        return u >>> 0 < span.#length0 >>> 0 ? offset : PAST_THE_END;
      },
      offset2(span, i, j) {
        const u = (i - span.#first0) | 0;
        const v = (j - span.#first1) | 0;
        const length = span.#length1 & inside(u, span.#length0);
        const offset = (imul(u, span.#stride0) + imul(v, span.#stride1)) | 0;
        return v >>> 0 < length >>> 0 ? offset : PAST_THE_END;
      },
      offset3(span, i, j, k) {
        const u = (i - span.#first0) | 0;
        const v = (j - span.#first1) | 0;
        const w = (k - span.#first2) | 0;
        const length = span.#length2 & inside(u, span.#length0) & inside(v, span.#length1);
        const offset = (imul(u, span.#stride0) + imul(v, span.#stride1) + imul(w, span.#stride2)) | 0;
        return w >>> 0 < length >>> 0 ? offset : PAST_THE_END;
      },
    };
  }
}

const { storageOf, writableStorageOf, offset1, offset2, offset3 } = indexing;

function getAny(layout: Layout, indices: unknown[]): Scalar {
  return layout.element.load(layout.storage, layout.locate(indices));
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
  storeChecked(layout.type, layout.storage, layout.locate(indicesAndValue), value);
}

/**
 * Repeats a refused call on the general path, which throws the error that names the cause. A `throw` in the
 * accessor itself would keep V8 from lifting loads out of loops once it had run.
 */
function refuse(general: typeof getAny | typeof setAny, span: Indexer, ...parameters: unknown[]): void {
  general(layoutOf(span), parameters);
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
    const offset = offset1(this, int32(i));
    const at = arguments.length === 1 ? offset : PAST_THE_END;
    const storage = storageOf(this);
    if (!has(storage, at)) refuse(getAny, this, ...arguments);
    return load(storage, at);
  },
  set(i, value) {
    const offset = offset1(this, int32(i));
    const at = arguments.length === 2 && accepts(value) ? offset : PAST_THE_END;
    const storage = writableStorageOf(this);
    if (!has(storage, at)) refuse(setAny, this, ...arguments);
    store(storage, at, value as never);
  },
});

const rank2 = ({ accepts, has, load, store }: Element): Accessors => ({
  get(i, j) {
    const offset = offset2(this, int32(i), int32(j));
    const at = arguments.length === 2 ? offset : PAST_THE_END;
    const storage = storageOf(this);
    if (!has(storage, at)) refuse(getAny, this, ...arguments);
    return load(storage, at);
  },
  set(i, j, value) {
    const offset = offset2(this, int32(i), int32(j));
    const at = arguments.length === 3 && accepts(value) ? offset : PAST_THE_END;
    const storage = writableStorageOf(this);
    if (!has(storage, at)) refuse(setAny, this, ...arguments);
    store(storage, at, value as never);
  },
});

const rank3 = ({ accepts, has, load, store }: Element): Accessors => ({
  get(i, j, k) {
    const offset = offset3(this, int32(i), int32(j), int32(k));
    const at = arguments.length === 3 ? offset : PAST_THE_END;
    const storage = storageOf(this);
    if (!has(storage, at)) refuse(getAny, this, ...arguments);
    return load(storage, at);
  },
  set(i, j, k, value) {
    const offset = offset3(this, int32(i), int32(j), int32(k));
    const at = arguments.length === 4 && accepts(value) ? offset : PAST_THE_END;
    const storage = writableStorageOf(this);
    if (!has(storage, at)) refuse(setAny, this, ...arguments);
    store(storage, at, value as never);
  },
});

const byType = new Map<Element, Accessors[]>();

/** The quickest `get` and `set` for a Span with this Layout. */
export function accessorsOf(layout: Layout): Accessors {
  const { element, shape, writable } = layout;
  let byRank = byType.get(element);
  if (byRank === undefined) {
    byRank = [rank1, rank2, rank3].map((make) => make(element));
    byType.set(element, byRank);
  }
  const accessors = shape.length <= byRank.length && isSmall(layout) ? byRank[shape.length - 1] : anyRank;
  return writable ? accessors : { get: accessors.get, set: anyRank.set };
}

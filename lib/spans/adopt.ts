import { badArgument } from '../argument-errors';
import { ArgumentError } from '../errors';
import { byteLengthOf, byteOffsetOf, bytesOf, checkLive, kindOf, sizeOf } from '../memory/bytes';
import { regionOf } from '../memory/region';
import { type ElementType, NATURAL_TYPES, SCALAR_TYPES } from '../scalar-types';
import { checkType } from './elements';
import { Layout } from './layout';
import { formatShape, product, readShape } from './shapes';

/** The element type of a typed array or Span; undefined for untyped memory. */
function ownTypeOf(view: unknown, argument: string): ElementType | undefined {
  const kind = kindOf(view);
  if (kind === undefined) return regionOf(view)?.type;
  const type = NATURAL_TYPES.get(kind);
  if (type === undefined) throw badArgument(argument, 'of a FluxSharp element type', view);
  return type;
}

/** Whether two element types are one in memory, as `int` and `long` are. */
function sameStorage(a: ElementType, b: ElementType): boolean {
  return SCALAR_TYPES[a].array === SCALAR_TYPES[b].array;
}

/** `type` if the memory of `view` can have it, and by default the view's own. */
function chooseType(view: unknown, argument: string, type: unknown): ElementType {
  const ownType = ownTypeOf(view, argument);
  const chosen = type === undefined ? (ownType ?? 'byte') : type;
  checkType(chosen);
  if (ownType !== undefined && !sameStorage(ownType, chosen)) {
    const remedy = `Its elements are ${ownType}; pass a DataView to read its bytes as another type`;
    throw badArgument(argument, `memory of ${chosen} elements`, view, remedy);
  }
  return chosen;
}

/** A Layout over the caller's memory. Every argument is as the caller gave it; `argument` names `view`. */
export function adopt(view: unknown, argument: string, shape: unknown, type: unknown, name?: string): Layout {
  // The shape comes first: reading it can run code that detaches the view.
  if (shape !== undefined) return adoptAs(view, argument, readShape(shape), type, name);
  const region = regionOf(view);
  if (!Layout.is(region)) return adoptAs(view, argument, undefined, type, name);
  // Without a new shape a Span keeps its strides and lower bounds, so an index means the same element in both.
  checkLive(region, argument);
  return region.relabel(name ?? region.name, chooseType(view, argument, type), region.writable);
}

/** Like `adopt`, with a shape that is valid and that nobody can change. */
export function adoptAs(
  view: unknown,
  argument: string,
  wanted: readonly number[] | undefined,
  type?: unknown,
  name?: string,
): Layout {
  // A typed array serves as it is, unless it may be too long for a view of its bytes, which `bytesOf` reports.
  const servesAsIs = kindOf(view) !== undefined && byteLengthOf(view as ArrayBufferView) < 2 ** 32;
  const bytes = servesAsIs ? (view as ArrayBufferView) : bytesOf(view, argument);
  const byteLength = sizeOf(bytes, argument);
  const region = regionOf(view);
  const chosen = chooseType(view, argument, type);
  const size = SCALAR_TYPES[chosen].array.BYTES_PER_ELEMENT;
  const length = byteLength / size;
  if (!Number.isInteger(length) || byteOffsetOf(bytes) % size !== 0) {
    throw new ArgumentError(
      `${argument} must start and end at a multiple of ${size} bytes to hold ${chosen} elements, ` +
        `got ${byteLength} bytes at ${byteOffsetOf(bytes)}`,
    );
  }
  if (wanted !== undefined && product(wanted) !== length) {
    throw new ArgumentError(
      `shape must cover the ${length} elements of ${argument} exactly, ` +
        `got ${formatShape(wanted)}, which has ${product(wanted)}`,
    );
  }
  return Layout.over(bytes, chosen, wanted ?? [length], name ?? region?.name, region?.writable);
}

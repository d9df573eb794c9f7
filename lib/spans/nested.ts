// Conversion between a Span and nested arrays, and how util.inspect shows one.

import type { InspectOptionsStylized } from 'node:util';
import { badArgument } from '../argument-errors';
import { ArgumentError } from '../errors';
import { checkLive, isDetached, kindOf, lengthOf } from '../memory/bytes';
import type { ElementType } from '../scalar-types';
import { ELEMENTS, type Scalar } from './elements';
import { Layout } from './layout';
import { formatShape, MAX_RANK, readShape } from './shapes';

/** Arrays within arrays, to any depth, with values innermost. */
export type Nested<Value> = Value[] | Nested<Value>[];

/** What `Span.fromNested` takes: like `Nested`, but a row may be read-only or a typed array. */
export type NestedInput<Value> =
  readonly Value[] | (ArrayBufferView & ArrayLike<Value>) | readonly NestedInput<Value>[];

/** V8 ends the process, and does not throw, when an array outgrows about twice this. */
const MAX_NESTED_ENTRIES = 2 ** 26;

/** The length of an array or typed array; undefined for all else. */
function rowLength(row: unknown): number | undefined {
  if (Array.isArray(row)) return row.length;
  return kindOf(row) === undefined ? undefined : lengthOf(row as ArrayBufferView);
}

/** The shape that the first row at each depth implies. */
function impliedShape(nested: unknown): number[] {
  const shape: number[] = [];
  let row = nested;
  for (let length = rowLength(row); length !== undefined; length = rowLength(row)) {
    if (shape.push(length) > MAX_RANK) throw badArgument('nested', `at most ${MAX_RANK} levels deep`, nested);
    row = (row as unknown[])[0];
  }
  if (shape.length === 0) throw badArgument('nested', 'an array', nested);
  return readShape(shape);
}

export function fromNested(type: ElementType, nested: unknown): Layout {
  const shape = impliedShape(nested);
  const layout = Layout.allocate(type, shape);
  const { accepts, expected, store } = ELEMENTS[type];
  const { storage } = layout;
  const path: number[] = [];
  const here = (): string => `nested${path.map((index) => `[${index}]`).join('')}`;
  let at = 0;

  const visit = (row: unknown, dimension: number): void => {
    const length = rowLength(row);
    if (length === undefined) throw badArgument(here(), `an array of length ${shape[dimension]}`, row);
    if (length !== shape[dimension]) {
      throw new ArgumentError(
        `${here()} must have length ${shape[dimension]}, as the first row has, got ${length}`,
      );
    }
    if (dimension + 1 < shape.length) {
      for (let index = 0; index < length; index++) {
        path[dimension] = index;
        visit((row as unknown[])[index], dimension + 1);
      }
      path.length = dimension;
    } else {
      for (let index = 0; index < length; index++) {
        const entry = (row as unknown[])[index];
        if (!accepts(entry)) throw badArgument(`${here()}[${index}]`, expected, entry);
        store(storage, at + index, entry as never);
      }
      at += length;
    }
  };
  visit(nested, 0);
  return layout;
}

/** The first `limit` entries of each dimension, as nested arrays that end with what `more` makes of the rest. */
function nest<Entry>(
  { shape, strides, origin: first }: Layout,
  read: (at: number) => Entry,
  limit: number,
  more?: (count: number) => Entry,
): Nested<Entry> {
  const visit = (origin: number, dimension: number): Nested<Entry> => {
    const row: unknown[] = [];
    const count = Math.min(shape[dimension], limit);
    for (let index = 0, at = origin; index < count; index++, at += strides[dimension]) {
      row.push(dimension + 1 < shape.length ? visit(at, dimension + 1) : read(at));
    }
    if (more !== undefined && count < shape[dimension]) row.push(more(shape[dimension] - count));
    return row as Nested<Entry>;
  };
  return visit(first, 0);
}

/** How many entries all the arrays of `nest` have together. */
function countEntries(shape: readonly number[], limit: number): number {
  return shape.reduceRight((below, length) => Math.min(length, limit) * (1 + below), 0);
}

// The most heap that V8 takes for a short array, for an entry, and for a value that is no small integer.
const ARRAY_BYTES = 184;
const ENTRY_BYTES = 12;
const BOXED_BYTES = 24;

/** Whether the nested arrays take at most half of the heap's limit. V8 ends the process at that limit. */
function fitsHeap({ shape, length, elementSize }: Layout): boolean {
  const entries = countEntries(shape, Infinity);
  const values = elementSize < 4 ? 0 : length * BOXED_BYTES;
  const bytes = (entries - length) * ARRAY_BYTES + entries * ENTRY_BYTES + values;
  // Asking takes longer than a small conversion.
  if (bytes < 2 ** 20) return true;
  const { getHeapStatistics } = require('node:v8') as typeof import('node:v8');
  return entries <= MAX_NESTED_ENTRIES && bytes <= getHeapStatistics().heap_size_limit / 2;
}

export function toNested(layout: Layout): Nested<Scalar> {
  checkLive(layout, 'span');
  if (!fitsHeap(layout)) {
    throw new ArgumentError(
      `${layout.label} must make at most 2^26 array entries, which fit in half of the JavaScript heap, ` +
        `got the shape ${formatShape(layout.shape)}. Use toTypedArray()`,
    );
  }
  const { load } = ELEMENTS[layout.type];
  return nest(layout, (at) => load(layout.storage, at), Infinity);
}

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The most entries that util.inspect shows of a Span, unless `maxArrayLength` was raised. */
const MAX_SHOWN = 1000;

/** Such as `Span<double> 'matrix' [2, 2] [ [ 1, 2 ], [ 3, 4 ] ]`. It never throws. */
export function describe(layout: Layout, depth: number | null, options: InspectOptionsStylized): string {
  const { name, type, shape, lowerBounds, storage } = layout;
  const head = [
    `Span<${type}>`,
    name === undefined ? '' : layout.label,
    formatShape(shape),
    lowerBounds.some((bound) => bound !== 0) ? `from ${formatShape(lowerBounds)}` : '',
    layout.writable ? '' : 'read-only',
  ]
    .filter(Boolean)
    .join(' ');
  if (isDetached(layout.bytes)) return `${head} <detached>`;
  if (depth !== null && depth < 0) return head;

  const { maxArrayLength = 100 } = options;
  const budget = maxArrayLength === null || maxArrayLength > 100 ? MAX_NESTED_ENTRIES : MAX_SHOWN;
  let limit = Math.min(maxArrayLength ?? budget, budget);
  while (countEntries(shape, limit) > budget) limit = Math.floor(limit * 0.8);
  const read = (at: number): unknown => {
    const value = storage[at];
    if (type === 'bool') return value !== 0;
    return (type === 'int' || type === 'uint') && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  };
  const rows = nest(layout, read, limit, (count) => ({ [INSPECT]: () => `... ${count} more` }));
  const { inspect } = require('node:util') as typeof import('node:util');
  return `${head} ${inspect(rows, { ...options, depth: null, maxArrayLength: null })}`;
}

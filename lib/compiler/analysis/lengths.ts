// The arrays that are handed over where paths meet, and have the same length whichever way control came.

import type { Statement, Value } from '../tree/ir/nodes';
import { integerOf } from '../tree/ir/values';
import { headOf } from '../tree/ir/walk';
import { shapeOf } from '../tree/types';
import type { Definitions } from './definitions';

export interface Dimension {
  readonly array: Value;
  readonly dimension: number;
}

/** A constant, an integer of the procedure, or the length of an array that is not handed over. */
export type Length = bigint | Value | Dimension;

const MOST_SOURCES = 64;

const isDimension = (length: Length): length is Dimension => typeof length === 'object' && 'array' in length;

function isSame(a: Length, b: Length): boolean {
  return isDimension(a) && isDimension(b) ? a.array === b.array && a.dimension === b.dimension : a === b;
}

/** The lengths of which this is one, or undefined if nothing more is known of it. */
function sourcesOf(definitions: Definitions, length: Length): Length[] | undefined {
  if (typeof length === 'bigint') return undefined;
  if (!isDimension(length)) {
    const constant = integerOf(length);
    if (constant !== undefined) return [constant];
    const isLength = length.kind === 'operation' && length.operator === 'length';
    return isLength ? [{ array: length.operands[0], dimension: length.detail as number }] : undefined;
  }
  const { array, dimension } = length;
  const size = shapeOf(array.type)[dimension];
  if (size !== undefined || array.kind === 'constant') return [BigInt(size ?? 0)];
  if (array.kind === 'variable') {
    const handed = definitions.sourcesOf(array);
    return handed.length > 0 ? handed.map((source) => ({ array: source, dimension })) : undefined;
  }
  const { operator, operands, detail } = array;
  if (operator === 'sized' && detail === dimension) return [operands[1]];
  if (operator === 'element') return [{ array: operands[0], dimension: dimension + 1 }];
  const keepsLength =
    operator === 'sized' || operator === 'reshape' || (operator === 'slice' && dimension > 0);
  return keepsLength ? [{ array: operands[0], dimension }] : undefined;
}

/** Whether `value` is in scope at `statement`, given that it is computed on every way there. */
function isVisible(definitions: Definitions, value: Value, statement: Statement): boolean {
  const own = definitions.statementOf(value);
  const scope = own && (headOf(own).includes(value) ? own : definitions.parentOf(own));
  let around = definitions.parentOf(statement);
  while (around && around !== scope) around = definitions.parentOf(around);
  return around === scope;
}

/**
 * The one length that all sources of a variable have. It cannot stem from an earlier pass of a loop that computes
 * it: an array would come from there through a variable of that loop, whose first value has some other length.
 */
export function commonLengthOf(definitions: Definitions, start: Dimension): Length | undefined {
  const seen: Length[] = [start];
  let common: Length | undefined;
  // Iterating an array also visits what is added meanwhile.
  for (const length of seen) {
    const sources = sourcesOf(definitions, length);
    if (seen.length > MOST_SOURCES || (!sources && common !== undefined)) return undefined;
    if (!sources) common = length;
    for (const source of sources ?? []) if (!seen.some((other) => isSame(source, other))) seen.push(source);
  }
  if (common === undefined || typeof common === 'bigint') return common;
  const statement = definitions.statementOf(start.array);
  const value = isDimension(common) ? common.array : common;
  return statement && value !== start.array && isVisible(definitions, value, statement) ? common : undefined;
}

// What a C compiler's vectoriser will make of a loop.

import { movesView } from '../tree/ir/effects';
import type { Counted, Load, Statement, Store, Value } from '../tree/ir/nodes';
import { costOf } from '../tree/ir/operators';
import { contains, walk, walkBodies } from '../tree/ir/walk';
import { layoutOf } from '../tree/layout';
import type { Definitions } from './definitions';
import { touchesVectors } from './explicit-vectors';
import { strideOf } from './linear-forms';
import { loopShapeOf } from './loop-shape';

/** In statements. A larger loop is not worth more copies. */
const LARGEST_LOOP = 400;
const DEAREST_OPERATION = 10;

/** Whether a loop is one in which vectors may pay: innermost, counted, small, often run and without any yet. */
export function isVectorCandidate(statement: Statement): statement is Counted {
  if (statement.kind !== 'counted' || statement.info.isCold || loopShapeOf(statement).innerLoops > 0)
    return false;
  let size = 0;
  if (contains(statement.body, movesView) || movesView(statement)) return false;
  return !contains(statement.body, (inner) => ++size > LARGEST_LOOP || touchesVectors(inner));
}

export const mostTrips = ({ start, end }: Counted): bigint => end.range.max - start.range.min;

export function accessesOf(loop: Counted): (Load | Store)[] {
  const accesses: (Load | Store)[] = [];
  walk(loop.body, (statement) => {
    if (statement.kind === 'load' || statement.kind === 'store') accesses.push(statement);
  });
  return accesses;
}

export const bitsOf = ({ place }: Load | Store): number => 8 * layoutOf(place.type).size;

/** Whether every iteration runs to its end, with nothing in it that is opaque to the C compiler. */
export function isStraight({ body }: Counted): boolean {
  let leaves = false;
  walkBodies(body, ({ end }) => {
    leaves ||= end.kind !== 'yield';
  });
  const isOpaque = (statement: Statement): boolean => {
    if (statement.kind === 'let') return costOf(statement.value) > DEAREST_OPERATION;
    return statement.kind === 'load'
      ? statement.isPinned
      : statement.kind !== 'store' && statement.kind !== 'if';
  };
  return !leaves && !contains(body, isOpaque);
}

/** By how many elements an access moves in each iteration, if that is a constant. */
export function elementStrideOf(
  definitions: Definitions,
  loop: Counted,
  { place }: Load | Store,
): bigint | undefined {
  const isFixed = (value: Value): boolean => !definitions.isInside(value, loop);
  const [array, index] = place.operands;
  if (array && !isFixed(array)) return undefined;
  const stride = index ? strideOf(index, loop.counter, isFixed) : 0n;
  const size = place.operator === 'word' ? BigInt(layoutOf(place.type).size) : 1n;
  return stride !== undefined && stride % size === 0n ? stride / size : undefined;
}

/** Whether it is straight, and walks its arrays at fixed strides. */
export function isVectorisable(definitions: Definitions, statement: Statement): statement is Counted {
  if (!isVectorCandidate(statement) || !isStraight(statement)) return false;
  const accesses = accessesOf(statement);
  const isRegular = (access: Load | Store): boolean => {
    const stride = elementStrideOf(definitions, statement, access);
    return stride !== undefined && (access.kind === 'load' || stride !== 0n);
  };
  return accesses.length > 0 && accesses.every(isRegular);
}

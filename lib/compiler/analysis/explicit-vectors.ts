// Code in which the source uses vectors itself.

import type { Counted, Expression, Procedure, Statement, Value } from '../tree/ir/nodes';
import { contains, operandsOf, resultsOf, sizeOf } from '../tree/ir/walk';
import { elementOf } from '../tree/types';
import { rootOf } from './aliasing';

const isVector = ({ type }: Pick<Value, 'type'>): boolean => type.kind === 'vector';

export const touchesVectors = (statement: Statement): boolean =>
  resultsOf(statement).some(isVector) || operandsOf(statement).some(isVector);

/** How a vector is passed depends on the instruction set, so its caller and its callee must be built for the same. */
export const usesVectors = ({ parameters, result, body }: Procedure): boolean =>
  isVector({ type: result }) || parameters.some(isVector) || contains(body, touchesVectors);

const MOST_TILE_TRIPS = 16n;
/** In statements. */
const LARGEST_TILE_LOOP = 60;

/** Whether it is a short loop over a local array of vectors, which can stay in registers once the loop is unrolled. */
export function walksTile(loop: Statement): loop is Counted {
  if (loop.kind !== 'counted' || loop.info.isCold || sizeOf(loop.body) > LARGEST_TILE_LOOP) return false;
  const isIndexedByCounter = ({ operator, operands, type }: Expression): boolean => {
    if (operator !== 'element' || operands[1] !== loop.counter || !isVector({ type: elementOf(type) }))
      return false;
    const root = rootOf(operands[0]);
    return 'role' in root && root.role === 'storage';
  };
  return (
    loop.end.range.max - loop.start.range.min <= MOST_TILE_TRIPS &&
    contains(loop.body, (it) =>
      it.kind === 'let' ? isIndexedByCounter(it.value) : 'place' in it && isIndexedByCounter(it.place),
    )
  );
}

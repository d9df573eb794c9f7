// Code in which the source uses vectors itself.

import type { Procedure, Statement, Value } from '../tree/ir/nodes';
import { contains, operandsOf, resultsOf } from '../tree/ir/walk';

const isVector = ({ type }: Pick<Value, 'type'>): boolean => type.kind === 'vector';

export const touchesVectors = (statement: Statement): boolean =>
  resultsOf(statement).some(isVector) || operandsOf(statement).some(isVector);

/** How a vector is passed depends on the instruction set, so its caller and its callee must be built for the same. */
export const usesVectors = ({ parameters, result, body }: Procedure): boolean =>
  isVector({ type: result }) || parameters.some(isVector) || contains(body, touchesVectors);

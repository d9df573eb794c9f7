// The outline of a loop: its exits, the loops inside it, and what can be computed without running it.

import type { Body, Counted, If, Loop, Statement, Value } from '../tree/ir/nodes';
import { isSpeculatable } from '../tree/ir/operators';
import { isLoop, walk } from '../tree/ir/walk';
import type { Definitions } from './definitions';

export interface LoopShape {
  /** How many loops lie directly inside. */
  readonly innerLoops: number;
  /** How many levels of loops lie inside. */
  readonly height: number;
  /** The branches that every iteration comes to unless it has left, and that leave if their condition holds. */
  readonly exits: readonly If[];
}

export const isIdle = ({ statements, end }: Body): boolean =>
  statements.length === 0 && end.kind === 'yield' && end.values.length === 0;

/** Whether control goes on after the statement exactly if its condition fails. */
export const isExit = (statement: Statement): statement is If =>
  statement.kind === 'if' && statement.whenTrue.end.kind !== 'yield' && isIdle(statement.whenFalse);

const shapes = new WeakMap<Loop | Counted, LoopShape>();

export function loopShapeOf(loop: Loop | Counted): LoopShape {
  let shape = shapes.get(loop);
  if (shape === undefined) {
    let [innerLoops, height] = [0, 0];
    walk(loop.body, (statement) => {
      if (!isLoop(statement)) return true;
      innerLoops++;
      height = Math.max(height, loopShapeOf(statement).height + 1);
      return false;
    });
    shape = { innerLoops, height, exits: loop.body.statements.filter(isExit) };
    shapes.set(loop, shape);
  }
  return shape;
}

/** Values are shared, so a formula can be exponentially larger than its code. */
const DEEPEST_FORMULA = 8;

/** Whether a value can be computed at any time, from those that are leaves and from what is defined outside the loop. */
export function isFormula(
  definitions: Definitions,
  loop: Loop | Counted,
  value: Value,
  isLeaf: (value: Value) => boolean,
  depth = DEEPEST_FORMULA,
): boolean {
  if (!definitions.isInside(value, loop) || isLeaf(value)) return true;
  if (value.kind !== 'operation' || depth === 0 || !isSpeculatable(value)) return false;
  return value.operands.every((operand) => isFormula(definitions, loop, operand, isLeaf, depth - 1));
}

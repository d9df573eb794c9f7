// Undoes loop rotation: `if (i < n) do { … } while (i < n)` becomes a loop that tests first.

import type { Definitions } from '../../analysis/definitions';
import { stepOf } from '../../analysis/linear-forms';
import { isExit, isFormula } from '../../analysis/loop-shape';
import type { If, Loop, Value } from '../../tree/ir/nodes';
import { resultsOf, walkUses } from '../../tree/ir/walk';
import { recomputed } from '../rewriting/formulas';
import type { Rewriter } from '../rewriting/rewriter';
import { isSmall } from './branches';

export interface LastExit {
  readonly exit: If;
  /** Makes its condition, and all that its arm uses, what they would be before an iteration with these values. */
  moveBefore(values: readonly Value[]): void;
}

/** The exit with which the loop's body ends, if it needs nothing but the values of the next iteration. */
export function lastExitOf(rewriter: Rewriter, definitions: Definitions, loop: Loop): LastExit | undefined {
  const { statements, end } = loop.body;
  const exit = statements.findLast(({ kind }) => kind !== 'let');
  if (end.kind !== 'yield' || !exit || !isExit(exit) || !isSmall(exit.whenTrue)) return undefined;
  if (exit === statements.find(({ kind }) => kind !== 'let')) return undefined;

  const steps = loop.variables.map((_, i) => {
    const step = stepOf(definitions, loop, i);
    return step?.terms.size === 0 ? step.constant : undefined;
  });
  const isLeaf = (value: Value): boolean =>
    end.values.includes(value) || steps[loop.variables.indexOf(value as never)] !== undefined;
  const own = new Set(exit.whenTrue.statements.flatMap(resultsOf));
  const needed = new Set([exit.condition]);
  walkUses(exit.whenTrue, (value) => {
    if (!own.has(value) && definitions.isInside(value, loop)) needed.add(value);
  });
  if (![...needed].every((value) => isFormula(definitions, loop, value, isLeaf))) return undefined;

  const moveBefore = (values: readonly Value[]): void => {
    const { builder } = rewriter;
    const leaves = new Map<Value, Value>();
    for (const [i, step] of steps.entries()) {
      if (step !== undefined)
        leaves.set(loop.variables[i], builder.apply('-', values[i], builder.integer(step, values[i].type)));
    }
    for (const [i, next] of end.values.entries())
      if (definitions.isInside(next, loop)) leaves.set(next, values[i]);
    rewriter.bindAll(
      [...needed],
      [...needed].map((value) => recomputed(rewriter, definitions, loop, value, leaves)),
    );
  };
  return { exit, moveBefore };
}

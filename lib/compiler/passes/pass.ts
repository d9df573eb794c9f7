// What a pass is, and what the passes of one compilation share.

import type { SourceLocation } from '../../errors';
import type { Bounds, Verdict } from '../analysis/bounds/results';
import { type Definitions, definitionsOf } from '../analysis/definitions';
import type { Obstacle, ParallelPlan } from '../analysis/parallel';
import { isVectorCandidate } from '../analysis/vector-loops';
import type { Access, Body, Check, Counted, Module, Procedure, Statement, Value } from '../tree/ir/nodes';
import { contains } from '../tree/ir/walk';
import { withoutDeadCode } from './rewriting/dead-code';
import { LoopRewriter } from './rewriting/loop-rewriter';
import type { Rewriter } from './rewriting/rewriter';

export interface Context {
  /** The procedures that are too long to be worth rewriting. */
  readonly huge: ReadonlySet<Procedure>;
  /** The values that are the same at each use, since the loads behind them are pinned. */
  addressing: ReadonlySet<Value>;
  /** The fate of each copy of each check that the source spells. Undefined until checks are eliminated. */
  fates?: Map<Access, (Verdict & Pick<Check, 'inlinedAt'>)[]>;
  /** What the bounds analysis has found. It is about the very values of each body, so a rewrite ends it. */
  readonly bounds: Map<Procedure, Bounds>;
  /** What became of each loop that is marked [Parallel]. One that `isNested` lies in another. */
  readonly parallelLoops: { location: SourceLocation; plan: ParallelPlan | Obstacle; isNested: boolean }[];
}

/** Changes the module's procedures into ones that do the same. */
export type Pass = (module: Module, context: Context) => void;

/** A pass that rewrites each procedure for which `plan` gives a rewriter. */
export const rewriting =
  (plan: (procedure: Procedure, context: Context) => Rewriter | undefined): Pass =>
  ({ procedures }, context) => {
    for (const procedure of procedures) {
      const rewriter = context.huge.has(procedure) ? undefined : plan(procedure, context);
      if (rewriter) procedure.body = rewritten(rewriter, procedure.body);
    }
  };

export const rewritten = (rewriter: Rewriter, body: Body): Body => withoutDeadCode(rewriter.rewrite(body));

/** A pass that replaces each counted loop for which there is a plan, with what `write` makes of it. */
export function replacingLoops<Plan>(
  plan: (loop: Counted, definitions: Definitions) => Plan | undefined,
  write: (rewriter: LoopRewriter, loop: Counted, plan: Plan) => readonly Value[],
): Pass {
  return rewriting(({ body }) => {
    if (!contains(body, isVectorCandidate)) return undefined;
    const definitions = definitionsOf(body);
    const writers = new Map<Statement, (rewriter: LoopRewriter) => readonly Value[]>();
    for (const loop of definitions.statements.filter(isVectorCandidate)) {
      const chosen = plan(loop, definitions);
      if (chosen !== undefined) writers.set(loop, (rewriter) => write(rewriter, loop, chosen));
    }
    return writers.size > 0 ? new LoopRewriter(definitions, writers) : undefined;
  });
}

// In `peak = max(peak, samples[i])` on floats, each iteration waits for the one before, and NaN keeps a C compiler
// from vectorising. Behind a test, the update is a branch that is rarely taken.

import type { Operation, Statement, Value } from '../tree/ir/nodes';
import { isLoop, walk } from '../tree/ir/walk';
import { rewriting } from './pass';
import { Rewriter } from './rewriting/rewriter';

class Brancher extends Rewriter {
  /** `extremes` gives the position of the running value among the operands of each. */
  constructor(private readonly extremes: ReadonlyMap<Operation, number>) {
    super();
  }

  override statement(statement: Statement): void {
    const position = statement.kind === 'let' ? this.extremes.get(statement.value) : undefined;
    if (statement.kind !== 'let' || position === undefined) {
      super.statement(statement);
      return;
    }
    const { builder } = this;
    const { operator, operands, type } = statement.value;
    const [held, rival] = this.getAll([operands[position], operands[1 - position]]);
    const stays = operator === 'min' ? builder.compare(held, '<', rival) : builder.compare(rival, '<', held);
    const update = (): Value[] => [builder.apply(operator, held, rival)];
    this.setAll(
      [statement.value],
      builder.branch(stays, [{ name: operator, type }], () => [held], update, { expected: true }),
    );
  }
}

export const branchOnExtremes = rewriting(({ body }) => {
  const extremes = new Map<Operation, number>();
  walk(body, (loop) => {
    if (!isLoop(loop) || loop.info.isCold || loop.body.end.kind !== 'yield') return;
    for (const [i, next] of loop.body.end.values.entries()) {
      if (
        next.kind !== 'operation' ||
        next.type.kind !== 'float' ||
        (next.operator !== 'min' && next.operator !== 'max')
      )
        continue;
      const position = next.operands.indexOf(loop.variables[i]);
      if (position >= 0) extremes.set(next, position);
    }
  });
  return extremes.size > 0 ? new Brancher(extremes) : undefined;
});

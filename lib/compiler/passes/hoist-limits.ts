// Loop-invariant code motion for what may trap or reads memory, such as the limit in `k < ends[row]`. Only what
// stands before a loop's first exit or effect is moved: it ran first anyway, so a trap comes at the same moment.

import { mayOverwrite } from '../analysis/aliasing';
import { type Definitions, definitionsOf } from '../analysis/definitions';
import type { Loop, Statement, Value } from '../tree/ir/nodes';
import { contains, operandsOf, resultsOf } from '../tree/ir/walk';
import { rewriting } from './pass';
import { Rewriter } from './rewriting/rewriter';

/** Each takes a search of the loop for stores. */
const MOST_LOADS = 8;

function leadingInvariants(definitions: Definitions, loop: Loop): Set<Statement> {
  const hoisted = new Set<Statement>();
  const values = new Set<Value>();
  let loads = 0;
  for (const statement of loop.body.statements) {
    const { kind } = statement;
    if (kind !== 'let' && kind !== 'load' && kind !== 'check') break;
    let isFixed = operandsOf(statement).every(
      (value) => values.has(value) || !definitions.isInside(value, loop),
    );
    if (isFixed && kind === 'load')
      isFixed =
        loads++ < MOST_LOADS &&
        !contains(loop.body, (it) => it.kind === 'call' || mayOverwrite(it, statement.place));
    if (!isFixed && kind === 'check') break;
    if (!isFixed) continue;
    hoisted.add(statement);
    for (const value of resultsOf(statement)) values.add(value);
  }
  return hoisted;
}

class Hoister extends Rewriter {
  constructor(private readonly plans: ReadonlyMap<Loop, ReadonlySet<Statement>>) {
    super();
  }

  protected override loop(loop: Loop): void {
    const hoisted = this.plans.get(loop) ?? new Set();
    this.statements([...hoisted]);
    const statements = loop.body.statements.filter((statement) => !hoisted.has(statement));
    super.loop({ ...loop, body: { ...loop.body, statements } });
  }
}

export const hoistLimits = rewriting(({ body }) => {
  const definitions = definitionsOf(body);
  const loops = definitions.statements.filter((statement) => statement.kind === 'loop');
  const plans = new Map(loops.map((loop) => [loop, leadingInvariants(definitions, loop)]));
  return [...plans.values()].some(({ size }) => size > 0) ? new Hoister(plans) : undefined;
});

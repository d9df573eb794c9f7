// Two counted loops, one inside the other, in which nothing traps, leaves early or calls.

import type { Counted, Expression, Statement, Value } from '../tree/ir/nodes';
import { contains, isLoop, sizeOf } from '../tree/ir/walk';
import type { Definitions } from './definitions';
import { touchesVectors } from './explicit-vectors';
import { loopShapeOf } from './loop-shape';

/** The end of a block that control only falls out of. */
export interface Handover {
  readonly kind: 'handover';
  readonly variables: readonly Value[];
  readonly values: readonly Value[];
}

/** The body of `outer` is `before`, `inner` and `after`. The inner loop has the same bounds each time. */
export interface Nest {
  readonly outer: Counted;
  readonly before: readonly Statement[];
  readonly inner: Counted;
  readonly after: readonly (Statement | Handover)[];
}

/** Why a statement is no nest. One that is `interrupted` may trap, leave early or call. */
export interface NoNest {
  readonly why: 'deep' | 'several' | 'large' | 'vectors' | 'uncounted' | 'ragged' | 'interrupted';
}

/** In statements. */
const LARGEST_NEST = 200;

function isPlain(statement: Statement | Handover): boolean {
  if (statement.kind !== 'if') return ['let', 'load', 'store', 'handover'].includes(statement.kind);
  return [statement.whenTrue, statement.whenFalse].every(
    ({ statements, end }) => end.kind === 'yield' && statements.every(isPlain),
  );
}

function opened(statement: Statement): (Statement | Handover)[] {
  if (statement.kind !== 'block' || !contains(statement.body, isLoop)) return [statement];
  const { label, body, results } = statement;
  const fallsOut = body.end.kind === 'yield' || (body.end.kind === 'jump' && body.end.label === label);
  if (!fallsOut) return [statement];
  return [
    ...body.statements.flatMap(opened),
    { kind: 'handover', variables: results, values: body.end.values },
  ];
}

/** Like `nestOf`, but the inner loop may hold anything. */
export function outerNestOf(definitions: Definitions, outer: Statement): Nest | NoNest {
  if (outer.kind !== 'counted') return { why: 'uncounted' };
  if (outer.info.isCold || outer.body.end.kind !== 'yield') return { why: 'interrupted' };
  if (loopShapeOf(outer).innerLoops !== 1) return { why: 'several' };
  if (sizeOf(outer.body) > LARGEST_NEST) return { why: 'large' };
  if (contains(outer.body, touchesVectors)) return { why: 'vectors' };

  const parts = outer.body.statements.flatMap(opened);
  const inner = parts.find((part) => part.kind === 'counted');
  if (inner?.body.end.kind !== 'yield') return { why: 'uncounted' };
  const position = parts.indexOf(inner);
  // Each block that was opened holds the inner loop, so it ends after it.
  const [before, after] = [parts.slice(0, position) as Statement[], parts.slice(position + 1)];
  if (![...before, ...after].every(isPlain)) return { why: 'interrupted' };
  return hasFixedBounds(definitions, inner, outer) ? { outer, before, inner, after } : { why: 'ragged' };
}

export function nestOf(definitions: Definitions, outer: Statement): Nest | NoNest {
  if (isLoop(outer) && loopShapeOf(outer).height > 1) return { why: 'deep' };
  const nest = outerNestOf(definitions, outer);
  return 'why' in nest || nest.inner.body.statements.every(isPlain) ? nest : { why: 'interrupted' };
}

export const hasFixedBounds = (definitions: Definitions, { start, end }: Counted, around: Counted): boolean =>
  !definitions.isInside(start, around) && !definitions.isInside(end, around);

/** Whether neither loop carries a variable, and the outer one only computes values for the inner. */
export const isPerfect = ({ outer, before, inner, after }: Nest): boolean =>
  outer.variables.length + inner.variables.length === 0 &&
  [...before, ...after].every(({ kind }) => kind === 'let' || kind === 'handover');

/** Which of a nest's two counters each value may change with. */
export class Variation {
  readonly #known = new Map<Value, ReadonlySet<Counted>>();

  constructor(
    private readonly definitions: Definitions,
    private readonly nest: Nest,
  ) {}

  /** A load counts as fixed if its address is: the caller rules out stores to it. */
  changesWith(value: Value, loop: Counted): boolean {
    let loops = this.#known.get(value);
    if (loops === undefined) {
      loops = new Set(this.#loopsOf(value));
      this.#known.set(value, loops);
    }
    return loops.has(loop);
  }

  movesWith({ operands }: Expression, loop: Counted): boolean {
    return operands.some((operand) => this.changesWith(operand, loop));
  }

  #loopsOf(value: Value): Counted[] {
    const { definitions } = this;
    const { outer, inner } = this.nest;
    if (!definitions.isInside(value, outer)) return [];
    if (!definitions.isInside(value, inner)) return [outer];
    if (value === inner.counter) return [inner];
    const statement = definitions.statementOf(value);
    const formula = statement?.kind === 'load' ? statement.place : value.kind === 'operation' && value;
    return [outer, inner].filter((loop) => !formula || this.movesWith(formula, loop));
  }
}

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

export function nestOf(definitions: Definitions, outer: Statement): Nest | undefined {
  if (outer.kind !== 'counted' || outer.info.isCold || outer.body.end.kind !== 'yield') return undefined;
  const { innerLoops, height } = loopShapeOf(outer);
  if (innerLoops !== 1 || height !== 1 || sizeOf(outer.body) > LARGEST_NEST) return undefined;
  if (contains(outer.body, touchesVectors)) return undefined;

  const parts = outer.body.statements.flatMap(opened);
  const inner = parts.find((part) => part.kind === 'counted');
  if (inner?.body.end.kind !== 'yield') return undefined;
  const position = parts.indexOf(inner);
  // Each block that was opened holds the inner loop, so it ends after it.
  const [before, after] = [parts.slice(0, position) as Statement[], parts.slice(position + 1)];
  const isRectangular = [inner.start, inner.end].every((bound) => !definitions.isInside(bound, outer));
  const isNest = isRectangular && [...before, ...inner.body.statements, ...after].every(isPlain);
  return isNest ? { outer, before, inner, after } : undefined;
}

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

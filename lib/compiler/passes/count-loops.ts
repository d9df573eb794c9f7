// The only pass that makes counted loops, and only from exits that the bounds analysis has given a countdown. The
// iterations that pass those exits become the counted loop, and what runs of the last one follows it. In an innermost
// loop, each induction variable then becomes a function of the counter.

import { type Definitions, definitionsOf } from '../analysis/definitions';
import { stepOf } from '../analysis/linear-forms';
import { isFormula, loopShapeOf } from '../analysis/loop-shape';
import type { Countdown, If, Loop, Statement, Value } from '../tree/ir/nodes';
import { contains, isLoop, sizeOf } from '../tree/ir/walk';
import { within } from '../tree/range';
import { INT, type IntegerType, sameType, UINT } from '../tree/types';
import { rewriting } from './pass';
import type { Builder } from './rewriting/builder';
import { recomputed } from './rewriting/formulas';
import { Rewriter } from './rewriting/rewriter';

/** The statements before a counted exit are written twice. */
const MOST_REPEATED = 200;

interface Bounds {
  readonly start: Value;
  readonly end: Value;
}

/** How many iterations pass a countdown with these first values. A count that no machine gets to is cut short. */
function tripsOf(builder: Builder, { low, high, isInclusive, step }: Countdown): Value {
  const passes = builder.compare(low, isInclusive ? '<=' : '<', high);
  const wide = (value: Value): Value =>
    builder.convert((value.type as IntegerType).signed ? INT : UINT, value);
  const gap = builder.convert(INT, builder.apply('-', wide(high), wide(low)));
  const [zero, one, extra] = [builder.integer(0), builder.integer(1), isInclusive ? 0n : -1n];
  if (within({ min: high.range.min - low.range.max - 1n, max: high.range.max - low.range.min + step }, INT)) {
    const rounded = builder.apply('max', builder.apply('+', gap, builder.integer(step + extra)), zero);
    return builder.apply('/', rounded, builder.integer(step));
  }
  const beyondFirst = builder.convert(UINT, builder.apply('+', gap, builder.integer(extra)));
  const further = builder.apply('/', beyondFirst, builder.integer(step, UINT));
  const capped = builder.convert(INT, builder.apply('min', further, builder.integer(INT.max - 1n, UINT)));
  return builder.select(passes, builder.apply('+', capped, one), zero);
}

class Counter extends Rewriter {
  constructor(private readonly definitions: Definitions) {
    super();
  }

  /** The proof is about the loop as it was. */
  protected override branch(branch: If): void {
    super.branch({ ...branch, countdown: undefined });
  }

  protected override loop(loop: Loop): void {
    const exits = this.#countedExits(loop);
    const isInnermost = loopShapeOf(loop).innerLoops === 0;
    const steps = loop.variables.map(({ type }, i) => {
      const step =
        type.kind === 'integer' && type.bits === 64 ? stepOf(this.definitions, loop, i) : undefined;
      return step?.terms.size === 0 ? step.constant : undefined;
    });
    const own = exits.length === 1 ? this.#ownCounter(loop, exits[0].countdown as Countdown, steps) : -1;
    if (exits.length === 0 || (own < 0 && !isInnermost)) {
      super.loop(loop);
      return;
    }

    const { builder } = this;
    const { info, variables, body } = loop;
    const initial = this.getAll(loop.initial);
    const countdowns = exits.map(({ countdown }) => this.#atStart(loop, countdown as Countdown));
    const { start, end } = own < 0 ? this.#fromZero(countdowns) : this.#between(countdowns[0]);
    const isDerived = (i: number): boolean => i === own || (isInnermost && steps[i] !== undefined);
    const carried = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => !isDerived(i));
    const enter = (counter: Value, values: readonly Value[]): void => {
      this.setAll(carried(variables), values);
      for (const [i, variable] of variables.entries()) {
        if (!isDerived(i)) continue;
        const trips = builder.convert(variable.type, builder.apply('-', counter, start));
        const moved = builder.apply('*', trips, builder.integer(steps[i] as bigint, variable.type));
        this.bindAll([variable], [i === own ? counter : builder.apply('+', initial[i], moved)]);
      }
    };

    const statements = body.statements.filter((statement) => !exits.includes(statement as If));
    const name = variables[own]?.name ?? 'trip';
    const results = builder.counted(
      info,
      { name, start, end },
      carried(variables),
      carried(initial),
      (counter, values) => {
        enter(counter, values);
        return carried(this.body({ ...body, statements }));
      },
    );
    enter(builder.apply('max', start, end), results);
    const last = exits[exits.length - 1];
    this.statements(body.statements.slice(0, body.statements.indexOf(last)));
    this.body(last.whenTrue);
  }

  #countedExits(loop: Loop): If[] {
    const exits: If[] = [];
    const isInnermost = loopShapeOf(loop).innerLoops === 0;
    const isComputable = (value: Value): boolean =>
      isFormula(this.definitions, loop, value, (leaf) => loop.variables.includes(leaf as never));
    let size = 0;
    for (const statement of loop.body.end.kind === 'yield' ? loop.body.statements : []) {
      const countdown = statement.kind === 'if' ? statement.countdown : undefined;
      if (countdown && isComputable(countdown.low) && isComputable(countdown.high))
        exits.push(statement as If);
      const alone = { statements: [statement], end: loop.body.end };
      size += sizeOf(alone);
      if (size > MOST_REPEATED || contains(alone, isLoop) || (!isInnermost && statement.kind !== 'let'))
        break;
    }
    return exits;
  }

  #atStart(loop: Loop, countdown: Countdown): Countdown {
    const initial = new Map<Value, Value>(
      loop.variables.map((variable, i) => [variable, this.get(loop.initial[i])]),
    );
    const first = (value: Value): Value => recomputed(this, this.definitions, loop, value, initial);
    return { ...countdown, low: first(countdown.low), high: first(countdown.high) };
  }

  /** The position of the variable that goes up by one to a fixed limit, or -1. */
  #ownCounter(
    loop: Loop,
    { low, high, isInclusive }: Countdown,
    steps: readonly (bigint | undefined)[],
  ): number {
    const position = loop.variables.indexOf(low as never);
    const hasEnd = !this.definitions.isInside(high, loop) && (!isInclusive || high.range.max < INT.max);
    return position >= 0 && steps[position] === 1n && sameType(low.type, INT) && hasEnd ? position : -1;
  }

  #between({ low, high, isInclusive }: Countdown): Bounds {
    return { start: low, end: this.builder.apply('+', high, this.builder.integer(isInclusive ? 1 : 0)) };
  }

  #fromZero(countdowns: readonly Countdown[]): Bounds {
    const { builder } = this;
    const counts = countdowns.map((countdown) => tripsOf(builder, countdown));
    return { start: builder.integer(0), end: counts.reduce((a, b) => builder.apply('min', a, b)) };
  }
}

const hasCountdown = (statement: Statement): boolean =>
  statement.kind === 'if' && statement.countdown !== undefined;

export const countLoops = rewriting(({ body }) =>
  contains(body, hasCountdown) ? new Counter(definitionsOf(body)) : undefined,
);

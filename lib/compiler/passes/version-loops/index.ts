// Loop versioning. A loop with a guard becomes two: one without its hoisted checks, which runs if the guard holds,
// and one as it was. That one holds no further copies, so code grows with the depth of a nest and not with a power
// of it. Everywhere else, what the bounds analysis has shown is written into the code.

import type { Bounds } from '../../analysis/bounds/results';
import { loopShapeOf } from '../../analysis/loop-shape';
import type { If, Loop, LoopInfo, Operation, Statement, Value } from '../../tree/ir/nodes';
import type { Template } from '../../tree/ir/values';
import { within } from '../../tree/range';
import { INT, INT32, UINT, UINT32 } from '../../tree/types';
import { rewriting } from '../pass';
import { Rewriter } from '../rewriting/rewriter';
import { writeGuard } from './guards';

/** No machine completes more. */
const TRIPS: Template = { name: 'trips', type: INT, range: { min: 0n, max: INT.max } };

class Versioner extends Rewriter {
  #isFallback = false;
  #innermost: Loop | undefined;
  readonly #trips = new Map<LoopInfo, Value>();

  constructor(private readonly bounds: Bounds) {
    super();
  }

  override statement(statement: Statement): void {
    if (!this.#isFallback) {
      if (statement.kind === 'check' && this.bounds.checks.get(statement)?.status === 'hoisted') return;
      const better = statement.kind === 'let' && this.#improved(statement.value);
      if (better) {
        this.set(statement.value, better);
        return;
      }
    }
    super.statement(statement);
  }

  protected override info(info: LoopInfo): LoopInfo {
    return this.#isFallback ? { ...info, isCold: true } : info;
  }

  protected override branch(branch: If): void {
    const loop = this.#isFallback ? undefined : this.#innermost;
    const countdown = loop && this.bounds.countdowns.get(loop.info)?.get(branch.condition);
    super.branch(countdown && loopShapeOf(loop).exits.includes(branch) ? { ...branch, countdown } : branch);
  }

  protected override loop(loop: Loop): void {
    const guard = this.bounds.guards.get(loop.info);
    if (this.#isFallback) {
      super.loop(loop);
    } else if (guard === undefined) {
      this.#fastCopy(loop);
    } else {
      const { builder } = this;
      const holds = writeGuard(this, guard, this.#trips);
      const fallback = (): Value[] => {
        this.#isFallback = true;
        super.loop(loop);
        this.#isFallback = false;
        return [];
      };
      if (holds.kind !== 'constant')
        builder.branch(holds, [], () => this.#fastCopy(loop), fallback, { expected: true });
      else if (holds.value) this.#fastCopy(loop);
      else fallback();
    }
  }

  /** The 64-bit value that a narrow one was made from without loss. */
  #wideOf(value: Value): Value | undefined {
    return this.bounds.lossless.has(value)
      ? this.builder.convert(INT, this.get((value as Operation).operands[0]))
      : undefined;
  }

  #improved(value: Operation): Value | undefined {
    const { builder } = this;
    const { operator, operands, type } = value;
    if (operator === 'convert') {
      const wide = this.#wideOf(operands[0]);
      return wide && builder.convert(type, wide);
    }
    if (!this.bounds.natural.has(value)) return undefined;
    const unsigned = operands.every(({ range }) => within(range, INT32)) ? UINT32 : UINT;
    const parts = this.getAll(operands).map((operand) => builder.convert(unsigned, operand));
    return builder.convert(type, builder.apply(operator, ...parts));
  }

  /** A narrow variable that never wraps is carried in 64 bits, where a C compiler can follow it as an address. */
  #fastCopy(loop: Loop): Value[] {
    const { builder } = this;
    const { info, variables, body } = loop;
    const isWidened = (i: number): boolean =>
      body.end.kind === 'yield' && this.bounds.lossless.has(body.end.values[i]);
    const templates: Template[] = variables.map((variable, i) =>
      isWidened(i) ? { ...variable, type: INT } : variable,
    );
    const initial = this.getAll(loop.initial).map((value, i) =>
      isWidened(i) ? builder.convert(INT, value) : value,
    );
    const tallies = this.bounds.tallied.has(info);
    if (tallies) {
      templates.push(TRIPS);
      initial.push(builder.integer(0));
    }
    const outer = this.#innermost;
    this.#innermost = loop;
    builder.loop(info, templates, initial, (copies) => {
      for (const [i, variable] of variables.entries())
        this.set(variable, isWidened(i) ? builder.convert(variable.type, copies[i]) : copies[i]);
      const trips = copies[variables.length];
      if (tallies) this.#trips.set(info, trips);
      const next = this.body(body).map((value, i) => this.#wideOf(body.end.values[i]) ?? value);
      return tallies ? [...next, builder.apply('+', trips, builder.integer(1))] : next;
    });
    this.#innermost = outer;
    return [];
  }
}

export const versionLoops = rewriting((procedure, context) => {
  const bounds = context.bounds.get(procedure);
  context.bounds.delete(procedure);
  return bounds && new Versioner(bounds);
});

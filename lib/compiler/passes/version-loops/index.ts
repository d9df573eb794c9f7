// Loop versioning. A loop with a guard becomes two: one without its hoisted checks, which runs if the guard holds,
// and one as it was. That one holds no further copies, so code grows with the depth of a nest and not with a power
// of it. Everywhere else, what the bounds analysis has shown is written into the code.

import type { Bounds } from '../../analysis/bounds/results';
import { type Definitions, definitionsOf } from '../../analysis/definitions';
import { loopShapeOf } from '../../analysis/loop-shape';
import type { If, Loop, LoopInfo, Operation, Statement, Value } from '../../tree/ir/nodes';
import type { Template } from '../../tree/ir/values';
import { walk } from '../../tree/ir/walk';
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

  /** The references that the guards round this point have found not to be null. */
  readonly #present = new Set<Value>();

  constructor(
    private readonly bounds: Bounds,
    private readonly definitions: Definitions,
  ) {
    super();
  }

  override statement(statement: Statement): void {
    if (!this.#isFallback) {
      if (statement.kind === 'check' && this.bounds.checks.get(statement)?.status === 'hoisted') return;
      if (statement.kind === 'check' && statement.test === 'null' && this.#present.has(statement.operands[0]))
        return;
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
    if (this.#isFallback) {
      super.loop(loop);
      return;
    }
    const { builder } = this;
    const guard = this.bounds.guards.get(loop.info);
    const references = guard || loopShapeOf(loop).innerLoops === 0 ? this.#fixedReferences(loop) : [];
    const holds = builder.join('&&', [
      ...(guard ? [writeGuard(this, guard, this.#trips)] : []),
      ...this.getAll(references).map((it) => builder.compare(it, '!=', builder.constant(it.type, null))),
    ]);
    const fast = (): Value[] => {
      for (const reference of references) this.#present.add(reference);
      this.#fastCopy(loop);
      for (const reference of references) this.#present.delete(reference);
      return [];
    };
    const fallback = (): Value[] => {
      this.#isFallback = true;
      super.loop(loop);
      this.#isFallback = false;
      return [];
    };
    if (holds.kind !== 'constant') builder.branch(holds, [], fast, fallback, { expected: true });
    else if (holds.value) fast();
    else fallback();
  }

  /** The references from outside a loop that it checks for null. */
  #fixedReferences(loop: Loop): Value[] {
    const references = new Set<Value>();
    walk(loop.body, (statement) => {
      const [reference] = statement.kind === 'check' && statement.test === 'null' ? statement.operands : [];
      if (reference && !this.#present.has(reference) && !this.definitions.isInside(reference, loop))
        references.add(reference);
    });
    return [...references];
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
  #fastCopy(loop: Loop): void {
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
  }
}

export const versionLoops = rewriting((procedure, context) => {
  const bounds = context.bounds.get(procedure);
  context.bounds.delete(procedure);
  return bounds && new Versioner(bounds, definitionsOf(procedure.body));
});

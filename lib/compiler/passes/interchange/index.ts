// Loop interchange, with the loop distribution and scalar expansion that an imperfect nest needs, and unroll-and-jam.
//
//     for j { before; for k { body }; after }
//
// becomes, for each strip of j:
//
//     for j { before }; for k, four at a time { for j { body; body; body; body } }; for j { after }
//
// Each j still takes its own steps in their order, so floating-point results keep their bits. The nest has no check,
// so there is no trap to report out of order: one that may trap runs in the copy that `version-loops` left as it was.

import { definitionsOf } from '../../analysis/definitions';
import type { Place, Statement, Value } from '../../tree/ir/nodes';
import { newVariable, type Template } from '../../tree/ir/values';
import { contains, resultsOf } from '../../tree/ir/walk';
import { elementOf, type Type } from '../../tree/types';
import { rewriting } from '../pass';
import { LoopRewriter, type Strip } from '../rewriting/loop-rewriter';
import { NestGuard } from './guard';
import { FEWEST_LANES, type Plan, planOf } from './plan';

/** A strip's tables stay in the level 1 cache. `npm run bench -- nests` sets these two. */
const STRIP = 1024;
const JAMMED = 4;

class Interchanger {
  readonly #tables = new Map<Value, Value>();

  constructor(
    private readonly rewriter: LoopRewriter,
    private readonly plan: Plan,
  ) {}

  write(): readonly Value[] {
    const { rewriter } = this;
    const { builder } = rewriter;
    const { outer, inner, saved } = this.plan;
    for (const value of [...saved, ...inner.variables]) {
      const type: Type = { kind: 'array', element: elementOf(value.type), shape: [STRIP] };
      const variable = newVariable({ name: 'lanes', type }, 'storage');
      builder.add({ kind: 'allocate', variable, slot: { home: 'stack' }, location: outer.info.location });
      this.#tables.set(value, variable);
    }
    return rewriter.inStrips(outer, STRIP, [], (strip) => {
      this.#before(strip);
      this.#inner(strip);
      return { values: this.#after(strip) };
    });
  }

  #place(value: Value, lane: Value): Place {
    return { operator: 'element', type: value.type, operands: [this.#tables.get(value) as Value, lane] };
  }

  #save(value: Value, lane: Value, copy: Value): void {
    this.rewriter.builder.add({ kind: 'store', place: this.#place(value, lane), value: copy });
  }

  #load(value: Value, lane: Value): Value {
    return this.rewriter.builder.load(this.#place(value, lane), value as Template);
  }

  /** Gives the values of `before` once more, and returns those of the inner loop's variables. */
  #resume(lane: Value): Value[] {
    const { rewriter } = this;
    const { before, saved, inner } = this.plan;
    for (const value of saved) rewriter.set(value, this.#load(value, lane));
    rewriter.statements(before.filter(({ kind }) => kind === 'let'));
    return inner.variables.map((variable) => this.#load(variable, lane));
  }

  #before(strip: Strip): void {
    const { rewriter } = this;
    const { outer, before, inner, saved } = this.plan;
    rewriter.overStrip(outer, strip, [], [], (lane) => {
      rewriter.statements(before);
      for (const value of saved) this.#save(value, lane, rewriter.get(value));
      for (const [i, variable] of inner.variables.entries())
        this.#save(variable, lane, rewriter.get(inner.initial[i]));
      return [];
    });
  }

  #inner(strip: Strip): void {
    const { builder } = this.rewriter;
    const { inner, jams } = this.plan;
    const { info, counter } = inner;
    const [start, end] = this.rewriter.getAll([inner.start, inner.end]);
    const width = builder.integer(JAMMED);
    const groups = jams ? builder.apply('/', builder.apply('-', end, start), width) : builder.integer(0);
    const firstOf = (group: Value): Value => builder.apply('+', start, builder.apply('*', group, width));
    if (jams) {
      builder.counted(info, { name: 'group', start: builder.integer(0), end: groups }, [], [], (group) => {
        const step = (_: unknown, i: number): Value => builder.apply('+', firstOf(group), builder.integer(i));
        return this.#jam(strip, Array.from({ length: JAMMED }, step));
      });
    }
    builder.counted(info, { name: counter.name, start: firstOf(groups), end }, [], [], (index) =>
      this.#jam(strip, [index]),
    );
  }

  /** One loop over the strip, which makes the inner loop's iterations for these values of its counter. */
  #jam(strip: Strip, counters: readonly Value[]): readonly Value[] {
    const { rewriter } = this;
    const { builder, replacements } = rewriter;
    const { outer, inner, shared, cells } = this.plan;
    const fixed = [inner.counter, ...shared.flatMap(resultsOf)];
    const steps = counters.map((counter) => {
      rewriter.bindAll([inner.counter], [counter]);
      rewriter.statements(shared);
      return rewriter.getAll(fixed);
    });
    const body = { ...inner.body, statements: inner.body.statements.filter((it) => !shared.includes(it)) };
    return rewriter.overStrip(outer, strip, [], [], (lane) => {
      let values: readonly Value[] = this.#resume(lane);
      const held = new Map<number, Value>();
      for (const [i, cell] of cells.entries()) {
        for (const access of cell) {
          replacements.set(access, () => {
            if (access.kind === 'store') held.set(i, rewriter.get(access.value));
            else {
              const { place, variable, isPinned } = access;
              rewriter.set(variable, held.get(i) ?? builder.load(rewriter.place(place), variable, isPinned));
            }
          });
        }
      }
      for (const step of steps) {
        rewriter.bindAll([...fixed, ...inner.variables], [...step, ...values]);
        values = rewriter.body(body);
      }
      replacements.clear();
      for (const [i, value] of held)
        builder.add({ kind: 'store', place: rewriter.place(cells[i][0].place), value });
      for (const [i, variable] of inner.variables.entries()) this.#save(variable, lane, values[i]);
      return [];
    });
  }

  #after(strip: Strip): readonly Value[] {
    const { rewriter } = this;
    const { outer, inner, after } = this.plan;
    return rewriter.overStrip(outer, strip, outer.variables, strip.values, (lane, carried) => {
      rewriter.setAll([...inner.results, ...outer.variables], [...this.#resume(lane), ...carried]);
      for (const part of after) {
        if (part.kind === 'handover') rewriter.setAll(part.variables, rewriter.getAll(part.values));
        else rewriter.statement(part);
      }
      return rewriter.getAll(outer.body.end.values);
    });
  }
}

function write(rewriter: LoopRewriter, plan: Plan): readonly Value[] {
  const { builder } = rewriter;
  const { outer, inner, demands } = plan;
  const holds = builder.join('&&', [
    rewriter.runsAtLeast(outer, FEWEST_LANES),
    rewriter.runsAtLeast(inner, JAMMED),
    new NestGuard(rewriter, plan).write(demands),
  ]);
  const asWritten = (): readonly Value[] => rewriter.counted(outer);
  const interchanged = (): readonly Value[] => new Interchanger(rewriter, plan).write();
  if (holds.kind === 'constant') return holds.value ? interchanged() : asWritten();
  return builder.branch(holds, outer.results, interchanged, asWritten);
}

export const interchange = rewriting(({ body, fastMath }) => {
  if (!contains(body, ({ kind }) => kind === 'counted')) return undefined;
  const definitions = definitionsOf(body);
  const writers = new Map<Statement, (rewriter: LoopRewriter) => readonly Value[]>();
  for (const statement of definitions.statements) {
    const plan = planOf(definitions, statement, fastMath);
    if (plan) writers.set(statement, (rewriter) => write(rewriter, plan));
  }
  return writers.size > 0 ? new LoopRewriter(definitions, writers) : undefined;
});

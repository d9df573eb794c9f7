// Loop interchange, with the loop distribution and scalar expansion that an imperfect nest needs, and unroll-and-jam.
//
//     for j { before; for k { body }; after }
//
// becomes, for each strip of j:
//
//     for j { before }; for k, four at a time { for j { body; body; body; body } }; for j { after }
//
// Each j still takes its own steps in their order, so floating-point results keep their bits.

import type { Counted, Load, Place, Store, Value } from '../../tree/ir/nodes';
import { newVariable, type Template } from '../../tree/ir/values';
import { resultsOf } from '../../tree/ir/walk';
import { elementOf, type Type } from '../../tree/types';
import type { LoopRewriter, Strip } from '../rewriting/loop-rewriter';
import type { Swap } from './plan';

/** A strip's tables stay in the level 1 cache. `npm run bench -- nests` sets these three. */
const STRIP = 1024;
const STRIP_OF_SEVERAL_ROWS = 512;
export const JAMMED = 4;

type Cell = readonly (Load | Store)[];

/** One run of the nest. Several are independent of each other, and share the loops that do the work. */
interface Row {
  /** Gives the values from outside the nest those of this run. */
  readonly enter: () => void;
  /** For each value and each cell, an array with a lane for each outer iteration of a strip. */
  readonly tables: Map<Value | Cell, Value>;
}

const templateOf = (key: Value | Cell): Template =>
  'id' in key ? (key as Template) : { name: 'cell', type: key[0].place.type };

export class Swapper {
  readonly #rows: readonly Row[];

  constructor(
    private readonly rewriter: LoopRewriter,
    private readonly plan: Swap,
    entrances: readonly Row['enter'][] = [() => {}],
  ) {
    this.#rows = entrances.map((enter) => ({ enter, tables: new Map() }));
  }

  write(): readonly Value[] {
    const { rewriter } = this;
    const { builder } = rewriter;
    const { outer, inner, saved, cells } = this.plan;
    const length = this.#rows.length > 1 ? STRIP_OF_SEVERAL_ROWS : STRIP;
    for (const { tables } of this.#rows) {
      for (const key of [...saved, ...inner.variables, ...cells]) {
        const type: Type = { kind: 'array', element: elementOf(templateOf(key).type), shape: [length] };
        const variable = newVariable({ name: 'lanes', type }, 'storage');
        builder.add({ kind: 'allocate', variable, slot: { home: 'stack' }, location: outer.info.location });
        tables.set(key, variable);
      }
    }
    return rewriter.inStrips(outer, length, [], (strip) => {
      for (const row of this.#rows) this.#before(row, strip);
      this.#inner(strip);
      // With several rows the outer loop carries nothing.
      return { values: this.#rows.flatMap((row) => this.#after(row, strip)) };
    });
  }

  #place({ tables }: Row, key: Value | Cell, lane: Value): Place {
    return { operator: 'element', type: templateOf(key).type, operands: [tables.get(key) as Value, lane] };
  }

  #save(row: Row, key: Value | Cell, lane: Value, value: Value): void {
    this.rewriter.builder.add({ kind: 'store', place: this.#place(row, key, lane), value });
  }

  #load(row: Row, key: Value | Cell, lane: Value): Value {
    return this.rewriter.builder.load(this.#place(row, key, lane), templateOf(key));
  }

  /** Gives the values of `before` once more, and returns those of the inner loop's variables. */
  #resume(row: Row, lane: Value): Value[] {
    const { rewriter } = this;
    const { before, saved, inner } = this.plan;
    row.enter();
    for (const value of saved) rewriter.set(value, this.#load(row, value, lane));
    rewriter.statements(before.filter(({ kind }) => kind === 'let'));
    return inner.variables.map((variable) => this.#load(row, variable, lane));
  }

  /** The inner loop runs at least once, so it would touch each cell anyway. */
  #before(row: Row, strip: Strip): void {
    const { rewriter } = this;
    const { outer, before, inner, saved, cells } = this.plan;
    row.enter();
    rewriter.overStrip(outer, strip, [], [], (lane) => {
      rewriter.statements(before);
      for (const value of saved) this.#save(row, value, lane, rewriter.get(value));
      for (const [i, variable] of inner.variables.entries())
        this.#save(row, variable, lane, rewriter.get(inner.initial[i]));
      for (const cell of cells) {
        const [first] = cell;
        if (first.kind === 'store') continue;
        const isPinned = cell.some((access) => access.kind === 'load' && access.isPinned);
        this.#save(
          row,
          cell,
          lane,
          rewriter.builder.load(rewriter.place(first.place), first.variable, isPinned),
        );
      }
      return [];
    });
  }

  #inner(strip: Strip): void {
    const { builder } = this.rewriter;
    const { inner, jams } = this.plan;
    const { info, counter } = swapped(inner);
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
    const { outer, inner, shared } = this.plan;
    const fixed = [inner.counter, ...shared.flatMap(resultsOf)];
    const steps = this.#rows.map((row) => {
      row.enter();
      return counters.map((counter) => {
        rewriter.bindAll([inner.counter], [counter]);
        rewriter.statements(shared);
        return rewriter.getAll(fixed);
      });
    });
    return rewriter.overStrip(swapped(outer), strip, [], [], (lane) => {
      for (const [i, row] of this.#rows.entries()) this.#steps(row, lane, fixed, steps[i]);
      return [];
    });
  }

  /** In one lane, an iteration of the inner loop for each list of values that stands for `fixed`. */
  #steps(row: Row, lane: Value, fixed: readonly Value[], steps: readonly (readonly Value[])[]): void {
    const { rewriter } = this;
    const { inner, shared, cells } = this.plan;
    const body = { ...inner.body, statements: inner.body.statements.filter((it) => !shared.includes(it)) };
    let values: readonly Value[] = this.#resume(row, lane);
    const held = new Map<Cell, Value>();
    for (const cell of cells) {
      for (const access of cell) {
        rewriter.replacements.set(access, () => {
          if (access.kind === 'store') held.set(cell, rewriter.get(access.value));
          else rewriter.set(access.variable, held.get(cell) ?? this.#load(row, cell, lane));
        });
      }
    }
    for (const step of steps) {
      rewriter.bindAll([...fixed, ...inner.variables], [...step, ...values]);
      values = rewriter.body(body);
    }
    rewriter.replacements.clear();
    for (const [cell, value] of held) this.#save(row, cell, lane, value);
    for (const [i, variable] of inner.variables.entries()) this.#save(row, variable, lane, values[i]);
  }

  #after(row: Row, strip: Strip): readonly Value[] {
    const { rewriter } = this;
    const { outer, inner, after, cells } = this.plan;
    return rewriter.overStrip(outer, strip, outer.variables, strip.values, (lane, carried) => {
      rewriter.setAll([...inner.results, ...outer.variables], [...this.#resume(row, lane), ...carried]);
      for (const cell of cells) {
        const value = this.#load(row, cell, lane);
        rewriter.builder.add({ kind: 'store', place: rewriter.place(cell[0].place), value });
      }
      for (const part of after) {
        if (part.kind === 'handover') rewriter.setAll(part.variables, rewriter.getAll(part.values));
        else rewriter.statement(part);
      }
      return rewriter.getAll(outer.body.end.values);
    });
  }
}

const swapped = (loop: Counted): Counted => ({ ...loop, info: { ...loop.info, order: 'swapped' } });

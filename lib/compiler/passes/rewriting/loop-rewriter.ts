// For the passes that replace a counted loop by several: copies of its body, and strip-mining.

import type { Definitions } from '../../analysis/definitions';
import type { Counted, Statement, Value } from '../../tree/ir/nodes';
import type { Template } from '../../tree/ir/values';
import { hull } from '../../tree/range';
import { INT, UINT } from '../../tree/types';
import { recomputed } from './formulas';
import { Rewriter } from './rewriter';

/** Some iterations of a loop in a row. */
export interface Strip {
  /** The counter in the first of them. */
  readonly from: Value;
  readonly count: Value;
  /** The values that the strip before it gave. */
  readonly values: readonly Value[];
}

export class LoopRewriter extends Rewriter {
  /** What stands for a statement in the copies that are being written. */
  readonly replacements = new Map<Statement, () => void>();

  /** Each of `writers` writes what stands for a loop, and gives its results. */
  constructor(
    readonly definitions: Definitions,
    private readonly writers: ReadonlyMap<Statement, (rewriter: LoopRewriter) => readonly Value[]>,
  ) {
    super();
  }

  override statement(statement: Statement): void {
    const [write, replace] = [this.writers.get(statement), this.replacements.get(statement)];
    if (write) this.setAll((statement as Counted).results, write(this));
    else if (replace) replace();
    else super.statement(statement);
  }

  /** A formula of the loop, where its counter is `counter` and its other leaves are as given. */
  at(loop: Counted, value: Value, counter: Value, leaves: Iterable<[Value, Value]> = []): Value {
    return recomputed(this, this.definitions, loop, value, new Map([[loop.counter, counter], ...leaves]));
  }

  /** How many iterations are left from `from` on, as a `uint`. It must not be past the end. */
  remaining(loop: Counted, from: Value): Value {
    return this.builder.convert(UINT, this.builder.apply('-', this.get(loop.end), from));
  }

  /** Whether the loop has at least this many iterations. */
  runsAtLeast(loop: Counted, count: number): Value {
    const { builder } = this;
    const start = this.get(loop.start);
    const isLong = builder.compare(builder.integer(count, UINT), '<=', this.remaining(loop, start));
    return builder.join('&&', [builder.compare(start, '<', this.get(loop.end)), isLong]);
  }

  /**
   * A loop over strips of at most `length` iterations, which carries the loop's variables and then `extra` ones.
   * `write` gives their next values, and may say where the next strip begins.
   */
  inStrips(
    loop: Counted,
    length: number,
    extra: readonly (readonly [Template, Value])[],
    write: (strip: Strip) => { values: readonly Value[]; next?: Value },
  ): readonly Value[] {
    const { builder } = this;
    const [start, end] = [this.get(loop.start), this.get(loop.end)];
    const position: Template = { name: 'from', type: INT, range: hull(start.range, end.range) };
    const templates = [position, ...loop.variables, ...extra.map(([template]) => template)];
    const initial = [start, ...this.getAll(loop.initial), ...extra.map(([, value]) => value)];
    return builder.block('done', loop.results, (done) => {
      builder.loop(loop.info, templates, initial, ([from, ...values]) => {
        builder.when(builder.compare(end, '<=', from), () =>
          builder.jump(done, values.slice(0, loop.variables.length)),
        );
        const count = builder.convert(
          INT,
          builder.apply('min', this.remaining(loop, from), builder.integer(length, UINT)),
        );
        const written = write({ from, count, values });
        return [written.next ?? builder.apply('+', from, count), ...written.values];
      });
      return [];
    });
  }

  /** A counted loop over one strip. `write` gets the position in the strip, and the values that it carries. */
  overStrip(
    loop: Counted,
    { from, count }: Pick<Strip, 'from' | 'count'>,
    templates: readonly Template[],
    initial: readonly Value[],
    write: (lane: Value, values: readonly Value[]) => readonly Value[],
  ): readonly Value[] {
    const { builder } = this;
    return builder.counted(
      loop.info,
      { name: 'lane', start: builder.integer(0), end: count },
      templates,
      initial,
      (lane, values) => {
        this.bindAll([loop.counter], [builder.apply('+', from, lane)]);
        return write(lane, values);
      },
    );
  }
}

// Brings the spellings of one computation to one form, so that no later pass sees how it was written. SSA form has
// already done away with temporaries, `a[i++]` and the kinds of loop, and the builder orders and folds operands.
// This pass does the same for control flow:
//
//     an arm that leaves      `if (c) leave`, and the other arm after it; `a || b` as two such exits
//     a jump over the rest    `if` and `else`, for `continue`, `else if` and the returns of an inlined body
//     a `do` behind its test  a loop that tests first
//     a branch on cheap arms  selects
//     a bool that was set by a branch and is tested by the next: one branch inside the other (jump threading)

import { type Definitions, definitionsOf } from '../../analysis/definitions';
import { isIdle } from '../../analysis/loop-shape';
import { inferRanges, type Ranges } from '../../analysis/ranges';
import type { Block, Body, If, Loop, Statement, Value, Variable } from '../../tree/ir/nodes';
import { operandsIf, type Template } from '../../tree/ir/values';
import { contains, countUses, isLoop } from '../../tree/ir/walk';
import { type Pass, rewritten } from '../pass';
import { Rewriter } from '../rewriting/rewriter';
import { commonValue, isSelectable, isSmall, threadedWith } from './branches';
import { Jumps } from './jumps';
import { lastExitOf } from './rotation';

/** One round can uncover work for the next. */
const MOST_ROUNDS = 6;
/** Later stages recurse on the nesting. */
const DEEPEST_NESTING = 100;
/** How many levels of `||` become exits of their own in one round. */
const DEEPEST_SPLIT = 3;

class Canonicaliser extends Rewriter {
  hasChangedFlow = false;
  readonly #definitions: Definitions;
  readonly #jumps: Jumps;
  readonly #uses: ReadonlyMap<Value, number>;
  readonly #ranges: Ranges | undefined;
  #depth = 0;

  constructor(body: Body, infersRanges: boolean) {
    super();
    this.#definitions = definitionsOf(body);
    this.#jumps = new Jumps(this.#definitions);
    this.#uses = countUses(body);
    const hasLoops = this.#definitions.statements.some(isLoop);
    this.#ranges = infersRanges && hasLoops ? inferRanges(this.#definitions) : undefined;
  }

  override statements(statements: readonly Statement[]): void {
    this.#depth++;
    for (let i = 0; i < statements.length && this.builder.isLive; i++) {
      const statement = statements[i];
      const following =
        statement.kind === 'if' && threadedWith(statement, statements.slice(i + 1, i + 3), this.#uses);
      if (following && this.#depth < DEEPEST_NESTING) {
        this.#thread(statement, following);
        i += following.length;
      } else {
        this.statement(statement);
      }
    }
    this.#depth--;
  }

  protected override template(variable: Variable): Template {
    return { ...variable, range: this.#ranges?.(variable) ?? variable.range };
  }

  protected override branch(statement: If): void {
    const { condition, whenTrue, whenFalse, results } = statement;
    const test = this.get(condition);
    const [leavesIfTrue, leavesIfFalse] = [whenTrue, whenFalse].map(({ end }) => end.kind !== 'yield');
    if (test.kind === 'constant') {
      this.hasChangedFlow = true;
      super.branch(statement);
    } else if (leavesIfTrue || leavesIfFalse) {
      const leavesIf =
        leavesIfTrue && (!leavesIfFalse || whenTrue.statements.length <= whenFalse.statements.length);
      const [exit, other] = leavesIf ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
      this.hasChangedFlow ||= !leavesIf || !isIdle(other);
      this.#leave(test, leavesIf, exit);
      this.setAll(results, this.body(other));
    } else if (isSelectable(statement)) {
      this.hasChangedFlow = true;
      const [first, second] = [this.body(whenTrue), this.body(whenFalse)];
      this.setAll(
        results,
        first.map((value, i) => this.builder.select(test, value, second[i])),
      );
    } else {
      const isNegated = operandsIf(test, '!') !== undefined && whenFalse.statements.length > 0;
      const swaps = isNegated || (whenTrue.statements.length === 0 && whenFalse.statements.length > 0);
      const [first, second] = (swaps ? [whenFalse, whenTrue] : [whenTrue, whenFalse]).map(
        (arm) => () => this.body(arm),
      );
      this.setAll(
        results,
        this.builder.branch(swaps ? this.builder.apply('!', test) : test, results, first, second),
      );
      this.#sink(
        results,
        (i) => [whenTrue.end.values[i], whenFalse.end.values[i]],
        () => true,
      );
    }
  }

  protected override block(block: Block): void {
    const { before, rest, nested } = this.#jumps.split(block, DEEPEST_NESTING - this.#depth);
    this.statements(before);
    if (nested) {
      this.hasChangedFlow = true;
      this.setAll(block.results, this.body(nested));
      return;
    }
    super.block({ ...block, body: rest });
    const { results } = block;
    this.#sink(
      results,
      (i) => this.#definitions.sourcesOf(results[i]),
      (leaf) => !this.#definitions.isInside(leaf, block),
    );
  }

  /** A variable that keeps its first value is that value. */
  protected override loop(loop: Loop): void {
    if (this.#testFirst(loop)) return;
    const { variables, initial, body } = loop;
    const { kind, values } = body.end;
    const changes = variables.map(
      (variable, i) => kind === 'yield' && values[i] !== variable && values[i] !== initial[i],
    );
    const changing = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => changes[i]);
    this.bindAll(variables, this.getAll(initial));
    const end = kind === 'yield' ? { kind, values: changing(values) } : body.end;
    super.loop({
      ...loop,
      variables: changing(variables),
      initial: changing(initial),
      body: { ...body, end },
    });
  }

  /** Copies a loop with its last exit first, if that exit would not be taken before the first iteration. */
  #testFirst(loop: Loop): boolean {
    const { builder } = this;
    const last = lastExitOf(this, this.#definitions, loop);
    const initial = this.getAll(loop.initial);
    last?.moveBefore(initial);
    if (!last || !builder.isRuledOut(this.get(last.exit.condition))) return false;
    this.hasChangedFlow = true;
    // The head now sees the values with which the loop ends as well.
    const templates = loop.variables.map(({ name, type }) => ({ name, type }));
    builder.loop(loop.info, templates, initial, (values) => {
      last.moveBefore(values);
      this.statement(last.exit);
      this.setAll(loop.variables, values);
      return this.body({ ...loop.body, statements: loop.body.statements.filter((it) => it !== last.exit) });
    });
    return true;
  }

  /** Takes the `exit` if the condition is `wanted`. */
  #leave(condition: Value, wanted: boolean, exit: Body, splits = isSmall(exit) ? DEEPEST_SPLIT : 0): void {
    const [negated] = operandsIf(condition, '!') ?? [];
    const parts = splits > 0 ? operandsIf(condition, wanted ? '||' : '&&') : undefined;
    if (negated) this.#leave(negated, !wanted, exit, splits);
    else if (parts) for (const part of parts) this.#leave(part, wanted, exit, splits - 1);
    else this.builder.when(wanted ? condition : this.builder.apply('!', condition), () => this.body(exit));
  }

  #thread(first: If, following: readonly Statement[]): void {
    this.hasChangedFlow = true;
    const results = [...first.results, ...(following.at(-1) as If).results];
    const [whenTrue, whenFalse] = [first.whenTrue, first.whenFalse].map((arm) => (): Value[] => {
      this.setAll(first.results, this.body(arm));
      this.statements(following);
      return this.getAll(results);
    });
    this.setAll(results, this.builder.branch(this.get(first.condition), results, whenTrue, whenFalse));
  }

  /** What every path computes alike, such as the step before each `continue`, is computed once, after they meet. */
  #sink(
    results: readonly Variable[],
    sourcesOf: (i: number) => readonly Value[],
    isVisible: (leaf: Value) => boolean,
  ): void {
    for (const [i, result] of results.entries()) {
      const value = this.builder.isLive ? commonValue(this, sourcesOf(i), isVisible) : undefined;
      if (value) this.set(result, value());
    }
  }
}

export const canonicalise: Pass = ({ procedures }, { huge }) => {
  for (const procedure of procedures) {
    if (huge.has(procedure)) continue;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const canonicaliser = new Canonicaliser(procedure.body, round > 0 && round < 3);
      procedure.body = rewritten(canonicaliser, procedure.body);
      if (!canonicaliser.hasChangedFlow && (round > 0 || !contains(procedure.body, isLoop))) break;
    }
  }
};

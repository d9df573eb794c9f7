// Spells the jumps to the end of a block with `if` and `else`, where that repeats no code.

import type { Definitions } from '../../analysis/definitions';
import type { Block, Body, If, Label, Statement } from '../../tree/ir/nodes';
import { newConstant, newVariable } from '../../tree/ir/values';
import { BOOL } from '../../tree/types';
import { isSmall } from './branches';

/** A longer chain stays flat. */
const MOST_NESTED_JUMPS = 24;

interface Split {
  /** The statements before the first that may jump. They need not be in the block. */
  readonly before: readonly Statement[];
  readonly rest: Body;
  /** The rest without its jumps, if it can be had. */
  readonly nested: Body | undefined;
}

/** A statement that does no more than give a branch's results the values that one arm yields. */
function handOver({ results }: If, { end }: Body): If {
  const arm = { statements: [], end };
  const condition = newConstant(BOOL, true);
  return {
    kind: 'if',
    condition,
    whenTrue: arm,
    whenFalse: arm,
    results,
    expected: undefined,
    countdown: undefined,
  };
}

export class Jumps {
  /** For each label, the statements that hold a jump to it. */
  readonly #holders = new Map<Label, Set<Statement>>();

  constructor(definitions: Definitions) {
    for (const { end, owner } of definitions.departures) {
      if (end.kind !== 'jump') continue;
      const holders = this.#holders.get(end.label) ?? new Set();
      this.#holders.set(end.label, holders);
      let holder = owner;
      while (holder && !holders.has(holder) && !(holder.kind === 'block' && holder.label === end.label)) {
        holders.add(holder);
        holder = definitions.parentOf(holder);
      }
    }
  }

  /** The result nests at most `room` levels deeper than the block does. */
  split(block: Block, room: number): Split {
    const { statements, end } = block.body;
    const holders = this.#holders.get(block.label) ?? new Set();
    const first = statements.findIndex((statement) => holders.has(statement));
    const at = first < 0 ? statements.length : first;
    const rest = { statements: statements.slice(at), end };
    const fits = holders.size === 0 || holders.size <= Math.min(room, MOST_NESTED_JUMPS);
    return {
      before: statements.slice(0, at),
      rest,
      nested: fits ? this.#nest(rest, block, holders) : undefined,
    };
  }

  #nest({ statements, end }: Body, block: Block, holders: ReadonlySet<Statement>): Body | undefined {
    const at = statements.findIndex((statement) => holders.has(statement));
    if (at < 0) {
      const isOwn = end.kind === 'jump' && end.label === block.label;
      return { statements, end: isOwn ? { kind: 'yield', values: end.values } : end };
    }
    const branch = statements[at];
    if (branch.kind !== 'if') return undefined;
    const after: Body = { statements: statements.slice(at + 1), end };
    const arms = [branch.whenTrue, branch.whenFalse];
    if (arms.every((arm) => arm.end.kind === 'yield') && !isSmall(after)) return undefined;

    const [whenTrue, whenFalse] = arms.map((arm) => {
      const bound = branch.results.length > 0 ? [handOver(branch, arm)] : [];
      const whole = { statements: [...arm.statements, ...bound, ...after.statements], end };
      return this.#nest(arm.end.kind === 'yield' ? whole : arm, block, holders);
    });
    if (!whenTrue || !whenFalse) return undefined;
    const results = block.results.map((result) => newVariable(result, 'merged'));
    return {
      statements: [...statements.slice(0, at), { ...branch, whenTrue, whenFalse, results }],
      end: { kind: 'yield', values: results },
    };
  }
}

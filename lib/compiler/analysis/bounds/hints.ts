// What the code of a loop suggests about its variables. These are only guesses: every invariant made from them is
// then proven.

import type { If, Loop, Operation, Value } from '../../tree/ir/nodes';
import { isRelation } from '../../tree/ir/operators';
import { unextended } from '../../tree/ir/values';
import { walk, walkUses } from '../../tree/ir/walk';
import { greatest } from '../../tree/range';
import { comparedIn } from '../addressing';
import type { Definitions } from '../definitions';
import { linearFormOf, without } from '../linear-forms';
import { loopShapeOf } from '../loop-shape';

export interface Comparison {
  readonly value: Operation;
  /** Whether the loop ends if it holds, and whether that is the last thing in an iteration. */
  readonly role: 'exit' | 'last exit' | 'branch';
}

/** How a variable that is no counter changes. */
export interface Changes {
  /** The most that one iteration adds, and the most that it takes away. */
  readonly reach: readonly [bigint, bigint];
  /** Whether an iteration may set it to a constant. */
  readonly resets: boolean;
  /** The sign of its step, if each iteration just adds or subtracts something. */
  readonly direction: bigint | undefined;
}

export interface Hints {
  /** The exits come first. */
  readonly comparisons: readonly Comparison[];
  /** The lengths of the arrays that each variable helps to index. */
  readonly lengths: ReadonlyMap<Value, readonly Value[]>;
  readonly changes: readonly Changes[];
  /** The integers from outside that the loop uses. */
  readonly used: readonly Value[];
}

const MOST_STEPS = 200;

const comparesIntegers = (value: Value): value is Operation =>
  value.kind === 'operation' && isRelation(value.operator) && value.operands[0].type.kind === 'integer';

function changesOf(definitions: Definitions, loop: Loop, position: number): Changes {
  const [variable, next] = [loop.variables[position], loop.body.end.values[position]];
  if (variable.type.kind !== 'integer' || loop.body.end.kind !== 'yield')
    return { reach: [0n, 0n], resets: false, direction: undefined };
  let [resets, steps] = [false, 0];
  const seen = new Map<Value, Changes['reach'] | undefined>([[variable, [0n, 0n]]]);

  /** Undefined if `value` does not come from the variable. */
  const reachOf = (value: Value): Changes['reach'] | undefined => {
    if (seen.has(value) || !definitions.isInside(value, loop) || steps++ > MOST_STEPS) return seen.get(value);
    seen.set(value, undefined);
    const isSelect = value.kind === 'operation' && value.operator === 'select';
    const arms = isSelect ? value.operands.slice(1) : definitions.sourcesOf(value);
    resets ||= arms.some(({ kind }) => kind === 'constant');
    const reaches = arms.map(reachOf).filter((reach) => reach !== undefined);
    if (arms.length === 0 && value.kind === 'operation') {
      const form = linearFormOf(value);
      const base = [...form.terms].find(
        ([term, factor]) => factor === 1n && term !== value && reachOf(term),
      )?.[0];
      let [up, down] = base ? (reachOf(base) as Changes['reach']) : [0n, 0n];
      [up, down] = [up + form.constant, down - form.constant];
      for (const [{ range }, factor] of base ? without(form, base).terms : []) {
        up += greatest(range.min * factor, range.max * factor);
        down += greatest(-range.min * factor, -range.max * factor);
      }
      if (base) reaches.push([up, down]);
    }
    if (reaches.length > 0)
      seen.set(
        value,
        reaches.reduce((a, b) => [greatest(a[0], b[0]), greatest(a[1], b[1])]),
      );
    return seen.get(value);
  };

  const form = linearFormOf(next);
  const signs = new Set(
    [...without(form, variable).terms.values()].map((factor) => (factor > 0n ? 1n : -1n)),
  );
  const direction = form.terms.get(variable) === 1n && signs.size === 1 ? [...signs][0] : undefined;
  return { reach: reachOf(next) ?? [0n, 0n], resets, direction };
}

function survey(definitions: Definitions, loop: Loop): Hints {
  const { statements } = loop.body;
  const last = statements.findLast(({ kind }) => kind !== 'let');
  const isLast = (exit: If): boolean =>
    exit === last && statements.find(({ kind }) => kind !== 'let') !== exit;
  const roles = new Map<Operation, Comparison['role']>();
  for (const exit of loopShapeOf(loop).exits)
    if (comparesIntegers(exit.condition)) roles.set(exit.condition, isLast(exit) ? 'last exit' : 'exit');

  const lengths = new Map<Value, Value[]>();
  walk(loop.body, (statement) => {
    if (statement.kind === 'let' && comparesIntegers(statement.value) && !roles.has(statement.value))
      roles.set(statement.value, 'branch');
    if (statement.kind !== 'check' || statement.test !== 'index') return;
    const [index, length] = statement.operands;
    // Inside an inner loop, or after a branch, the variable goes by another name.
    const origins = new Set(comparedIn(index));
    for (const value of origins)
      if (
        origins.size < MOST_STEPS &&
        definitions.isInside(value, loop) &&
        !loop.variables.includes(value as never)
      )
        for (const source of definitions.sourcesOf(value))
          for (const leaf of comparedIn(unextended(source))) origins.add(leaf);
    for (const value of origins) {
      const known = lengths.get(value) ?? [];
      if (!known.includes(length)) lengths.set(value, [...known, length]);
    }
  });

  const used = new Set<Value>(loop.initial);
  walkUses(loop.body, (value) => used.add(value));
  return {
    comparisons: [...roles].map(([value, role]) => ({ value, role })),
    lengths,
    changes: loop.variables.map((_, position) => changesOf(definitions, loop, position)),
    used: [...used].filter((value) => value.type.kind === 'integer' && !definitions.isInside(value, loop)),
  };
}

const surveys = new WeakMap<Loop, Hints>();

export function hintsOf(definitions: Definitions, loop: Loop): Hints {
  const hints = surveys.get(loop) ?? survey(definitions, loop);
  surveys.set(loop, hints);
  return hints;
}

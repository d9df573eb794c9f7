// Which branches can be put more simply.

import type { Body, If, Operation, Statement, Value } from '../../tree/ir/nodes';
import { costOf, isSpeculatable } from '../../tree/ir/operators';
import { operandsIf } from '../../tree/ir/values';
import { isAggregate } from '../../tree/types';
import type { Rewriter } from '../rewriting/rewriter';

/** Of both arms together. */
const DEAREST_SELECTED = 12;
const MOST_COPIED_STATEMENTS = 4;
const DEEPEST_COMMON = 3;

/** Whether a second copy of the body costs next to nothing. */
export const isSmall = ({ statements }: Body): boolean =>
  statements.length <= MOST_COPIED_STATEMENTS && statements.every(({ kind }) => kind === 'let');

/** Whether both arms may always run, and cost little. */
export function isSelectable(branch: If): boolean {
  let budget = DEAREST_SELECTED;
  const fits = (statement: Statement): boolean => {
    if (statement.kind === 'let') {
      budget -= costOf(statement.value);
      return budget >= 0 && isSpeculatable(statement.value);
    }
    if (statement.kind !== 'if' || statement.results.some(({ type }) => isAggregate(type)) || budget-- < 0)
      return false;
    return [statement.whenTrue, statement.whenFalse].every(
      ({ statements, end }) => end.kind === 'yield' && statements.every(fits),
    );
  };
  return fits(branch);
}

/** The statements up to a branch that tests what `first` gives, if it can go into both arms of `first` cheaply. */
export function threadedWith(
  first: If,
  next: readonly Statement[],
  uses: ReadonlyMap<Value, number>,
): readonly Statement[] | undefined {
  const negation = next[0]?.kind === 'let' && next[0].value.operator === '!' ? next[0].value : undefined;
  const second = next[negation ? 1 : 0];
  if (
    second?.kind !== 'if' ||
    uses.get(second.condition) !== 1 ||
    (negation && negation !== second.condition)
  )
    return undefined;
  const [flag] = operandsIf(second.condition, '!') ?? [second.condition];
  const position = first.results.indexOf(flag as never);
  if (position < 0 || uses.get(flag) !== 1 || isSelectable(first)) return undefined;
  const isCheap = [first.whenTrue, first.whenFalse].some(({ end }) => {
    const value = end.kind === 'yield' ? end.values[position] : undefined;
    return (
      value?.kind === 'constant' &&
      isSmall(value.value === (flag === second.condition) ? second.whenTrue : second.whenFalse)
    );
  });
  return isCheap && (negation || flag === second.condition) ? next.slice(0, negation ? 2 : 1) : undefined;
}

/** What computes the value of all `sources`, if they are one formula on values that are visible. */
export function commonValue(
  rewriter: Rewriter,
  sources: readonly Value[],
  isVisible: (leaf: Value) => boolean,
  depth = DEEPEST_COMMON,
): (() => Value) | undefined {
  const [first] = sources;
  if (sources.length < 2) return undefined;
  if (sources.every((source) => source === first))
    return isVisible(first) ? () => rewriter.get(first) : undefined;
  if (depth === 0 || first.kind !== 'operation' || first.type.kind !== 'integer') return undefined;
  const { operator, type, detail } = first;
  const isAlike = (other: Value): other is Operation =>
    other.kind === 'operation' &&
    other.operator === operator &&
    other.detail === detail &&
    other.type === type;
  if (!sources.every(isAlike)) return undefined;
  const parts = first.operands.map((_, i) =>
    commonValue(
      rewriter,
      sources.map(({ operands }) => operands[i]),
      isVisible,
      depth - 1,
    ),
  );
  if (!parts.every((part) => part !== undefined)) return undefined;
  return () =>
    rewriter.builder.operation(
      operator,
      type,
      parts.map((part) => part()),
      detail,
    );
}

// Dead-code elimination, by marking what effects and control flow depend on. Values keep their identity.

import { definitionsOf } from '../../analysis/definitions';
import { hasEffect } from '../../tree/ir/effects';
import type { Body, End, Label, Statement, Value, Variable } from '../../tree/ir/nodes';
import { isLoop, operandsOf, resultsOf } from '../../tree/ir/walk';

export function withoutDeadCode(root: Body): Body {
  const definitions = definitionsOf(root);
  const live = new Set<Value | Statement>();
  const use = (values: readonly Value[]): void => {
    for (const value of values) if (value.kind !== 'constant') live.add(value);
  };
  for (const statement of definitions.statements) if (hasEffect(statement)) live.add(statement);
  for (const { end, owner } of definitions.departures) {
    if (owner) live.add(owner);
    if (end.kind === 'return') use(end.values);
  }

  // Iterating a Set also visits what is added meanwhile.
  for (const item of live) {
    const isValue = item.kind === 'operation' || item.kind === 'variable' || item.kind === 'constant';
    const owner = isValue ? definitions.statementOf(item) : definitions.parentOf(item);
    if (owner) live.add(owner);
    if (isValue) use(definitions.sourcesOf(item));
    else if (item.kind === 'counted') use([item.start, item.end]);
    else if (item.kind !== 'loop') use(operandsOf(item));
  }

  const isWhole = (statement: Statement): boolean => {
    if (!live.has(statement)) return false;
    if (isLoop(statement)) return statement.variables.every((value) => live.has(value));
    return (
      (statement.kind !== 'if' && statement.kind !== 'block') ||
      statement.results.every((value) => live.has(value))
    );
  };
  if (definitions.statements.every(isWhole)) return root;

  const labels = new Map<Label, readonly Variable[]>();
  const kept = <Item>(items: readonly Item[], variables: readonly Variable[]): Item[] =>
    items.filter((_, i) => live.has(variables[i]));
  const sweepEnd = (end: End, yielded: readonly Variable[]): End => {
    if (end.kind === 'jump') return { ...end, values: kept(end.values, labels.get(end.label) ?? []) };
    return end.kind === 'yield' ? { ...end, values: kept(end.values, yielded) } : end;
  };
  const sweep = ({ statements, end }: Body, yielded: readonly Variable[]): Body => ({
    statements: statements.filter((statement) => live.has(statement)).map(sweepInside),
    end: sweepEnd(end, yielded),
  });
  const sweepInside = (statement: Statement): Statement => {
    if (statement.kind === 'loop' || statement.kind === 'counted') {
      const { variables, initial, body } = statement;
      const parts = {
        variables: kept(variables, variables),
        initial: kept(initial, variables),
        body: sweep(body, variables),
      };
      if (statement.kind === 'loop') return { ...statement, ...parts };
      return { ...statement, ...parts, results: kept(statement.results, variables) };
    }
    if (statement.kind !== 'if' && statement.kind !== 'block') return statement;
    const all = resultsOf(statement) as readonly Variable[];
    const results = kept(all, all);
    if (statement.kind === 'if')
      return {
        ...statement,
        results,
        whenTrue: sweep(statement.whenTrue, all),
        whenFalse: sweep(statement.whenFalse, all),
      };
    labels.set(statement.label, all);
    return { ...statement, results, body: sweep(statement.body, all) };
  };
  return sweep(root, []);
}

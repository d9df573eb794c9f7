// If-conversion for loops. What both arms of a branch load comes before it, what both store comes after it, and if
// only cheap arithmetic is left, the branch becomes selects. Until their checks were gone, the arms were not alike.

import type { Body, Counted, If, Load, Place, Statement, Store } from '../tree/ir/nodes';
import { walk } from '../tree/ir/walk';
import { sameType } from '../tree/types';
import { isSelectable } from './canonicalise/branches';
import { replacingLoops } from './pass';
import type { LoopRewriter } from './rewriting/loop-rewriter';

interface Merge {
  readonly branch: If;
  /** In pairs, one from each arm. */
  readonly loads: readonly (readonly [Load, Load])[];
  readonly store: Store | undefined;
  /** The arms without those. After their own values they yield what they stored. */
  readonly arms: readonly Body[];
}

const isSame = (a: Place, b: Place): boolean =>
  a.operator === b.operator &&
  a.detail === b.detail &&
  sameType(a.type, b.type) &&
  a.operands.every((operand, i) => operand === b.operands[i]);

/** The loads that run before anything else happens. */
function leadingLoads({ statements }: Body): Load[] {
  const end = statements.findIndex(({ kind }) => kind !== 'let' && kind !== 'load');
  return statements.slice(0, end < 0 ? undefined : end).filter((statement) => statement.kind === 'load');
}

function mergeOf(branch: If): Merge | undefined {
  const both = [branch.whenTrue, branch.whenFalse];
  if (both.some(({ end }) => end.kind !== 'yield')) return undefined;
  const others = leadingLoads(branch.whenFalse);
  const loads = leadingLoads(branch.whenTrue).flatMap((load): [Load, Load][] => {
    const twin = others.find(
      ({ place, isPinned }) => isSame(place, load.place) && isPinned === load.isPinned,
    );
    return twin ? [[load, twin]] : [];
  });
  const [first, second] = both.map(({ statements }) => statements.findLast(({ kind }) => kind !== 'let'));
  const stores =
    first?.kind === 'store' && second?.kind === 'store' && isSame(first.place, second.place)
      ? [first, second]
      : [];
  const moved = new Set<Statement>([...loads.flat(), ...stores]);
  const arms = both.map(
    ({ statements, end }, i): Body => ({
      statements: statements.filter((statement) => !moved.has(statement)),
      end: { kind: 'yield', values: [...end.values, ...(stores[i] ? [stores[i].value] : [])] },
    }),
  );
  const isWorthIt = moved.size > 0 && isSelectable({ ...branch, whenTrue: arms[0], whenFalse: arms[1] });
  return isWorthIt ? { branch, loads, store: stores[0], arms } : undefined;
}

function plan({ body }: Counted): Merge[] | undefined {
  const merges: Merge[] = [];
  walk(body, (statement) => {
    const merge = statement.kind === 'if' ? mergeOf(statement) : undefined;
    if (merge) merges.push(merge);
  });
  return merges.length > 0 ? merges : undefined;
}

function write(rewriter: LoopRewriter, { branch, loads, store, arms }: Merge): void {
  const { builder } = rewriter;
  for (const [load, twin] of loads) {
    rewriter.statement(load);
    rewriter.set(twin.variable, rewriter.get(load.variable));
  }
  const [first, second] = arms.map((arm) => rewriter.body(arm));
  const values = first.map((value, i) => builder.select(rewriter.get(branch.condition), value, second[i]));
  rewriter.setAll(branch.results, values.slice(0, branch.results.length));
  if (store)
    builder.add({ kind: 'store', place: rewriter.place(store.place), value: values[branch.results.length] });
}

export const mergeArms = replacingLoops(plan, (rewriter, loop, merges) => {
  for (const merge of merges) rewriter.replacements.set(merge.branch, () => write(rewriter, merge));
  return rewriter.counted(loop);
});

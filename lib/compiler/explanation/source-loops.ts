// The loops of the source, each judged in its own function and in the form that `parallelise` would see.

import type { SourceLocation } from '../../errors';
import { definitionsOf } from '../analysis/definitions';
import type { Checked } from '../front-end';
import { PASS_NAMES, runPasses } from '../passes';
import { lower } from '../passes/lower';
import type { Loop, Module } from '../tree/ir/nodes';
import { walk } from '../tree/walk';
import { type ParallelVerdict, parallelVerdict } from './parallel';
import { type Recurrence, recurrencesOf } from './vector-obstacles';
import { keyOf, repeats } from './verdicts';

export interface SourceLoop {
  readonly location: SourceLocation;
  /** The location of its function. */
  readonly owner: SourceLocation;
  /** Undefined if no loop is left of it. */
  readonly parallel: ParallelVerdict | undefined;
  readonly recurrences: ReadonlyMap<string, Recurrence>;
}

/** It has a procedure for each function in turn. One with a marked loop is never inlined, so none may go for that. */
function moduleBeforeParallelise({ program }: Checked): Module {
  const module = lower(program, [], { boundsChecks: true, honourUnsafe: true });
  const { procedures } = module;
  const last = PASS_NAMES[PASS_NAMES.indexOf('parallelise') - 1];
  const after = (): void => {
    module.procedures = procedures;
  };
  runPasses(module, { skip: [], verify: false, last, after });
  return module;
}

export function sourceLoopsOf(checked: Checked): SourceLoop[] {
  const { procedures } = moduleBeforeParallelise(checked);
  const lines = new Map(checked.sources.map(({ name, text }) => [name, text.split('\n')]));
  const found = new Map<string, SourceLoop>();
  for (const [i, { body, location: owner }] of checked.program.functions.entries()) {
    const procedure = procedures[i];
    const definitions = definitionsOf(procedure.body);
    const loops = new Map<string, Loop>();
    for (const it of definitions.statements)
      if (it.kind === 'loop' && repeats(it)) loops.set(keyOf(it.info.location), it);
    walk(body, (node) => {
      if (node.kind !== 'loop') return;
      const { location } = node;
      const key = keyOf(location);
      // Of the instances of a generic function, one that cannot be parallel speaks for all.
      if (found.has(key) && found.get(key)?.parallel?.isPossible !== true) return;
      const loop = loops.get(key);
      const rest = [...(lines.get(location.file)?.[location.line - 1] ?? '')].slice(location.column - 1);
      const keyword = /^\w*/.exec(rest.join(''))?.[0] ?? '';
      found.set(key, {
        location,
        owner,
        parallel: loop && parallelVerdict(procedure, definitions, loop, node, keyword),
        recurrences: loop ? recurrencesOf(procedure, definitions, loop) : new Map(),
      });
    });
  }
  return [...found.values()].sort(
    ({ location: a }, { location: b }) => a.line - b.line || a.column - b.column,
  );
}

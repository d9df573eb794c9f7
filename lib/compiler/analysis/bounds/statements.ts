// Follows control flow. Code that cannot be reached is walked like any other, with impossible facts.

import type { Block, Body, If, Statement, Value } from '../../tree/ir/nodes';
import { resultsOf } from '../../tree/ir/walk';
import { isExit } from '../loop-shape';
import { assumeSizes, runCheck } from './checks';
import { join } from './join';
import { runLoop } from './loops';
import { define, defineUnknown, evaluate, polynomialOf, test } from './values';
import { decideCountdown, decideOperation } from './verdicts';
import type { Arrival, OpenBlock, Walk } from './walk';

/** Walks a body. If it yields, `onYield` gets the values while they are still in scope. */
export function runBody(
  walk: Walk,
  { statements, end }: Body,
  onYield: (values: readonly Value[]) => void,
): void {
  walk.scoped(() => {
    for (const statement of statements) run(walk, statement);
    if (end.kind === 'yield') onYield(end.values);
    else if (end.kind === 'jump') jump(walk, walk.blocks.get(end.label) as OpenBlock, end.values);
  });
}

function arrive(walk: Walk, results: readonly Value[], handed: readonly Value[]): Arrival {
  const values = handed.map((value, i) => {
    if (value.type.kind === 'bool') return test(walk, value);
    return walk.tracks(results[i]) ? polynomialOf(walk, value) : undefined;
  });
  return { facts: walk.facts, values };
}

function jump(walk: Walk, { results, loopDepth, arrivals }: OpenBlock, values: readonly Value[]): void {
  // The code after a loop also follows its checked copy, where the guarded invariants do not hold.
  const guarded = walk.loops.slice(loopDepth).find(({ assumes }) => assumes);
  arrivals.push(guarded ? { facts: guarded.before, values: [] } : arrive(walk, results, values));
}

function meet(walk: Walk, results: readonly Value[], arrivals: readonly Arrival[]): void {
  const values = join(walk, results, arrivals);
  for (const [i, result] of results.entries()) {
    const value = values[i];
    if (value) define(walk, result, value);
    else defineUnknown(walk, result);
  }
}

function run(walk: Walk, statement: Statement): void {
  switch (statement.kind) {
    case 'let': {
      const { value } = statement;
      if (walk.tracks(value)) define(walk, value, evaluate(walk, value));
      decideOperation(walk, value);
      break;
    }
    case 'allocate':
      assumeSizes(walk, statement.sizes ?? []);
      defineUnknown(walk, statement.variable);
      break;
    case 'load':
    case 'call':
    case 'effect':
      for (const value of resultsOf(statement)) defineUnknown(walk, value);
      break;
    case 'store':
      break;
    case 'check':
      runCheck(walk, statement);
      break;
    case 'if':
      runIf(walk, statement);
      break;
    case 'block':
      runBlock(walk, statement);
      break;
    case 'loop':
      runLoop(walk, statement);
      break;
    case 'counted':
      throw new Error('internal error: a loop was counted before its bounds were analysed');
    default:
      statement satisfies never;
  }
}

function runIf(walk: Walk, statement: If): void {
  const { condition, whenTrue, whenFalse, results } = statement;
  const isLoopExit = isExit(statement) && walk.loops.at(-1)?.shape.exits.includes(statement) === true;
  if (isLoopExit) decideCountdown(walk, condition);
  const arrivals: Arrival[] = [];
  const { isLeaving } = walk;
  walk.branchDepth++;
  for (const [i, facts] of test(walk, condition).entries()) {
    const arm = i === 0 ? whenTrue : whenFalse;
    walk.facts = facts;
    walk.isLeaving = isLeaving || (isLoopExit && i === 0) || arm.end.kind === 'return';
    runBody(walk, arm, (values) => arrivals.push(arrive(walk, results, values)));
  }
  walk.branchDepth--;
  walk.isLeaving = isLeaving;
  meet(walk, results, arrivals);
}

function runBlock(walk: Walk, { label, body, results }: Block): void {
  const arrivals: Arrival[] = [];
  walk.blocks.set(label, { results, loopDepth: walk.loops.length, arrivals });
  runBody(walk, body, (values) => arrivals.push(arrive(walk, results, values)));
  meet(walk, results, arrivals);
}

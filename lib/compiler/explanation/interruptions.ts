// What keeps a loop from running straight through a known number of iterations. It stops vectors and a new order alike.

import { targetOf } from '../tree/ir/effects';
import type { Check, Counted, Effect, Label, Loop, Statement } from '../tree/ir/nodes';
import { isLoop, walk, walkBodies } from '../tree/ir/walk';

function checkText({ test, site, access }: Check): string {
  const where = `on line ${site.location.line}`;
  if (access) return `the check of '${access.array}' ${where} is made inside the loop. Its mark says why.`;
  if (test === 'divide') return `the divisor ${where} is checked for zero each time. Divide by a constant.`;
  return `a ${test === 'null' ? 'check for null' : 'check'} ${where} is made each time.`;
}

function effectText(effect: Effect): string {
  const where = `on line ${effect.location.line}`;
  if (effect.name === 'throw')
    return `it may throw ${where}. Note the fault in a variable, and throw after the loop.`;
  if (effect.name === 'print') return `it prints ${where}.`;
  const isWhole = targetOf(effect) !== undefined || effect.args[0]?.type.kind === 'array';
  return `it works on ${isWhole ? 'a whole array or struct' : 'a string'} ${where}.`;
}

function statementText(statement: Statement): string | undefined {
  if (statement.kind === 'check') return checkText(statement);
  if (statement.kind === 'effect') return effectText(statement);
  if (statement.kind === 'call' && statement.parallel)
    return `it holds the parallel loop on line ${statement.location.line}.`;
  if (statement.kind === 'call')
    return `the call of '${statement.callee.name}' on line ${statement.location.line} is not inlined.`;
  if (statement.kind !== 'allocate') return undefined;
  return `it makes an array, a struct or an object on line ${statement.location.line}.`;
}

function countExits({ body }: Loop | Counted): number {
  const labels = new Set<Label>();
  walk(body, (statement) => statement.kind !== 'block' || labels.add(statement.label));
  let exits = 0;
  walkBodies(body, ({ end }) => {
    if (end.kind === 'return' || (end.kind === 'jump' && !labels.has(end.label))) exits++;
  });
  return exits;
}

function endingText(loop: Loop | Counted, subject: string): string | undefined {
  if (countExits(loop) > (loop.kind === 'counted' ? 0 : 1)) return `${subject} may leave early.`;
  if (loop.kind === 'counted') return undefined;
  return `${subject} has no counter that reaches a fixed limit by constant steps.`;
}

/** The first of them in a loop, or in those that it holds. */
export function interruptionIn(loop: Loop | Counted): string | undefined {
  let text: string | undefined;
  const loops = [loop];
  walk(loop.body, (statement) => {
    text ??= statementText(statement);
    if (!isLoop(statement)) return true;
    if (statement.info.isCold)
      text ??= `the checks of the loop on line ${statement.info.location.line} are tested anew in each pass.`;
    loops.push(statement);
    return true;
  });
  for (const it of loops)
    text ??= endingText(it, it === loop ? 'it' : `the loop on line ${it.info.location.line}`);
  return text;
}

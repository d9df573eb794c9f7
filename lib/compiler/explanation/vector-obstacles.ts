// What our own analysis sees that would keep a C compiler from vectorising an innermost loop.

import type { Definitions } from '../analysis/definitions';
import { distance, linearFormOf, stepOf } from '../analysis/linear-forms';
import { loopShapeOf } from '../analysis/loop-shape';
import { reductionOfVariable } from '../analysis/parallel/reductions';
import { accessesOf, elementStrideOf } from '../analysis/vector-loops';
import { PURE_BUILTINS } from '../tree/builtins';
import type { Counted, Load, Loop, Procedure, Statement, Store } from '../tree/ir/nodes';
import { costOf } from '../tree/ir/operators';
import { countUses, walk } from '../tree/ir/walk';
import { interruptionIn } from './interruptions';
import { accessText } from './verdicts';

/** How a variable ties each iteration to the one before. */
export type Recurrence = 'sum' | 'product' | 'extreme' | 'other';

/** In iterations. An element that was stored longer ago leaves room for a vector. */
const NEAREST_REUSE = 4n;

/** By name. It takes a loop as `canonicalise` leaves it: later passes split and narrow the variables. */
export function recurrencesOf(
  { body, fastMath }: Procedure,
  definitions: Definitions,
  loop: Loop,
): Map<string, Recurrence> {
  const exits = new Set(loopShapeOf(loop).exits);
  const uses = countUses({
    ...loop.body,
    statements: loop.body.statements.filter((it) => !exits.has(it as never)),
  });
  const recurrences = new Map<string, Recurrence>();
  for (const [i, variable] of loop.variables.entries()) {
    if (!uses.has(variable) || stepOf(definitions, loop, i)) continue;
    const combiner = reductionOfVariable(definitions, body, loop, exits, variable)?.combiner;
    if (combiner === undefined) recurrences.set(variable.name, 'other');
    else if (variable.type.kind !== 'float') continue;
    else if (combiner !== 'sum' && combiner !== 'product') recurrences.set(variable.name, 'extreme');
    else if (!fastMath) recurrences.set(variable.name, combiner);
  }
  return recurrences;
}

function recurrenceText(name: string, recurrence: Recurrence): string {
  switch (recurrence) {
    case 'sum':
    case 'product':
      return `the ${recurrence} '${name}' takes its terms one at a time, to keep its rounding. Write '[FastMath]' before the function.`;
    case 'extreme':
      return `the floats that '${name}' is chosen from are compared in order, because of NaN and -0.0.`;
    case 'other':
      return `each iteration needs '${name}' from the one before.`;
  }
}

function operationText(statement: Statement): string | undefined {
  if (statement.kind !== 'let') return undefined;
  const { operator, type, operands } = statement.value;
  if (costOf(statement.value) >= PURE_BUILTINS.pow.cost)
    return `'${operator}' takes a call for each element.`;
  const divides = (operator === '/' || operator === '%') && type.kind === 'integer';
  return divides && operands[1].kind !== 'constant'
    ? 'vectors cannot divide integers. Divide by a constant.'
    : undefined;
}

const pinnedText = (statement: Statement): string | undefined =>
  statement.kind === 'load' && statement.isPinned
    ? `${accessText(statement)} decides an index, a divisor or a count, so it is read on its own, exactly once.`
    : undefined;

function firstIn(
  { body }: Loop | Counted,
  textOf: (statement: Statement) => string | undefined,
): string | undefined {
  let text: string | undefined;
  walk(body, (statement) => {
    text ??= textOf(statement);
  });
  return text;
}

/** What is still done one element at a time, even if the C compiler vectorises the rest. */
export function serialPartOf(
  loop: Loop | Counted,
  recurrences: readonly (readonly [string, Recurrence])[],
): string | undefined {
  const total = recurrences.find(([, kind]) => kind === 'sum' || kind === 'product');
  return firstIn(loop, operationText) ?? (total && recurrenceText(...total));
}

function dependenceText(store: Store, load: Load, stride: bigint): string | undefined {
  const [[written, to], [read, from]] = [store.place.operands, load.place.operands];
  const gap = written === read && to && from ? distance(linearFormOf(to), linearFormOf(from)) : undefined;
  if (gap === undefined || gap % stride !== 0n || gap / stride < 1n || gap / stride >= NEAREST_REUSE)
    return undefined;
  return `one iteration writes ${accessText(store)} where a later one reads ${accessText(load)}.`;
}

function memoryText(definitions: Definitions, loop: Counted): string | undefined {
  const accesses = accessesOf(loop);
  for (const access of accesses) {
    const stride = elementStrideOf(definitions, loop, access);
    if (stride === undefined) return `${accessText(access)} does not walk memory in order.`;
    if (access.kind === 'load') continue;
    if (stride === 0n)
      return `each iteration stores to one place, by ${accessText(access)}. Use a local variable, and store it after the loop.`;
    for (const other of accesses) {
      const text = other.kind === 'load' && dependenceText(access, other, stride);
      if (text) return text;
    }
  }
  return undefined;
}

/** Of a loop after the last pass. `recurrences` are those of its variables that it still has. */
export function vectorObstacleIn(
  definitions: Definitions,
  loop: Loop | Counted,
  recurrences: readonly (readonly [string, Recurrence])[],
): string | undefined {
  let text = interruptionIn(loop) ?? firstIn(loop, pinnedText) ?? firstIn(loop, operationText);
  // What no attribute can mend comes first.
  const recurrence = recurrences.find(([, kind]) => kind === 'other');
  text ??= recurrence && recurrenceText(...recurrence);
  text ??= loop.kind === 'counted' ? memoryText(definitions, loop) : undefined;
  return text ?? (recurrences.length > 0 ? recurrenceText(...recurrences[0]) : undefined);
}

// Whether a nest runs in another order than the source's, and if not, why.

import type { Definitions } from '../analysis/definitions';
import { loopShapeOf } from '../analysis/loop-shape';
import { accessesOf, elementStrideOf } from '../analysis/vector-loops';
import { fewestTrips } from '../passes/interchange';
import { type Plan, planOf, type Refusal } from '../passes/interchange/plan';
import { JAMMED } from '../passes/interchange/swap';
import type { Counted, Loop, Procedure } from '../tree/ir/nodes';
import { isLoop, walk } from '../tree/ir/walk';
import { interruptionIn } from './interruptions';
import { accessText, listed, nameOf, noOverlap, type Verdict } from './verdicts';

const IN_ORDER = 'the inner loop already walks memory in order.';

export const notReordered = (reason: string): Verdict => ({ holds: false, status: 'not reordered', reason });

/** For the inner loop of a nest with a plan. */
export function reorderedWith({ order, outer }: Plan): Verdict {
  return {
    holds: true,
    status: 'reordered',
    reason: `${order} with the loop on line ${outer.info.location.line}.`,
  };
}

export function reordered(plan: Plan): Verdict {
  const { order, inner, demands } = plan;
  const { line } = inner.info.location;
  const counts = order === 'jammed' ? [] : fewestTrips(plan);
  const tests = [
    ...(counts.length > 0 ? [`they have at least ${listed(counts.map(String))} iterations`] : []),
    ...noOverlap(demands.flatMap((it) => (it.kind === 'apart' ? [it.arrays.map(nameOf)] : []))),
    ...(demands.some(({ kind }) => kind === 'distinct') ? ['the indices keep its iterations apart'] : []),
  ];
  const what =
    order === 'jammed'
      ? `${JAMMED} of its iterations share their loads`
      : `${order} with the loop on line ${line}`;
  return {
    holds: true,
    status: 'reordered',
    reason: tests.length > 0 ? `${what}, if ${listed(tests)}.` : `${what}.`,
  };
}

/** Whether no new order could give shorter strides, so that what forbids one does not matter. */
function walksInOrder(definitions: Definitions, loop: Loop | Counted): boolean {
  let isInOrder = true;
  walk(loop.body, (inner) => {
    if (!isLoop(inner) || inner.info.isCold) return !isLoop(inner);
    isInOrder &&=
      inner.kind === 'counted' &&
      inner.variables.every(({ type }) => type.kind !== 'float') &&
      accessesOf(inner).every((access) => elementStrideOf(definitions, inner, access) !== undefined);
    return false;
  });
  return isInOrder;
}

function refusalText(definitions: Definitions, loop: Loop | Counted, refusal: Refusal): string {
  if (refusal.why === 'deep') return 'only the two innermost loops of a nest change places.';
  if (refusal.why !== 'vectors' && walksInOrder(definitions, loop)) return IN_ORDER;
  switch (refusal.why) {
    case 'inOrder':
      return IN_ORDER;
    case 'vectors':
      return 'it has vectors of its own.';
    case 'large':
      return 'the nest is too large.';
    case 'several':
      return interruptionIn(loop) ?? 'it holds more than one loop. Give each a nest of its own.';
    case 'uncounted':
    case 'interrupted':
      return interruptionIn(loop) ?? 'a branch holds the inner loop, or skips a part of the nest.';
    case 'ragged':
      return 'the bounds of the inner loop change from pass to pass.';
    case 'short':
      return 'one of the two loops is too short to gain.';
    case 'scattered':
      return `${accessText(refusal)} would not walk memory in order if this loop were the inner one.`;
    case 'carried':
      return `the inner loop needs ${nameOf(refusal.variable)} from the pass before. Give each pass a total of its own.`;
    case 'tables':
      return 'each pass has too many variables of its own, or one that is no number.';
    case 'tests':
      return 'too many pairs of accesses would have to be tested for overlap.';
    case 'collision':
      return refusal.store === refusal.other
        ? `two passes may write one place by ${accessText(refusal.store)}.`
        : `one pass may write ${accessText(refusal.store)} where another ${refusal.other.kind === 'store' ? 'writes' : 'reads'} ${accessText(refusal.other)}.`;
  }
}

/** Of a loop just before `interchange`: its plan, or why it has none. Undefined if it holds no loop. */
export function orderOf(
  { fastMath }: Procedure,
  definitions: Definitions,
  loop: Loop | Counted,
): Plan | Verdict | undefined {
  if (loopShapeOf(loop).innerLoops === 0) return undefined;
  const plan = planOf(definitions, loop, fastMath);
  return 'why' in plan ? notReordered(refusalText(definitions, loop, plan)) : plan;
}

// Bounds analysis: decides for each check of a procedure whether it is proven, hoisted out of a loop or kept.

import { contains, isLoop, sizeOf } from '../../tree/ir/walk';
import { definitionsOf } from '../definitions';
import { type Bounds, noBounds } from './results';
import { runBody } from './statements';
import { defineUnknown } from './values';
import { type Question, type Task, Walk } from './walk';

/** In statements. Following the flow of a larger procedure could take longer than compiling it. */
const LARGEST_ANALYSED = 10_000;
const PROVER_STEPS_PER_STATEMENT = 150;
const PROVER_STEPS_PER_PROCEDURE = 5000;
/** After this many, the procedure is walked once more without any loop invariant. */
const MOST_WALKS = 20;

function walkOnce(task: Task, decides: boolean, guessesInvariants: boolean): Walk {
  const walk = new Walk(task, decides, guessesInvariants);
  for (const parameter of task.procedure.parameters) defineUnknown(walk, parameter);
  runBody(walk, task.procedure.body, () => {});
  return walk;
}

function walkUntilStable(task: Task): Walk {
  let decides = !contains(task.procedure.body, isLoop);
  for (let count = 0; count < MOST_WALKS; count++) {
    const walk = walkOnce(task, decides, true);
    if (decides && walk.failures === 0) return walk;
    decides = walk.failures === 0;
  }
  return walkOnce(task, true, false);
}

/** Undefined if the procedure is too large. */
export function analyseBounds(question: Question): Bounds | undefined {
  const { body } = question.procedure;
  const size = sizeOf(body);
  if (size > LARGEST_ANALYSED) return undefined;
  if (!contains(body, ({ kind }) => kind === 'check' || kind === 'loop')) return noBounds();
  const budget = PROVER_STEPS_PER_PROCEDURE + PROVER_STEPS_PER_STATEMENT * size;
  const walk = walkUntilStable({
    ...question,
    definitions: definitionsOf(body),
    findings: new Map(),
    budget,
  });
  for (const { loops, record } of walk.provisional) if (loops.every(({ isGuarded }) => isGuarded)) record();
  return walk.bounds;
}

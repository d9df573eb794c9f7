// Whether a loop is vectorised. That is the C compiler's decision, so without its remarks there is only an expectation.

import type { Definitions } from '../analysis/definitions';
import { touchesVectors } from '../analysis/explicit-vectors';
import { loopShapeOf } from '../analysis/loop-shape';
import type { Remark } from '../toolchain/remarks';
import type { Counted, Loop } from '../tree/ir/nodes';
import { contains } from '../tree/ir/walk';
import { type Recurrence, serialPartOf, vectorObstacleIn } from './vector-obstacles';
import { keyOf, type Verdict } from './verdicts';

type Copy = Loop | Counted;

/** What the C compiler did to each loop. Undefined if none was asked. */
export type Remarks = ReadonlyMap<Copy, ReadonlySet<Remark>> | undefined;

const vectorised = (reason: string): Verdict => ({ holds: true, status: 'vectorised', reason });
export const notVectorised = (reason: string): Verdict => ({
  holds: false,
  status: 'not vectorised',
  reason,
});

function innerVerdict(
  definitions: Definitions,
  loops: readonly Copy[],
  recurrences: ReadonlyMap<string, Recurrence>,
  remarks: Remarks,
): Verdict {
  const has = (loop: Copy | undefined, remark: Remark): boolean =>
    loop !== undefined && remarks?.get(loop)?.has(remark) === true;
  const carriedBy = ({ variables }: Copy): [string, Recurrence][] =>
    [...recurrences].filter(([name]) => variables.some((variable) => variable.name === name));
  // `skip-ahead` leaves the loop itself for the strips in which something happens.
  const long = loops.filter(({ info }) => !info.isShort);
  const skips =
    long.length < loops.length ? 'vectors skip the strips in which nothing would happen.' : undefined;

  const chosen = long.find((loop) => has(loop, 'vectorised'));
  if (chosen) {
    const reason = serialPartOf(chosen, carriedBy(chosen));
    if (reason) return { holds: true, status: 'partly vectorised', reason };
    // A C compiler may gather elements one by one, or vectorise only a copy for a stride of 1.
    const obstacle = vectorObstacleIn(definitions, chosen, []);
    return vectorised(
      skips ?? (obstacle ? `perhaps only in part, since ${obstacle}` : 'several iterations run at once.'),
    );
  }
  if (long.some((loop) => has(loop, 'library')))
    return vectorised('it has become a call of memset or memcpy.');
  const around = long.map((loop) => definitions.loopAround(loop)).find((loop) => has(loop, 'vectorised'));
  if (around && keyOf(around.info.location) !== keyOf(loops[0].info.location))
    return notVectorised(`the vectors run across the loop on line ${around.info.location.line}.`);
  if (loops.every((loop) => has(loop, 'unrolled')))
    return notVectorised('it is so short that it is unrolled whole.');

  const obstacles = (long.length > 0 ? long : loops).map((loop) =>
    vectorObstacleIn(definitions, loop, carriedBy(loop)),
  );
  const obstacle = obstacles.includes(undefined) ? undefined : obstacles[0];
  if (remarks) return notVectorised(obstacle ?? 'the C compiler declined, though no obstacle is known.');
  if (obstacle) return { holds: false, status: 'probably not vectorised', reason: obstacle };
  return { holds: true, status: 'probably vectorised', reason: skips ?? 'no obstacle is known.' };
}

/** `copies` are those that a loop of the source has in one procedure after the last pass, but for its fallbacks. */
export function vectorVerdict(
  definitions: Definitions,
  copies: readonly Copy[],
  recurrences: ReadonlyMap<string, Recurrence>,
  remarks: Remarks,
): Verdict {
  const innermost = copies.filter((loop) => loopShapeOf(loop).innerLoops === 0);
  if (innermost.some(({ body }) => contains(body, touchesVectors)))
    return vectorised('it has vectors of its own.');
  if (innermost.length > 0) return innerVerdict(definitions, innermost, recurrences, remarks);
  if (copies.some((loop) => remarks?.get(loop)?.has('vectorised')))
    return vectorised('several iterations run at once, with the loops that they hold.');
  return notVectorised(
    copies[0].info.order ? 'in the new order it holds another loop.' : 'it holds another loop.',
  );
}

// What became of the check of each access in the source.

import type { Context } from './passes/pass';
import type { Check } from './results';
import type { Access } from './tree/ir/nodes';

type Fates = NonNullable<Context['fates']>;
/** One of the places at which an access has ended up. */
type Copy = NonNullable<ReturnType<Fates['get']>>[number];

const BEST_FIRST: readonly Copy['status'][] = ['proven', 'hoisted', 'kept'];

function worstOf(copies: readonly Copy[]): Copy {
  const rank = ({ status, inlinedAt }: Copy): number => 2 * BEST_FIRST.indexOf(status) + (inlinedAt ? 1 : 0);
  return copies.reduce((worst, copy) => (rank(copy) > rank(worst) ? copy : worst));
}

function summarise(access: Access, fates: Fates | undefined): Pick<Check, 'status' | 'reason'> {
  if (access.whyUnsafe) return { status: 'unsafe', reason: access.whyUnsafe };
  if (fates === undefined) return { status: 'kept', reason: 'the analysis is off' };
  const copies = fates.get(access);
  if (copies === undefined) return { status: 'proven', reason: 'no run gets here' };

  const { status, reason, inlinedAt } = worstOf(copies);
  if (inlinedAt) return { status, reason: `in the call on line ${inlinedAt.line}, ${reason()}` };
  const inlined = copies.filter((copy) => copy.inlinedAt);
  if (status !== 'kept' || inlined.length === 0) return { status, reason: reason() };
  const inCaller = worstOf(inlined);
  const where = `the call on line ${inCaller.inlinedAt?.line}`;
  return { status, reason: `only when the function runs on its own. In ${where} it is ${inCaller.status}.` };
}

export function listChecks(accesses: readonly Access[], fates: Fates | undefined): Check[] {
  const checks = accesses.map((access): Check => {
    const { array, dimension, location } = access;
    const { file, line, column } = location;
    return { array, file, line, column, dimension, ...summarise(access, fates) };
  });
  const files = [...new Set(checks.map(({ file }) => file))];
  return checks.sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) ||
      a.line - b.line ||
      a.column - b.column ||
      a.dimension - b.dimension,
  );
}

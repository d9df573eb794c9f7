// Guesses at what holds at the head of a loop. The loop's analysis keeps those that it can prove by induction.

import type { IntegerType } from '../../tree/types';
import type { Origin } from '../logic/facts';
import { inside, Polynomial } from '../logic/polynomial';
import type { Comparison, Hints } from './hints';
import type { Changing, LoopHead } from './loop-head';

export interface Claim {
  /** The same in every pass. */
  readonly key: string;
  /** At least zero, if the claim is true. */
  readonly value: Polynomial;
  readonly origin: Origin;
  /** What a guard may supply if no proof does. Only for claims that any sensible call meets. */
  readonly guardable?: 'the first iteration' | 'all iterations' | undefined;
  /** The counter that it keeps from wrapping. */
  readonly counter?: Changing;
}

const MOST_VARIABLES = 16;
const MOST_COMPARISONS = 12;
const MOST_PARTNERS = 3;

export function guessInvariants(head: LoopHead, hints: Hints): Claim[] {
  const variables = [...head.changing.values()].slice(0, MOST_VARIABLES);
  const groups = [
    ...variables.map((changing) =>
      changing.step ? counterClaims(changing, changing.step) : irregularClaims(changing, head, hints),
    ),
    ...hints.comparisons
      .slice(0, MOST_COMPARISONS)
      .map((comparison) => comparisonClaims(comparison, head, hints)),
  ];
  const claims = new Map<string, Claim>();
  for (const [i, group] of groups.entries()) {
    for (const claim of group) {
      const { key } = claim.value;
      if (head.varies(claim.value) && !claims.get(key)?.guardable)
        claims.set(key, { ...claims.get(key), ...claim, key: `${i} ${claim.key}` });
    }
  }
  return [...claims.values()];
}

const estimate = (key: string, value: Polynomial): Claim => ({ key, value, origin: 'estimate' });

/** No guard may rest on such a claim: an output of just the right size would fail it. */
const loose = (key: string, value: Polynomial): Claim => ({ key, value, origin: 'incidental' });

const nearZero = (value: Polynomial): Claim[] => [
  estimate('not negative', value),
  estimate('at least -1', value.plus(1n)),
];

function counterClaims(counter: Changing, step: Polynomial): Claim[] {
  const { value, type, decidesExit } = counter;
  // A 64-bit counter that is only an index may wrap for all we care. One of 8 or 16 bits is often meant to.
  const guardable = decidesExit || type.bits === 32 ? 'all iterations' : undefined;
  const [rises, falls] = [step.constant > 0n, step.constant < 0n].map((way) => way || !step.isConstant);
  const limits = inside(value, type).map(
    (limit, end): Claim => ({
      key: `no wrap ${end}`,
      value: limit,
      origin: 'incidental',
      guardable,
      counter,
    }),
  );
  return [...(falls ? [limits[0], ...nearZero(value)] : []), ...(rises ? [limits[1]] : [])];
}

function irregularClaims(changing: Changing, head: LoopHead, hints: Hints): Claim[] {
  const { variable, position, value, start, decidesExit } = changing;
  const { reach, direction } = hints.changes[position];
  const gained = value.minus(start);
  const claims = nearZero(value);

  for (const [side, sign] of [1n, -1n].entries()) {
    const moved = gained.times(sign);
    // `for (i = a; i < n; i += step)` is meant to go one way.
    const isStride = decidesExit && direction === sign;
    claims.push({
      key: `one way ${sign}`,
      value: moved,
      origin: isStride ? 'condition' : 'estimate',
      guardable: isStride ? 'all iterations' : undefined,
    });
    const lead = Polynomial.of(head.trips).times(reach[side]).minus(moved);
    if (reach[side] > 0n && reach[side] < 1n << 32n) claims.push(loose(`at most so fast ${sign}`, lead));
  }

  const counters = [...head.changing.values()].map((other) => other.step && other.value);
  const lengths = (hints.lengths.get(variable) ?? [])
    .slice(0, MOST_PARTNERS)
    .map((length) => head.guess(length));
  for (const [i, limit] of [...counters.slice(0, MOST_VARIABLES), ...lengths].entries()) {
    if (limit === undefined) continue;
    claims.push(loose(`below ${i}`, limit.minus(value).minus(1n)), loose(`up to ${i}`, limit.minus(value)));
  }
  return claims;
}

function comparisonClaims(
  { value: { operator, operands }, role }: Comparison,
  head: LoopHead,
  hints: Hints,
): Claim[] {
  const type = operands[0].type as IntegerType;
  const isTestedLast = role === 'last exit';
  const claims: Claim[] = [];
  const variables = [...head.changing.values()];

  // As in `i + 4 <= n`: unless the sum is exact, the comparison says nothing about i.
  const sides = operands.map((operand) => head.guess(operand, isTestedLast));
  for (const [i, side] of sides.entries()) {
    if (!side || role === 'branch' || variables.some(({ value }) => value.key === side.key)) continue;
    for (const [end, value] of inside(side, type).entries())
      claims.push({ key: `exact ${i} ${end}`, value, origin: 'incidental', guardable: 'all iterations' });
  }

  // A branch often tests a variable that has just been stepped.
  const bare = (side: Polynomial): Polynomial =>
    variables.find(({ value, step }) => role === 'branch' && !step && value.shape === side.shape)?.value ??
    side;
  const [left, right] = sides.map((side) => side && head.settled(bare(side), type));
  if (!left || !right) return claims;
  const difference = right.minus(left);
  if (role === 'branch' && !head.isIrregular(difference)) return claims;

  const isEquality = operator === '==' || operator === '!=';
  const wrapsRound = variables.filter(({ position }) => hints.changes[position].resets);
  for (const [side, gap] of [difference, difference.negated()].entries()) {
    const slope = gap.split(head.trips).slope;
    const shrinks = slope.isConstant && slope.constant < 0n;
    // The loop goes on while the comparison fails.
    const isLimit = !isEquality && side === 1;
    if (!shrinks && !head.isIrregular(gap)) continue;
    for (const slack of [-1n, 0n, 1n]) {
      const claim = estimate(`gap ${side} ${slack}`, gap.plus(slack));
      if (operator === '==' && role !== 'branch' && shrinks && slack === (isTestedLast ? -1n : 0n)) {
        // `i != n` is meant as `i < n`.
        claims.push({ ...claim, origin: 'condition', guardable: 'all iterations' });
      } else if (isTestedLast && isLimit && slack === (operator === '<' ? 0n : -1n)) {
        claims.push({ ...claim, origin: 'condition', guardable: 'the first iteration' });
      } else if (
        role === 'branch' &&
        slack === -1n &&
        wrapsRound.some(({ value }) => value.key === [left, right][side].key)
      ) {
        // A position in a ring, as in `if (++at == n) at = 0`.
        claims.push({ ...claim, origin: 'condition', guardable: 'the first iteration' });
      } else {
        claims.push(claim);
      }
    }
  }
  return claims;
}

// Decides what becomes of each check, and notes the other proofs that passes can use.

import type { Check, Operation, Value } from '../../tree/ir/nodes';
import { isRelation } from '../../tree/ir/operators';
import { contains } from '../../tree/ir/walk';
import { absolute, within } from '../../tree/range';
import { ALWAYS } from '../logic/formula';
import { inside, type Polynomial } from '../logic/polynomial';
import { hoist } from './hoisting';
import { whyHoisted, whyKept, whyProven } from './reasons';
import type { Verdict } from './results';
import { exactPolynomialOf, polynomialOf } from './values';
import type { Hoisted, OpenLoop, Walk } from './walk';

type Alternatives = readonly (readonly Polynomial[])[];

/** What a proof rests on: perhaps a condition of its own, and the guarded invariants of some loops. */
interface Grounds {
  readonly hoisted: Hoisted | undefined;
  readonly loops: readonly OpenLoop[];
}

const assumingLoops = (walk: Walk): OpenLoop[] => walk.loops.filter(({ assumes }) => assumes);

/** Shows all goals of one alternative, if need be by a test before a loop. */
function establish(
  walk: Walk,
  alternatives: Alternatives,
  mayHoist: boolean,
  nearby?: readonly Polynomial[],
): Grounds | undefined {
  const loops = assumingLoops(walk);
  if (alternatives.some((goals) => walk.proves(...goals))) return { hoisted: undefined, loops };
  const hoisted =
    mayHoist && !walk.isLeaving ? hoist(walk, usefulBounds(walk, alternatives), nearby) : undefined;
  if (hoisted === undefined) return undefined;
  if (hoisted.condition === ALWAYS) return { hoisted: undefined, loops };
  hoisted.level.conditions.push(hoisted.condition);
  return { hoisted, loops };
}

/** An alternative that is a wrap of the first adds nothing unless a condition speaks of it. */
function usefulBounds(walk: Walk, alternatives: Alternatives): Alternatives {
  return alternatives.filter(
    ([{ soleAtom }], i) =>
      i === 0 ||
      soleAtom?.kind !== 'wrap' ||
      walk.facts.about(soleAtom, ({ origin }) => origin === 'condition').length > 0,
  );
}

/** Records a result. If it rests on guarded invariants, and is not `worthGuarding`, only if they are guarded anyway. */
function conclude(walk: Walk, { hoisted, loops }: Grounds, worthGuarding: boolean, record: () => void): void {
  if (hoisted || (worthGuarding && loops.length > 0)) walk.hoistedCount++;
  walk.provisional.push({ loops, record });
}

/** The goals of each alternative are the lower limit, the upper limit and, for a range, the order of its ends. */
export function decideCheck(
  walk: Walk,
  check: Check,
  alternatives: readonly Polynomial[][],
  nearby?: readonly Polynomial[],
): void {
  if (!walk.decides) return;
  const { checks } = walk.bounds;
  // A check of a divisor that changes costs little beside the division, so no loop is doubled for it.
  const open = walk.loops.at(-1);
  const isDear =
    check.test !== 'divide' ||
    (open !== undefined && !walk.task.definitions.isInside(check.operands[0], open.loop));
  const [index, length] = check.operands;
  const isPlain = check.test === 'index' && within(index.range, { min: 0n, max: length.range.min - 1n });
  const grounds = isPlain ? { hoisted: undefined, loops: [] } : establish(walk, alternatives, isDear, nearby);
  if (grounds === undefined) {
    checks.set(check, { status: 'kept', reason: whyKept(walk, check, alternatives) });
    return;
  }
  const proven: Verdict = { status: 'proven', reason: whyProven(walk, check, isPlain) };
  conclude(walk, grounds, isDear, () => {
    const { hoisted, loops } = grounds;
    const conditions = [...(hoisted ? [hoisted] : []), ...loops.flatMap(({ assumptions }) => assumptions)];
    checks.set(check, conditions.length > 0 ? { status: 'hoisted', reason: whyHoisted(conditions) } : proven);
  });
}

export function decideOperation(walk: Walk, value: Operation): void {
  const { operator, operands, type } = value;
  const [first] = operands;
  if (!walk.decides || type.kind !== 'integer' || first?.type.kind !== 'integer' || first.type.bits < 64)
    return;
  const open = walk.loops.at(-1);
  if (operator === 'convert' && type.bits < 64 && walk.tracks(value) && open) {
    // A C compiler cannot vectorise a loop whose narrow counter may wrap.
    const position = open.loop.body.end.values.indexOf(value);
    const isStep = position >= 0 && open.exactCounters.has(open.loop.variables[position]);
    const grounds = establish(walk, [inside(polynomialOf(walk, first), type)], isStep);
    if (grounds) conclude(walk, grounds, isStep, () => walk.bounds.lossless.add(value));
  } else if (
    (operator === '/' || operator === '%') &&
    type.signed &&
    operands.some(({ range }) => range.min < 0n)
  ) {
    const grounds = establish(walk, [operands.map((operand) => exactPolynomialOf(walk, operand))], false);
    if (grounds) conclude(walk, grounds, false, () => walk.bounds.natural.add(value));
  }
}

/** Tries to show that the sides of an exit's condition close in by a fixed step, and that neither wraps. */
export function decideCountdown(walk: Walk, condition: Value): void {
  const open = walk.loops.at(-1);
  if (!walk.decides || !open?.trips || condition.kind !== 'operation' || walk.facts.impossible) return;
  const { operator, operands } = condition;
  if (!isRelation(operator) || operator === '!=' || operands[0].type.kind !== 'integer') return;
  const { trips, loop, shape } = open;
  const [left, right] = operands.map((operand) => exactPolynomialOf(walk, operand));
  const { slope, rest } = left.minus(right).split(trips);
  if (!slope.isConstant || slope.constant === 0n || rest.atoms.some(({ rank }) => rank >= trips.id)) return;

  // The loop goes on while the left side is the greater. Of an equality, either side may be.
  const isLeftHigh = slope.constant < 0n;
  if (operator === '==' ? !walk.proves(isLeftHigh ? left.minus(right) : right.minus(left)) : !isLeftHigh)
    return;
  const [high, low] = isLeftHigh ? operands : operands.toReversed();
  const countdown = { low, high, isInclusive: operator === '<', step: absolute(slope.constant) };
  if (countdown.step >= 1n << 62n) return;
  const mayVectorise =
    shape.innerLoops === 0 && contains(loop.body, ({ kind }) => kind === 'load' || kind === 'store');
  conclude(walk, { hoisted: undefined, loops: assumingLoops(walk) }, mayVectorise, () => {
    const { countdowns } = walk.bounds;
    countdowns.set(loop.info, (countdowns.get(loop.info) ?? new Map()).set(condition, countdown));
  });
}

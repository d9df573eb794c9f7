// Chooses the loop before which a condition is tested. Further out it is tested less often, but when it fails
// there, all of that loop runs with its checks.

import { absolute } from '../../tree/range';
import { INT, sameType } from '../../tree/types';
import { ALWAYS, type Formula, junction, NEVER, sizeOf } from '../logic/formula';
import { Hoister } from '../logic/hoister';
import { inside, Polynomial } from '../logic/polynomial';
import type { KnownValues } from './known-values';
import type { Hoisted, OpenLoop, Walk } from './walk';

/** Each guarded level of a nest adds one copy of what is inside it. */
const MOST_GUARDED_LEVELS = 6;
const LARGEST_CONDITION = 32;
const LARGEST_GUARD = 160;

interface Level {
  readonly open: OpenLoop;
  /** Whether no other loop inside would lose its speed if the guard failed. */
  readonly isAlone: boolean;
}

/** The loops round the current point that a condition may move out of, the outermost first. */
function eligibleLevels(walk: Walk): Level[] {
  const levels: Level[] = [];
  const innermost = walk.loops.at(-1);
  // Code that may be skipped may well be out of range when it is.
  const isConditional = innermost !== undefined && walk.branchDepth > innermost.branchDepth;
  for (const open of walk.loops.slice(-MOST_GUARDED_LEVELS).reverse()) {
    const inner: Level | undefined = levels[0];
    const isAlone = inner ? inner.isAlone && open.shape.innerLoops === 1 : open.shape.innerLoops === 0;
    if (open.shape.height >= MOST_GUARDED_LEVELS || (isConditional && !isAlone)) break;
    if (inner && inner.open.branchDepth > open.branchDepth) break;
    levels.unshift({ open, isAlone });
  }
  return levels;
}

/** `n - 1` for an `n` that may be the lowest integer is an atom. A test reads better, and is shorter, with the `n`. */
function withoutSimpleWraps(formula: Formula, known: KnownValues): Formula {
  if (!(formula instanceof Polynomial))
    return junction(
      formula.kind,
      formula.parts.map((part) => withoutSimpleWraps(part, known)),
    );
  const demands: Polynomial[] = [];
  const plain = formula.substitute((atom) => {
    if (atom.kind !== 'wrap' || !sameType(atom.type, INT)) return undefined;
    const { operand } = atom;
    const isSimple =
      operand.minus(operand.constant).soleAtom !== undefined && absolute(operand.constant) < 1n << 16n;
    if (isSimple) demands.push(...inside(operand, INT).filter((limit) => limit.range().min < 0n));
    return isSimple ? operand : undefined;
  });
  const result = junction('all', [plain, ...demands]);
  return known.canTest(result) ? result : formula;
}

/**
 * A condition before some loop, under which all goals of one of the `alternatives` hold here. The `nearby` goals do
 * as well, and are cheaper to test before the innermost loop.
 */
export function hoist(
  walk: Walk,
  alternatives: readonly (readonly Polynomial[])[],
  nearby?: readonly Polynomial[],
): Hoisted | undefined {
  const levels = eligibleLevels(walk);
  const innermost = levels.at(-1);
  const attempt = (
    { open, isAlone }: Level,
    speculates: boolean,
    choices = alternatives,
  ): Hoisted | undefined => {
    const hoister = new Hoister(walk.prover, walk.atoms, {
      isKnown: (atom) => open.known.has(atom),
      speculates,
      coversBranches: isAlone,
      approximates: open === innermost?.open,
    });
    const conditions = choices.map((goals) =>
      withoutSimpleWraps(hoister.conditionFor(goals, walk.facts), open.known),
    );
    const condition = junction(
      'any',
      conditions.filter((part) => sizeOf(part) <= LARGEST_CONDITION && open.known.canTest(part)),
    );
    const hasRoom = condition === ALWAYS || sizeOf(junction('all', open.conditions)) < LARGEST_GUARD;
    return condition !== NEVER && hasRoom ? { level: open, condition } : undefined;
  };

  for (const level of levels) {
    const hoisted =
      (level === innermost && nearby && attempt(level, false, [nearby])) || attempt(level, false);
    if (hoisted) return hoisted;
  }
  const guess = innermost?.isAlone ? attempt(innermost, true) : undefined;
  const level = guess && levels.find(({ open, isAlone }) => isAlone && open.known.canTest(guess.condition));
  return guess && level && { level: level.open, condition: guess.condition };
}

// What each check demands, and what it tells once it has passed.

import type { Check, Value } from '../../tree/ir/nodes';
import { LENGTHS, type Range, within } from '../../tree/range';
import { INT, UINT } from '../../tree/types';
import { linearFormOf } from '../linear-forms';
import { unwrapped } from '../logic/atoms';
import { Polynomial } from '../logic/polynomial';
import { assumeNonzero, exact } from './arithmetic';
import { exactPolynomialOf, polynomialOf } from './values';
import { decideCheck } from './verdicts';
import type { Walk } from './walk';

/**
 * The index of an access in an inner loop, with each part that is computed before that loop as one atom. A test of
 * those parts as they are is cheaper than one of their polynomials, which must watch for overflow at every step.
 */
function fromBase(walk: Walk, index: Value): Polynomial | undefined {
  const open = walk.loops.at(-1);
  if (open === undefined || walk.loops.length < 2) return undefined;
  const isFixed = (value: Value): boolean => !walk.task.definitions.isInside(value, open.loop);
  const { terms, constant } = linearFormOf(index, isFixed);
  let sum = Polynomial.of(constant);
  for (const [term, factor] of terms)
    sum = sum.plus((open.bases.get(term) ?? polynomialOf(walk, term)).times(factor));
  return [...terms.keys()].some((term) => open.bases.has(term)) ? sum : undefined;
}

/** No number in this range wraps to a length, unless it is one. */
const NEAR_LENGTHS: Range = { min: LENGTHS.max - UINT.max, max: UINT.max };

/** An array has been made, so each of its sizes is a length. One such as `n + 1` has then not wrapped. */
export function assumeSizes(walk: Walk, sizes: readonly Value[]): void {
  for (const size of sizes) {
    const given = unwrapped(polynomialOf(walk, size), 64);
    const length = within(walk.facts.rangeOf(given), NEAR_LENGTHS) ? given : exactPolynomialOf(walk, size);
    walk.rebind(size, length);
    walk.facts = walk.facts.assumeAll([length, length.negated().plus(LENGTHS.max)], 'condition');
  }
}

export function runCheck(walk: Walk, check: Check): void {
  const passes = (goals: Polynomial[], alternatives = [goals], nearby?: Polynomial[]): void => {
    decideCheck(walk, check, alternatives, nearby);
    walk.facts = walk.facts.assumeAll(goals, 'incidental');
  };
  const exactOperands = (): Polynomial[] => check.operands.map((operand) => exactPolynomialOf(walk, operand));
  switch (check.test) {
    case 'index': {
      const [index, length] = [
        polynomialOf(walk, check.operands[0]),
        exactPolynomialOf(walk, check.operands[1]),
      ];
      const limits = (value: Polynomial): Polynomial[] => [value, length.minus(value).minus(1n)];
      // Any value that is congruent to the index and lies inside the array is the index.
      const plain = unwrapped(index, 64);
      const wraps = [INT, UINT].flatMap((type) => walk.atoms.knownWrap(index, type) ?? []);
      const forms = [index, ...wraps.map(Polynomial.of), ...(plain === index ? [] : [plain])];
      const nearby = walk.decides ? fromBase(walk, check.operands[0]) : undefined;
      passes(limits(exact(walk, index, INT)), forms.map(limits), nearby && limits(nearby));
      break;
    }
    case 'range': {
      const limits = ([start, end, length]: Polynomial[]): Polynomial[] => [
        start,
        length.minus(end),
        end.minus(start),
      ];
      const given = check.operands.map((operand) => polynomialOf(walk, operand));
      passes(limits(exactOperands()));
      // Having passed, the ends may be known not to have wrapped.
      const settled = given.map((value) => exact(walk, value, INT));
      for (const [i, operand] of check.operands.entries()) walk.rebind(operand, settled[i]);
      walk.facts = walk.facts.assumeAll(limits(settled), 'incidental');
      break;
    }
    case 'shape': {
      const [demanded, length] = exactOperands();
      passes([length.minus(demanded), demanded.minus(length)]);
      break;
    }
    case 'divide': {
      const [divisor] = exactOperands();
      decideCheck(walk, check, [[divisor.minus(1n)]]);
      walk.facts = assumeNonzero(walk, walk.facts, divisor);
      break;
    }
    case 'null':
    case 'stack':
      break;
    default:
      check.test satisfies never;
  }
}

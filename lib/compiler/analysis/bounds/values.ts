// Integers as polynomials, and conditions as facts.

import type { Operation, Value } from '../../tree/ir/nodes';
import { isArithmetic, isRelation } from '../../tree/ir/operators';
import { integerOf } from '../../tree/ir/values';
import { LENGTHS, within } from '../../tree/range';
import { type IntegerType, shapeOf } from '../../tree/types';
import type { Facts } from '../logic/facts';
import { inside, Polynomial } from '../logic/polynomial';
import { applyBinary, exact, operation, splitOn } from './arithmetic';
import { join, joinFacts } from './join';
import type { Walk } from './walk';

/** How far an operation is followed that matters only to a comparison, and how far a condition is. */
const DEEPEST_OPERATION = 5;
const MOST_CONDITIONS = 48;

/** A value of which only the range is known. */
export const unknown = (walk: Walk, value: Value): Polynomial =>
  Polynomial.of(walk.atoms.opaque(value.range, value));

export function define(walk: Walk, value: Value, polynomial: Polynomial): void {
  walk.values.set(value, polynomial);
  const atom = polynomial.soleAtom;
  if (atom && within(walk.facts.rangeOf(polynomial), value.type as IntegerType))
    walk.hold(atom, { kind: 'value', value });
}

export function defineUnknown(walk: Walk, value: Value): void {
  if (walk.tracks(value)) define(walk, value, unknown(walk, value));
  if (value.type.kind !== 'array') return;
  const lengths = shapeOf(value.type).map((size, dimension) => {
    if (size !== undefined) return Polynomial.of(BigInt(size));
    const atom = walk.atoms.opaque(LENGTHS);
    walk.hold(atom, { kind: 'length', array: value, dimension });
    return Polynomial.of(atom);
  });
  walk.lengths.set(value, lengths);
}

/** A polynomial that is congruent to an integer. Of one that is not tracked, each use may see another value. */
export function polynomialOf(walk: Walk, value: Value, depth = DEEPEST_OPERATION): Polynomial {
  const constant = integerOf(value);
  if (constant !== undefined) return Polynomial.of(constant);
  const known = walk.values.get(value);
  if (known) return known;
  return value.kind === 'operation' && depth > 0 ? evaluate(walk, value, depth - 1) : unknown(walk, value);
}

/** Its very value. What is then found out is about the wrapped value, so it goes by that from here on. */
export function exactPolynomialOf(walk: Walk, value: Value): Polynomial {
  const result = exact(walk, polynomialOf(walk, value), value.type as IntegerType);
  walk.rebind(value, result);
  return result;
}

export function evaluate(walk: Walk, value: Operation, depth = DEEPEST_OPERATION): Polynomial {
  const { operator, operands } = value;
  const type = value.type as IntegerType;
  const [first] = operands;
  if (operator === 'length') return walk.lengths.get(first)?.[value.detail as number] ?? unknown(walk, value);
  if (operator === 'select') return walk.tracks(value) ? evaluateSelect(walk, value) : unknown(walk, value);
  if (first.type.kind !== 'integer') return unknown(walk, value);

  const [a, b] = operands.map((operand) => polynomialOf(walk, operand, depth));
  if (isArithmetic(operator)) return applyBinary(walk, value, operator, a, b);
  if (operator === 'negate' || operator === '~') return a.negated().minus(operator === '~' ? 1n : 0n);
  if (operator === 'convert') return type.bits > first.type.bits ? exact(walk, a, first.type) : a;
  if (operator !== 'min' && operator !== 'max' && operator !== 'abs') return unknown(walk, value);
  const left = exact(walk, a, type);
  if (operator !== 'abs') return operation(walk, { operator, type, left, right: exact(walk, b, type) });
  if (!type.signed) return left;
  // The lowest integer is its own negation.
  if (!walk.proves(...inside(left.negated(), type))) return unknown(walk, value);
  return operation(walk, { operator: 'max', type, left, right: left.negated() });
}

function evaluateSelect(walk: Walk, value: Operation): Polynomial {
  const [condition, ...arms] = value.operands;
  const arrivals = test(walk, condition).map((facts, i) => ({
    facts,
    values: [polynomialOf(walk, arms[i])],
  }));
  return join(walk, [value], arrivals)[0] ?? unknown(walk, value);
}

/** The facts where a condition holds, and where it fails. */
export function test(walk: Walk, condition: Value, budget = { left: MOST_CONDITIONS }): [Facts, Facts] {
  const { facts } = walk;
  if (condition.kind === 'constant')
    return condition.value ? [facts, facts.unreachable()] : [facts.unreachable(), facts];
  if (condition.kind === 'variable') {
    const [holds, fails] = (walk.implications.get(condition) ?? [[], []]).map(
      (list) =>
        list?.reduce((known, { fact, origin }) => known.assume(fact, origin), facts) ?? facts.unreachable(),
    );
    return [holds, fails];
  }
  if (budget.left-- <= 0) return [facts, facts];

  const { operator, operands } = condition;
  const [a, b, c] = operands;
  const testFrom = (start: Facts, part: Value): [Facts, Facts] => {
    walk.facts = start;
    const outcome = test(walk, part, budget);
    walk.facts = facts;
    return outcome;
  };
  if (isRelation(operator) && a.type.kind === 'integer') {
    const [left, right] = [exactPolynomialOf(walk, a), exactPolynomialOf(walk, b)];
    return splitOn(walk, operator, right.minus(left));
  }
  if (operator !== '!' && operator !== '&&' && operator !== '||' && operator !== 'select')
    return [facts, facts];
  const [holds, fails] = testFrom(facts, a);
  if (operator === '!') return [fails, holds];
  const first = operator === '||' ? [holds, holds.unreachable()] : testFrom(holds, b);
  const second = operator === '&&' ? [fails.unreachable(), fails] : testFrom(fails, c ?? b);
  return [joinFacts([first[0], second[0]]), joinFacts([first[1], second[1]])];
}

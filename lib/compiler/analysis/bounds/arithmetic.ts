// The wrapping integer operators, on polynomials.

import type { Value } from '../../tree/ir/nodes';
import type { Arithmetic, Relation } from '../../tree/ir/operators';
import { exactLog2 } from '../../tree/range';
import { type IntegerType, wrapTo } from '../../tree/types';
import { type Operation, operationRange, unwrapped } from '../logic/atoms';
import type { Facts } from '../logic/facts';
import { inside, Polynomial } from '../logic/polynomial';
import type { Walk } from './walk';

/** The very value of `type` that `value` is congruent to: itself if it cannot wrap, else an atom. */
export function exact(walk: Walk, value: Polynomial, type: IntegerType, facts = walk.facts): Polynomial {
  if (value.isConstant) return Polynomial.of(wrapTo(type, value.constant));
  if (walk.prover.provesAll(inside(value, type), facts)) return value;
  return Polynomial.of(walk.atoms.wrap(value, type));
}

/** An operator that is no polynomial. Its operands are exact. */
export function operation(walk: Walk, parts: Omit<Operation, 'kind'>): Polynomial {
  const definition: Operation = { kind: 'operation', ...parts };
  const { facts } = walk;
  const range = operationRange(definition, facts.rangeOf(parts.left), facts.rangeOf(parts.right));
  if (range.min === range.max) return Polynomial.of(range.min);
  const result = Polynomial.of(walk.atoms.operation(definition));
  walk.facts = facts.assumeAll(inside(result, range), 'incidental');
  return result;
}

/** The operators that are polynomials themselves, and so need no exact operands. */
export function ringOperation(
  operator: Arithmetic,
  { bits }: IntegerType,
  left: Polynomial,
  right: Polynomial,
): Polynomial | undefined {
  if (operator === '+') return left.plus(right);
  if (operator === '-') return left.minus(right);
  if (operator === '*') return left.times(right);
  return operator === '<<' && right.isConstant
    ? left.times(1n << (right.constant & BigInt(bits - 1)))
    : undefined;
}

export function applyBinary(
  walk: Walk,
  source: Value,
  operator: Arithmetic,
  a: Polynomial,
  b: Polynomial,
): Polynomial {
  const type = source.type as IntegerType;
  const remainder = operator === '-' ? b.soleAtom : undefined;
  // `n - n % m` is a multiple of m.
  if (remainder?.kind === 'operation' && remainder.operator === '%') {
    const { left, right } = remainder;
    if (remainder.type.signed === type.signed && unwrapped(left, 64).key === unwrapped(a, 64).key)
      return operation(walk, { operator: '/', type, left, right }).times(right);
  }
  const result = ringOperation(operator, type, a, b);
  if (result) return result.isUnwieldy ? Polynomial.of(walk.atoms.opaque(source.range, source)) : result;

  // The laws of the other operators are stated for 64 bits.
  if (type.bits < 64) return Polynomial.of(walk.atoms.opaque(source.range, source));
  const left = exact(walk, a, type);
  // So is `n & -8`, of 8.
  const step = operator === '&' && b.isConstant ? BigInt.asUintN(64, -b.constant) : 0n;
  const shift = exactLog2(step) ?? 0n;
  if (shift > 0n && shift < 62n) {
    const right = Polynomial.of(shift);
    return operation(walk, { operator: '>>', type, left, right }).times(step);
  }
  return operation(walk, { operator, type, left, right: exact(walk, b, type) });
}

/** `facts`, and that `difference` is not zero. That says something only at one end of its range. */
export function assumeNonzero(walk: Walk, facts: Facts, difference: Polynomial): Facts {
  for (const side of [difference, difference.negated()]) {
    if (walk.prover.proves(side, facts)) return facts.assume(side.minus(1n), 'condition');
  }
  return facts;
}

/** The facts where a comparison holds, and where it fails. `difference` is its right side less its left. */
export function splitOn(walk: Walk, relation: Relation, difference: Polynomial): [Facts, Facts] {
  const { facts } = walk;
  if (relation === '<' || relation === '<=') {
    const gap = relation === '<' ? difference.minus(1n) : difference;
    return [facts.assume(gap, 'condition'), facts.assume(gap.negated().minus(1n), 'condition')];
  }
  const equal = facts.assumeAll([difference, difference.negated()], 'condition');
  const unequal = assumeNonzero(walk, facts, difference);
  return relation === '==' ? [equal, unequal] : [unequal, equal];
}

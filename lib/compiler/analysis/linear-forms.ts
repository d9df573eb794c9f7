// Integers as sums of multiples of other values, however they are spelt. Induction variables are found this way.

import type { Counted, Loop, Value } from '../tree/ir/nodes';
import { integerOf } from '../tree/ir/values';
import type { IntegerType } from '../tree/types';
import type { Definitions } from './definitions';

/** Equal to its value in the bits of that value's type, and so right even where the arithmetic wraps. */
export interface LinearForm {
  /** No coefficient is zero. */
  readonly terms: ReadonlyMap<Value, bigint>;
  readonly constant: bigint;
}

/** Values are shared, so a formula can be exponentially larger than its code. */
const MOST_OPERATIONS = 48;

/** A value that `isOpaque` is not looked into. */
export function linearFormOf(root: Value, isOpaque: (value: Value) => boolean = () => false): LinearForm {
  const { bits } = root.type as IntegerType;
  const terms = new Map<Value, bigint>();
  let constant = 0n;
  let budget = MOST_OPERATIONS;

  const parts = (value: Value): [Value, bigint][] | undefined => {
    if (value.kind !== 'operation' || isOpaque(value) || budget-- <= 0) return undefined;
    const { operator, operands, type } = value;
    const [a, b] = operands;
    const known = b && integerOf(b);
    if (operator === '+' || operator === '-')
      return [
        [a, 1n],
        [b, operator === '+' ? 1n : -1n],
      ];
    if (operator === '*' && known !== undefined) return [[a, known]];
    if (operator === '<<' && known !== undefined)
      return [[a, 1n << (known & BigInt((type as IntegerType).bits - 1))]];
    return operator === 'convert' && a.type.kind === 'integer' && a.type.bits >= bits ? [[a, 1n]] : undefined;
  };
  const add = (value: Value, factor: bigint): void => {
    const known = integerOf(value);
    if (known !== undefined) {
      constant += known * factor;
      return;
    }
    const inner = parts(value);
    if (inner) for (const [part, coefficient] of inner) add(part, factor * coefficient);
    else terms.set(value, BigInt.asIntN(bits, (terms.get(value) ?? 0n) + factor));
  };
  add(root, 1n);
  return {
    terms: new Map([...terms].filter(([, factor]) => factor !== 0n)),
    constant: BigInt.asIntN(bits, constant),
  };
}

export function without({ terms, constant }: LinearForm, value: Value): LinearForm {
  return { terms: new Map([...terms].filter(([term]) => term !== value)), constant };
}

/** `a - b`, if that is a constant. Both have 64 bits. */
export function distance(a: LinearForm, b: LinearForm): bigint | undefined {
  const isParallel =
    a.terms.size === b.terms.size && [...a.terms].every(([term, factor]) => b.terms.get(term) === factor);
  return isParallel ? a.constant - b.constant : undefined;
}

/** What the loop's variable at this position gains in every iteration, if that is always the same. */
export function stepOf(
  definitions: Definitions,
  loop: Loop | Counted,
  position: number,
): LinearForm | undefined {
  const [variable, { end }] = [loop.variables[position], loop.body];
  if (variable.type.kind !== 'integer' || end.kind !== 'yield') return undefined;
  const isFixed = (value: Value): boolean => !definitions.isInside(value, loop);
  const form = linearFormOf(end.values[position], isFixed);
  const step = without(form, variable);
  return form.terms.get(variable) === 1n && [...step.terms.keys()].every(isFixed) ? step : undefined;
}

/** By how much a 64-bit value changes with the counter, if all else in it `isFixed`. */
export function strideOf(
  value: Value,
  counter: Value,
  isFixed: (value: Value) => boolean,
): bigint | undefined {
  const { terms } = linearFormOf(value, isFixed);
  return [...terms.keys()].every((term) => term === counter || isFixed(term))
    ? (terms.get(counter) ?? 0n)
    : undefined;
}

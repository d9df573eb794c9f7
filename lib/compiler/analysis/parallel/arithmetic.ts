// The form of each integer operation, from those of its operands.

import type { Operation } from '../../tree/ir/nodes';
import { integerOf } from '../../tree/ir/values';
import type { IntegerType } from '../../tree/types';
import { Polynomial, ZERO } from '../logic/polynomial';
import type { Activation } from './activation';
import { derived, dividedPart, type Form, type Forms, plain } from './forms';

/** One symbol for each such division, so that `i / n * n + i % n` is `i`. */
function looseQuotient(forms: Forms, a: Form, b: Form): Form {
  const key = `${a.polynomial.key}/${b.polynomial.key}`;
  const quotient =
    forms.quotients.get(key) ?? forms.symbol(forms.quotient(forms.greatest(a.polynomial), b.polynomial));
  forms.quotients.set(key, quotient);
  const conditions = [a.polynomial, b.polynomial.minus(1n)].flatMap((it) => forms.natural(it));
  return derived(quotient, a, b, { conditions });
}

const moves = (forms: Forms, polynomial: Polynomial): boolean =>
  forms.splitIteration(polynomial).moving.key !== ZERO.key;

/** Both are exact, and `b` is invariant. Nothing negative is rounded, so a shift gives the same. */
function divided(forms: Forms, a: Form, b: Form): Form | undefined {
  if (!forms.isBounded(a.polynomial)) return undefined;
  const divisor = b.polynomial;
  const whole =
    divisor.isConstant && divisor.constant > 0n ? dividedPart(a.polynomial, divisor.constant) : ZERO;
  const rest = a.polynomial.minus(whole.times(divisor));
  if (rest.key === ZERO.key) return derived(whole, a, b);
  if (moves(forms, rest)) return looseQuotient(forms, a, b);
  const conditions = [
    ...forms.small(rest),
    ...[a.polynomial, rest, divisor.minus(1n)].flatMap((it) => forms.natural(it)),
  ];
  const [least, greatest] = [forms.least(rest), forms.greatest(rest)].map((it) =>
    forms.quotient(it, divisor),
  );
  return derived(whole.plus(forms.between(least, greatest)), a, b, { conditions });
}

function remainder(forms: Forms, a: Form | undefined, b: Form, isNatural: boolean): Form {
  const last = b.polynomial.minus(1n);
  // A dividend that moves with the iteration keeps that tie, as in a ring buffer.
  const { step, rest } = forms.splitIteration(a?.polynomial ?? ZERO);
  if (a && step.key !== ZERO.key && forms.isInvariant(rest) && forms.isBounded(a.polynomial)) {
    const quotient = looseQuotient(forms, a, b);
    return derived(a.polynomial.minus(b.polynomial.times(quotient.polynomial)), quotient);
  }
  const known = !isNatural && a && forms.isBounded(a.polynomial) ? a : undefined;
  const conditions = [...forms.natural(last), ...(known ? forms.natural(known.polynomial) : [])];
  const least = isNatural || known ? ZERO : last.negated();
  return derived(forms.between(least, last), b, { conditions }, ...(known ? [known] : []));
}

function formOfNonlinear(activation: Activation, value: Operation): Form | undefined {
  const { forms } = activation;
  const { operator, operands, type } = value;
  const invariant = (position: number): Form | undefined => {
    const form = activation.exactFormOf(operands[position]);
    return form && forms.isInvariant(form.polynomial) ? form : undefined;
  };
  switch (operator) {
    case 'min':
    case 'max':
    case 'select': {
      const choices = operands.slice(-2).map((operand) => activation.exactFormOf(operand));
      if (!choices.every((choice) => choice !== undefined)) return undefined;
      return forms.hull(choices, operator === 'select' ? undefined : operator);
    }
    case '/':
    case '>>': {
      const shift = integerOf(operands[1]);
      const isShift = operator === '>>' && shift !== undefined;
      const power = isShift
        ? plain(Polynomial.of(1n << (shift & BigInt((type as IntegerType).bits - 1))))
        : undefined;
      const [a, b] = [activation.exactFormOf(operands[0]), operator === '/' ? invariant(1) : power];
      return a && b && divided(forms, a, b);
    }
    case '%': {
      const b = invariant(1);
      return b && remainder(forms, activation.exactFormOf(operands[0]), b, operands[0].range.min >= 0n);
    }
    case '&': {
      const mask = invariant(1) ?? invariant(0);
      if (mask === undefined || mask.polynomial.isConstant) return undefined;
      return derived(forms.symbol(mask.polynomial), mask, { conditions: forms.natural(mask.polynomial) });
    }
    default:
      return undefined;
  }
}

function formOfAny(activation: Activation, value: Operation): Form | undefined {
  const { operator, operands, detail } = value;
  const type = value.type as IntegerType;
  if (operator === 'length') return activation.lengthOf(operands[0], detail as number);
  if (operator === 'convert') {
    const [operand] = operands;
    const widens = operand.type.kind === 'integer' && operand.type.bits < type.bits;
    return widens ? activation.exactFormOf(operand) : activation.formOf(operand);
  }
  if (!['+', '-', '*', '<<', 'negate'].includes(operator))
    return activation.termOf(value) ? undefined : formOfNonlinear(activation, value);

  const a = activation.formOf(operands[0]);
  if (a === undefined || operator === 'negate') return a && derived(a.polynomial.negated(), a);
  if (operator === '<<') {
    const { forms } = activation;
    const count = activation.termOf(operands[1]);
    const power = count && forms.of(forms.terms.apply('<<', forms.terms.constant(type, 1n), count));
    return power && derived(a.polynomial.times(power), a);
  }
  const b = activation.formOf(operands[1]);
  const combine = operator === '+' ? 'plus' : operator === '-' ? 'minus' : 'times';
  return b && derived(a.polynomial[combine](b.polynomial), a, b);
}

/** Undefined where only the operation's term or its range says anything. */
export function formOfOperation(activation: Activation, value: Operation): Form | undefined {
  const form = formOfAny(activation, value);
  return form && activation.forms.checked(form);
}

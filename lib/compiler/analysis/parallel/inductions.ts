// Induction variables and trip counts, for a parallel loop and for the loops inside it.

import type { If, Loop, Value } from '../../tree/ir/nodes';
import { isRelation } from '../../tree/ir/operators';
import { operandsIf } from '../../tree/ir/values';
import { hull, point, type Range } from '../../tree/range';
import { linearFormOf } from '../linear-forms';
import type { Atom } from '../logic/atoms';
import { type Polynomial, ZERO } from '../logic/polynomial';
import type { Activation } from './activation';
import { derived, type Fact, type Form } from './forms';

/** How a loop's variable changes in each iteration: by an invariant step, or by any amount within a range. */
export type Progress = { readonly first: Form } & ({ readonly step: Form } | { readonly steps: Range });

const DEEPEST_CHOICE = 6;

/** By how much `value` exceeds `variable`, if it is that plus a constant on each path. */
function stepsTo(
  activation: Activation,
  value: Value,
  variable: Value,
  depth = DEEPEST_CHOICE,
): Range | undefined {
  const { terms, constant } = linearFormOf(value, (it) => it === variable);
  const [[term, factor] = [], ...others] = terms;
  if (term === undefined || factor !== 1n || others.length > 0 || depth === 0) return undefined;
  const statement = activation.definitions.statementOf(term);
  const isChoice = statement?.kind === 'if' || statement?.kind === 'block';
  const choices =
    operandsIf(term, 'select')?.slice(1) ?? (isChoice ? activation.definitions.sourcesOf(term) : []);
  const ranges =
    term === variable ? [point(0n)] : choices.map((it) => stepsTo(activation, it, variable, depth - 1));
  if (ranges.length === 0 || !ranges.every((range) => range !== undefined)) return undefined;
  const { min, max } = ranges.reduce(hull);
  return { min: min + constant, max: max + constant };
}

export function progressOf(activation: Activation, loop: Loop): (Progress | undefined)[] {
  const { definitions, forms } = activation;
  activation.rebind(loop, []);
  return loop.variables.map((variable, i) => {
    const first = activation.formOf(loop.initial[i]);
    if (first === undefined || loop.body.end.kind !== 'yield') return undefined;
    const next = loop.body.end.values[i];
    const { terms, constant } = linearFormOf(
      next,
      (it) => it === variable || !definitions.isInside(it, loop),
    );
    let step: Form | undefined = terms.get(variable) === 1n ? derived(ZERO.plus(constant)) : undefined;
    for (const [term, factor] of terms) {
      if (term === variable) continue;
      const form = activation.formOf(term);
      step = step && form && derived(step.polynomial.plus(form.polynomial.times(factor)), step, form);
    }
    if (step && forms.isInvariant(step.polynomial)) return { first, step };
    const steps = stepsTo(activation, next, variable);
    return steps && { first, steps };
  });
}

/** Gives the variables their forms after `trips` iterations, which is a symbol or zero. */
export function bindAfter(
  activation: Activation,
  loop: Loop,
  progress: readonly (Progress | undefined)[],
  trips: Form,
): void {
  const { forms } = activation;
  const bound = progress.map((known) => {
    if (known === undefined) return undefined;
    const { first } = known;
    if ('step' in known)
      return derived(
        first.polynomial.plus(known.step.polynomial.times(trips.polynomial)),
        first,
        known.step,
        trips,
      );
    if (!forms.isBounded(trips.polynomial)) return undefined;
    const most = forms.greatest(trips.polynomial);
    const { min, max } = hull(known.steps, point(0n));
    const conditions = forms.small(most.times(max - min));
    return derived(first.polynomial.plus(forms.between(most.times(min), most.times(max))), first, trips, {
      conditions,
    });
  });
  activation.rebind(
    loop,
    bound.map((form) => form && forms.checked(form)),
  );
}

/** The second side of a comparison of integers less the first, and how the two compare if `holds`. */
function comparisonOf(
  activation: Activation,
  condition: Value,
  holds: boolean,
): { gap: Form; relation: '<' | '<=' | '==' | '!=' } | undefined {
  const [negated] = operandsIf(condition, '!') ?? [];
  if (negated) return comparisonOf(activation, negated, !holds);
  if (condition.kind !== 'operation' || !isRelation(condition.operator)) return undefined;
  const [a, b] = condition.operands.map((operand) => activation.exactFormOf(operand));
  if (a === undefined || b === undefined) return undefined;
  const gap = b.polynomial.minus(a.polynomial);
  const relation = holds
    ? condition.operator
    : ({ '<': '<=', '<=': '<', '==': '!=', '!=': '==' } as const)[condition.operator];
  return { gap: derived(holds ? gap : gap.negated(), a, b), relation };
}

/** What is known where a condition holds, or where it fails. */
export function factsOf(activation: Activation, condition: Value, holds: boolean): Fact[] {
  const parts = operandsIf(condition, holds ? '&&' : '||');
  if (parts) return parts.flatMap((part) => factsOf(activation, part, holds)).slice(0, 8);
  const known = comparisonOf(activation, condition, holds);
  if (known === undefined || known.relation === '!=' || known.relation === '==') return [];
  const slack = known.gap.polynomial.minus(known.relation === '<' ? 1n : 0n);
  return activation.forms.ceilingsOf(slack).map((polynomial) => derived(polynomial, known.gap));
}

export interface TripCount extends Form {
  /** Otherwise it is only an upper bound. */
  readonly isExact: boolean;
}

/**
 * How many iterations pass an exit that each of them comes to. The count is first worked out as if nothing wrapped.
 * Its conditions then say that nothing does up to and with the iteration that leaves.
 */
export function tripCountOf(
  activation: Activation,
  loop: Loop,
  progress: readonly (Progress | undefined)[],
  exit: If,
): TripCount | undefined {
  const { forms } = activation;
  const gapAfter = (trips: Polynomial): ReturnType<typeof comparisonOf> => {
    bindAfter(activation, loop, progress, derived(trips));
    return comparisonOf(activation, exit.condition, false);
  };
  const trip = forms.symbol(undefined);
  activation.isGuessing = true;
  const guess = gapAfter(trip);
  activation.isGuessing = false;
  if (guess === undefined || guess.relation === '==') return undefined;

  const { slope, rest } = guess.gap.polynomial.split(trip.soleAtom as Atom);
  if (!forms.isBounded(rest) || slope.key === ZERO.key) return undefined;
  // Sides that only have to differ may close in from either direction, but must not step over each other.
  const mustMeet = guess.relation === '!=';
  if (mustMeet && !(slope.isConstant && slope.constant ** 2n === 1n && forms.isInvariant(rest)))
    return undefined;
  const sign = mustMeet ? -slope.constant : 1n;
  const [step, first] = [slope.times(-sign), rest.times(sign)];
  if (step.range().max <= 0n) return undefined;
  const slack = forms.upperBound(first.minus(guess.relation === '<=' ? 0n : 1n));
  const count = forms.extreme('max', forms.quotient(slack.polynomial.plus(step), step), ZERO);

  const proof = gapAfter(forms.symbol(count));
  if (proof === undefined) return undefined;
  const conditions = [
    ...forms.small(step),
    ...forms.natural(step.minus(1n)),
    ...(mustMeet ? forms.natural(first) : []),
  ];
  return { ...derived(count, guess.gap, slack, proof.gap, { conditions }), isExact: forms.isInvariant(rest) };
}

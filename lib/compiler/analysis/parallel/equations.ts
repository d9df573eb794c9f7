// The dependence equation of two indices, and the tests of it that need no run: Banerjee's and the GCD test.

import type { Value } from '../../tree/ir/nodes';
import { absolute, greatest, least } from '../../tree/range';
import { gcd, Polynomial, ZERO } from '../logic/polynomial';
import type { Form, Forms } from './forms';

/** The two are equal in iterations i and j if `gap + steps[0] * i - steps[1] * j` and all noise add up to 0. */
export interface Equation {
  readonly gap: Polynomial;
  readonly steps: readonly [Polynomial, Polynomial];
  /** Each is `stride` times any number from 0 up to and with `last`. */
  readonly noise: readonly { readonly stride: Polynomial; readonly last: Polynomial }[];
  readonly conditions: readonly Value[];
}

/** A collision within so many iterations is taken to be in every run. */
const FIRST_ITERATIONS = 8n;
const MOST_SUMS = 4096;

export function equationOf(forms: Forms, a: Form, b: Form): Equation {
  const noise: Equation['noise'][number][] = [];
  const [first, second] = [a.polynomial, b.polynomial.negated()].map((polynomial) => {
    const { step, rest } = forms.splitIteration(polynomial);
    let offset = rest;
    for (const symbol of forms.symbolsOf(rest)) {
      const { slope, rest: without } = offset.split(symbol);
      noise.push({ stride: slope, last: forms.lastOf(symbol) as Polynomial });
      offset = without;
    }
    return { step, offset };
  });
  // The tests here reason about whole numbers, so the indices must not wrap from one iteration to another.
  const { moving } = forms.splitIteration(a.polynomial);
  return {
    gap: first.offset.plus(second.offset),
    steps: [first.step, second.step.negated()],
    noise,
    conditions: [...new Set([...a.conditions, ...b.conditions, ...forms.small(moving)])],
  };
}

/** The same for equations that differ only in their gap and their conditions. */
export function keyOf({ steps, noise }: Equation): string {
  return [
    ...steps.map(({ key }) => key),
    ...noise.map(({ stride, last }) => `${stride.key}:${last.key}`).sort(),
  ].join();
}

/** Whether it has no solution with different iterations. */
export function isRuledOut({ gap, steps: [step, other], noise }: Equation): boolean {
  const constants = [gap, step, other, ...noise.map(({ stride }) => stride)];
  if (step.key !== other.key || !constants.every((it) => it.isConstant && absolute(it.constant) < 1n << 40n))
    return false;
  const divisor = constants.slice(1).reduce((it, { constant }) => gcd(it, constant), 0n);
  // Only a power of two still divides a sum that has wrapped.
  const power = divisor & -divisor;
  if (power > 0n && gap.constant % power !== 0n) return true;
  let [min, max] = [gap.constant, gap.constant];
  for (const { stride, last } of noise) {
    const reach = stride.constant * greatest(last.range().max, 0n);
    [min, max] = [min + least(reach, 0n), max + greatest(reach, 0n)];
  }
  return greatest(-min, max) < absolute(step.constant);
}

/** Whether a test at run time would be futile. An inner loop is taken to run at least twice. */
export function isCertain({ gap, steps, noise }: Equation, count: Polynomial): boolean {
  let sums = new Set([0n]);
  for (const { stride, last } of noise) {
    if (!stride.isConstant) continue;
    const most = last.isConstant ? least(last.constant, 4n * FIRST_ITERATIONS) : 1n;
    const grown = new Set<bigint>();
    for (const sum of sums)
      for (let x = 0n; x <= most && grown.size < MOST_SUMS; x++) grown.add(sum + x * stride.constant);
    sums = grown;
  }
  const iterations = least(count.range().max, FIRST_ITERATIONS);
  for (let i = 0n; i < iterations; i++) {
    for (let j = 0n; j < iterations; j++) {
      if (i === j || (i > 0n && j > 0n && steps[0].key === steps[1].key)) continue;
      const distance = gap.plus(steps[0].times(i)).minus(steps[1].times(j));
      if (distance.isConstant && sums.has(-distance.constant)) return true;
    }
  }
  return false;
}

/** One equation that has a solution if any of these has. They have the same key. */
export function merged(equations: readonly Equation[]): Equation {
  const units = new Map<string, Polynomial>([['', Polynomial.of(1n)]]);
  const coefficients = equations.map(({ gap }) => {
    const own = new Map([['', gap.constant]]);
    for (const { atoms, coefficient } of gap.terms) {
      const unit = atoms.map(Polynomial.of).reduce((a, b) => a.times(b));
      units.set(unit.key, unit);
      own.set(unit.key, coefficient);
    }
    return own;
  });
  let gap = ZERO;
  const noise = [...equations[0].noise];
  for (const [key, unit] of units) {
    const values = coefficients.map((own) => own.get(key) ?? 0n);
    const [min, max] = [values.reduce((a, b) => least(a, b)), values.reduce((a, b) => greatest(a, b))];
    const stride = values.reduce((it, value) => gcd(it, value - min), 0n);
    gap = gap.plus(unit.times(min));
    if (stride > 0n) noise.push({ stride: unit.times(stride), last: Polynomial.of((max - min) / stride) });
  }
  const conditions = [...new Set(equations.flatMap((equation) => equation.conditions))];
  return { gap, steps: equations[0].steps, noise, conditions };
}

// One step of Fourier-Motzkin elimination, directed by a goal: to show `goal >= 0`, replace one of its atoms by a
// bound that can only make the goal smaller. The prover and the hoister both search with it.

import { absolute } from '../../tree/range';
import { type Atom, choiceOf } from './atoms';
import type { Facts } from './facts';
import type { Law } from './laws';
import { compareMonomials, type Polynomial } from './polynomial';

/** 1 stands for a lower bound and -1 for an upper one: it is the sign of the atom in the fact. */
export type Side = 1 | -1;

/** The side from which `fact` bounds `atom`, if it is linear in it with a constant coefficient. */
export function sideOf(fact: Polynomial, atom: Atom): Side | undefined {
  let side: Side | undefined;
  for (const { atoms, coefficient } of fact.terms) {
    if (!atoms.includes(atom)) continue;
    if (atoms.length > 1) return undefined;
    side = coefficient > 0n ? 1 : -1;
  }
  return side;
}

/** The goal at the bound. That may be a fraction, and then it is enough that the goal stays above -1. */
export function atBound(goal: Polynomial, atom: Atom, fact: Polynomial): Polynomial {
  const { slope, rest } = goal.split(atom);
  const bound = fact.split(atom);
  const scale = absolute(bound.slope.constant);
  return rest
    .times(scale)
    .minus(slope.times(bound.rest).times(bound.slope.constant / scale))
    .plus(scale - 1n);
}

/** The goal less the multiple of `fact` that cancels their first common monomial with `atom`. */
function cancelled(goal: Polynomial, atom: Atom, fact: Polynomial): Polynomial | undefined {
  for (const term of goal.terms) {
    const match =
      term.atoms.includes(atom) && fact.terms.find((other) => compareMonomials(term, other) === 0);
    if (!match || match.coefficient > 0n !== term.coefficient > 0n) continue;
    const scale = absolute(match.coefficient);
    return goal
      .times(scale)
      .minus(fact.times(absolute(term.coefficient)))
      .plus(scale - 1n);
  }
  return undefined;
}

/** The bounds that may be used for an atom. */
export interface Bounds {
  /** Linear ones, from one side. */
  linear(side: Side): readonly Law[];
  /** Facts in which the atom is multiplied by an unknown. */
  readonly products: readonly Law[];
  readonly byCases: boolean;
}

/** `Outcome` says whether, or under which condition, a goal holds. */
export abstract class Search<Outcome> {
  protected abstract all(parts: readonly (() => Outcome)[]): Outcome;
  protected abstract any(parts: readonly (() => Outcome)[]): Outcome;
  protected abstract solve(goal: Polynomial, facts: Facts, depth: number): Outcome;
  /** Whether `value >= 0` can be shown without a condition. */
  protected abstract isNatural(value: Polynomial, facts: Facts, depth: number): boolean;

  protected eliminate(goal: Polynomial, atom: Atom, bounds: Bounds, facts: Facts, depth: number): Outcome {
    const using = (law: Law, next: Polynomial): Outcome =>
      this.all([next, ...law.provided].map((part) => () => this.solve(part, facts, depth - 1)));
    const from = (side: Side) => (): Outcome =>
      this.any(bounds.linear(side).map((law) => () => using(law, atBound(goal, atom, law.fact))));

    // Where the sign of the slope is unknown, the goal must hold at both ends.
    const routes = [() => this.all(this.#sides(goal.split(atom).slope, facts, depth).map(from))];
    for (const law of bounds.products) {
      const next = cancelled(goal, atom, law.fact);
      if (next) routes.unshift(() => using(law, next));
    }
    const choice = bounds.byCases ? choiceOf(atom) : undefined;
    if (choice) {
      const arms = choice.map((arm) => () => {
        const next = goal.substitute((other) => arm.values.get(other));
        return this.solve(next, facts.assumeAll(arm.facts, 'condition'), depth - 1);
      });
      routes.push(() => this.all(arms));
    }
    return this.any(routes);
  }

  #sides(slope: Polynomial, facts: Facts, depth: number): Side[] {
    const { min, max } = facts.rangeOf(slope);
    if (min >= 0n) return [1];
    if (max <= 0n) return [-1];
    if (this.isNatural(slope, facts, depth - 1)) return [1];
    return this.isNatural(slope.negated(), facts, depth - 1) ? [-1] : [1, -1];
  }
}

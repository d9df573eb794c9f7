// Shows that a polynomial is at least zero. It may fail to, but it is never wrong.

import type { Atom } from './atoms';
import type { Facts } from './facts';
import { type Law, lawsOf } from './laws';
import { Polynomial } from './polynomial';
import { Search, type Side, sideOf } from './search';

/** A short proof is looked for first, so that a long dead end cannot use up the steps. */
const DEPTHS = [2, 4, 9];
const STEPS_PER_GOAL = 160;

/** The bound on one side of an atom's range, as a fact. */
export function rangeBound(atom: Atom, side: Side, facts: Facts): Polynomial {
  const self = Polynomial.of(atom);
  const { min, max } = facts.rangeOf(self);
  return side > 0 ? self.minus(min) : self.negated().plus(max);
}

export class Prover extends Search<boolean> {
  #steps = 0;
  #cutShort = false;
  /** The depth at which each goal has failed, or is being tried. */
  #tried = new Map<Facts, Map<string, number>>();

  /** After `budget` steps in all, only interval arithmetic is left. That keeps compile time linear. */
  constructor(public budget: number) {
    super();
  }

  proves(goal: Polynomial, facts: Facts): boolean {
    if (facts.impossible || facts.rangeOf(goal).min >= 0n) return true;
    this.#steps = STEPS_PER_GOAL;
    for (const depth of DEPTHS) {
      this.#tried = new Map();
      this.#cutShort = false;
      if (this.solve(goal, facts, depth)) return true;
      if (!this.#cutShort) break;
    }
    return false;
  }

  provesAll(goals: readonly Polynomial[], facts: Facts): boolean {
    return goals.every((goal) => this.proves(goal, facts));
  }

  protected all(parts: readonly (() => boolean)[]): boolean {
    return parts.every((part) => part());
  }

  protected any(parts: readonly (() => boolean)[]): boolean {
    return parts.some((part) => part());
  }

  protected isNatural(value: Polynomial, facts: Facts, depth: number): boolean {
    return this.solve(value, facts, Math.min(depth, 2));
  }

  protected solve(claim: Polynomial, facts: Facts, depth: number): boolean {
    if (facts.impossible) return true;
    const { min, max } = facts.rangeOf(claim);
    if (min >= 0n) return true;
    if (max < 0n || claim.isUnwieldy || this.#steps <= 0 || this.budget <= 0) return false;
    if (depth <= 0) {
      this.#cutShort = true;
      return false;
    }
    const goal = claim.tightened();
    const tried = this.#tried.get(facts) ?? new Map<string, number>();
    const { key } = goal;
    if ((tried.get(key) ?? 0) >= depth) return false;
    this.#tried.set(facts, tried.set(key, depth));
    this.#steps--;
    this.budget--;

    const [atom] = goal.terms[0].atoms;
    const known = facts.about(atom, ({ fact }) => !fact.isUnary).map((fact): Law => ({ fact, provided: [] }));
    // A fact that leads to an atom defined later is the least likely to help.
    const leadsOutward = ({ fact }: Law): boolean => fact.terms[0].atoms[0] === atom;
    const laws = [...known.filter(leadsOutward), ...lawsOf(atom)];
    const detours = known.filter((law) => !leadsOutward(law));
    const linear = (side: Side): Law[] =>
      [...laws, { fact: rangeBound(atom, side, facts), provided: [] }, ...detours].filter(
        ({ fact }) => sideOf(fact, atom) === side,
      );
    const products = [...laws, ...detours].filter(({ fact }) => sideOf(fact, atom) === undefined);
    return this.eliminate(goal, atom, { linear, products, byCases: true }, facts, depth);
  }
}

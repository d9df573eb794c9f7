// Finds a condition on values that are known before a loop, under which a goal holds in every iteration.

import { absolute } from '../../tree/range';
import { INT } from '../../tree/types';
import type { Atom, Atoms } from './atoms';
import type { Facts } from './facts';
import { ALWAYS, type Formula, junction, NEVER } from './formula';
import { type Law, lawsOf } from './laws';
import { Polynomial } from './polynomial';
import { type Prover, rangeBound } from './prover';
import { atBound, Search, type Side, sideOf } from './search';

export interface HoistOptions {
  /** Whether the atom's value can be computed before the loop. */
  isKnown(atom: Atom): boolean;
  /** Whether a bound will do that correct calls may well miss, such as the largest value of a byte. */
  readonly speculates: boolean;
  /** Whether to cover every branch that a value may come from, taken or not. */
  readonly coversBranches: boolean;
  /** Whether a variable may be taken to reach its very limit. This is the last resort, in the innermost loop. */
  readonly approximates: boolean;
}

const DEEPEST = 14;
const STEPS_PER_GOAL = 120;
/** An array is unlikely to cover the whole range of a value that is wider than this. */
const WIDEST_RANGE = 1n << 16n;

function* evaluated(parts: readonly (() => Formula)[]): Iterable<Formula> {
  for (const part of parts) yield part();
}

export class Hoister extends Search<Formula> {
  #steps = 0;
  /** The atoms that the current goal is rid of, and that must not come back. */
  readonly #eliminated: Atom[] = [];

  constructor(
    private readonly prover: Prover,
    private readonly atoms: Atoms,
    private readonly options: HoistOptions,
  ) {
    super();
  }

  conditionFor(goals: readonly Polynomial[], facts: Facts): Formula {
    return this.all(
      goals.map((goal) => () => {
        this.#steps = STEPS_PER_GOAL;
        return this.prover.proves(goal, facts) ? ALWAYS : this.solve(goal, facts, DEEPEST);
      }),
    );
  }

  protected all(parts: readonly (() => Formula)[]): Formula {
    return junction('all', evaluated(parts));
  }

  protected any(parts: readonly (() => Formula)[]): Formula {
    return junction('any', evaluated(parts));
  }

  protected isNatural(value: Polynomial, facts: Facts): boolean {
    return this.prover.proves(value, facts);
  }

  protected solve(claim: Polynomial, facts: Facts, depth: number): Formula {
    const { min, max } = facts.rangeOf(claim);
    if (min >= 0n || facts.impossible) return ALWAYS;
    if (max < 0n || claim.isUnwieldy) return NEVER;
    const goal = claim.tightened();
    const atom = this.#innermost(goal);
    if (atom === undefined) {
      if (this.prover.proves(goal, facts)) return ALWAYS;
      return this.prover.proves(goal.negated().minus(1n), facts) ? NEVER : goal;
    }
    // The bounds on a quotient by an unknown are as loose as those on a variable that moves unevenly.
    const isLoose =
      atom.kind === 'irregular' ||
      (atom.kind === 'operation' && atom.operator === '/' && !atom.right.isConstant);
    if (isLoose && !this.options.approximates) return NEVER;
    if (depth <= 0 || this.#steps-- <= 0 || this.prover.budget-- <= 0) return NEVER;

    const laws = this.#lawsOf(atom, facts);
    const products = laws.filter(({ fact }) => sideOf(fact, atom) === undefined);
    const linear = (side: Side): Law[] => this.#bounds(atom, side, goal, facts, 3);
    // The laws of min and max cover one side. Only the other needs cases.
    const slope = facts.rangeOf(goal.split(atom).slope);
    const byCases =
      atom.kind !== 'operation'
        ? this.options.coversBranches
        : atom.operator === 'min'
          ? slope.max > 0n
          : slope.min < 0n;
    this.#eliminated.push(atom);
    const condition = this.eliminate(goal, atom, { linear, products, byCases }, facts, depth);
    this.#eliminated.pop();
    return condition;
  }

  #innermost(value: Polynomial): Atom | undefined {
    return value.atoms.find((atom) => !this.options.isKnown(atom));
  }

  #lawsOf(atom: Atom, facts: Facts): Law[] {
    const known = facts.about(
      atom,
      ({ fact, origin }) =>
        (origin === 'condition' || (origin === 'estimate' && this.options.speculates)) &&
        !this.#eliminated.some((gone) => gone !== atom && fact.has(gone)),
    );
    return [...known.map((fact) => ({ fact, provided: [] })), ...lawsOf(atom)];
  }

  /** The bounds of `atom` from one side, each with a whole value if that can be had. */
  #bounds(atom: Atom, side: Side, goal: Polynomial, facts: Facts, depth: number): Law[] {
    const laws = this.#lawsOf(atom, facts).filter(({ fact }) => sideOf(fact, atom) === side);
    const bounds = laws.filter(({ fact }) => this.#innermost(fact) === atom);
    const end = rangeBound(atom, side, facts);
    const isLikely =
      atom.kind === 'trips'
        ? side > 0
        : absolute(end.constant) <= WIDEST_RANGE &&
          (atom.kind === 'operation' || end.constant === 0n || this.options.speculates);
    if (isLikely) bounds.push({ fact: end, provided: [] });
    return (bounds.length > 0 ? bounds : laws).flatMap((law) => this.#whole(law, atom, goal, facts, depth));
  }

  /** Turns `4 * t <= n` into `t <= floor(n / 4)`. Without that, `a[4 * t + 3]` would seem to pass the end. */
  #whole(law: Law, atom: Atom, goal: Polynomial, facts: Facts, depth: number): Law[] {
    const { slope, rest } = law.fact.split(atom);
    const divisor = absolute(slope.constant);
    if (divisor === 1n) return [law];
    const ceilings = this.#ceilings({ fact: rest, provided: law.provided }, goal, facts, depth);
    if (ceilings.length === 0 || divisor > INT.max) return this.options.approximates ? [law] : [];
    const term = Polynomial.of(atom).times(slope.constant / divisor);
    return ceilings.map(({ fact: left, provided }) => {
      if (left.isConstant) return { fact: term.times(divisor).plus(left).tightened(), provided };
      const right = Polynomial.of(divisor);
      const quotient = this.atoms.operation({
        kind: 'operation',
        operator: 'floorDivide',
        type: INT,
        left,
        right,
      });
      return { fact: term.plus(Polynomial.of(quotient)), provided };
    });
  }

  /** Known values that `value.fact` does not exceed. An atom that also varies in `goal` would make them loose. */
  #ceilings(value: Law, goal: Polynomial, facts: Facts, depth: number): Law[] {
    const atom = this.#innermost(value.fact);
    if (atom === undefined) return [value];
    const side = sideOf(value.fact, atom);
    if (side === undefined || depth <= 0 || (goal.has(atom) && atom.kind !== 'wrap')) return [];
    return this.#bounds(atom, side > 0 ? -1 : 1, goal, facts, depth - 1)
      .filter(({ fact }) => absolute(fact.split(atom).slope.constant) === 1n)
      .slice(0, 2)
      .flatMap(({ fact, provided }) => {
        const next = { fact: atBound(value.fact, atom, fact), provided: [...value.provided, ...provided] };
        return this.#ceilings(next, goal, facts, depth - 1);
      });
  }
}

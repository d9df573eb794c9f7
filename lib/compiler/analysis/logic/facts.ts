// What is known at one point of a function: polynomials that are at least zero.

import { floorDivide, greatest, least, type Range } from '../../tree/range';
import type { Atom } from './atoms';
import { Polynomial } from './polynomial';

/** Every fact serves in a proof. The origin says whether it is also a good bound for a test before a loop. */
export type Origin =
  /** From the program's own conditions: the bound is usually reached. */
  | 'condition'
  /** A loop invariant that may be far from tight. */
  | 'estimate'
  /** From a check that has passed, a type's limits or interval arithmetic: no use as a bound. */
  | 'incidental';

export interface Fact {
  readonly fact: Polynomial;
  readonly origin: Origin;
}

/** A lookup sees no more than this many of an atom's latest facts. */
const LATEST = 48;

/** Finds by atom the facts of whichever list was used last. Lists share their tails, so moving it is cheap. */
class Index {
  current: Facts | undefined;
  readonly facts = new Map<Atom, Fact[]>();
  readonly ranges = new Map<Atom, Range[]>();
}

function push<T>(stacks: Map<Atom, T[]>, atom: Atom, item: T): void {
  const stack = stacks.get(atom);
  if (stack) stack.push(item);
  else stacks.set(atom, [item]);
}

/** An immutable list. */
export class Facts {
  readonly #index: Index;
  readonly #parent: Facts | undefined;
  readonly #depth: number;
  readonly #entry: Fact | undefined;

  private constructor(
    parent: Facts | undefined,
    entry: Fact | undefined,
    /** Whether the facts contradict each other, so that no run gets here. */
    readonly impossible: boolean,
  ) {
    this.#index = parent ? parent.#index : new Index();
    this.#parent = parent;
    this.#depth = parent ? parent.#depth + 1 : 0;
    this.#entry = entry;
  }

  static none(): Facts {
    const facts = new Facts(undefined, undefined, false);
    facts.#index.current = facts;
    return facts;
  }

  unreachable(): Facts {
    return this.impossible ? this : new Facts(this, undefined, true);
  }

  /** These facts and `claim >= 0`, with the bound that follows for each of its atoms. */
  assume(claim: Polynomial, origin: Origin): Facts {
    if (this.impossible || claim.isUnwieldy) return this;
    const fact = claim.tightened();
    const { min, max } = this.rangeOf(fact);
    if (max < 0n) return this.unreachable();
    if (fact.isConstant || (min >= 0n && origin === 'incidental')) return this;

    let facts = new Facts(this, { fact, origin }, false);
    if (fact.isUnary) return facts;
    for (const { atoms, coefficient } of fact.terms) {
      if (atoms.length > 1) continue;
      const term = Polynomial.of(atoms[0]).times(coefficient);
      facts = facts.assume(term.plus(max - this.rangeOf(term).max), 'incidental');
    }
    return facts;
  }

  assumeAll(claims: readonly Polynomial[], origin: Origin): Facts {
    return claims.reduce<Facts>((facts, claim) => facts.assume(claim, origin), this);
  }

  rangeOf(value: Polynomial): Range {
    this.#focus();
    return value.range((atom) => this.#rangeOfAtom(atom));
  }

  /** The facts that mention `atom`, the latest first. Of those that differ only in the constant, the strongest. */
  about(atom: Atom, accepts: (fact: Fact) => boolean): Polynomial[] {
    this.#focus();
    const strongest = new Map<string, Polynomial>();
    for (const entry of (this.#index.facts.get(atom) ?? []).slice(-LATEST).reverse()) {
      if (!accepts(entry)) continue;
      const { fact } = entry;
      const rival = strongest.get(fact.shape);
      if (!rival || fact.constant < rival.constant) strongest.set(fact.shape, fact);
    }
    return [...strongest.values()];
  }

  /** The longest list that both extend. */
  commonWith(other: Facts): Facts {
    let a: Facts = this;
    let b = other;
    while (a !== b) {
      if (a.#depth > b.#depth) a = a.#parent ?? b;
      else b = b.#parent ?? a;
    }
    return a;
  }

  /** What was added since `ancestor`, the earliest first. */
  since(ancestor: Facts): Fact[] {
    const added: Fact[] = [];
    for (let link: Facts | undefined = this; link && link !== ancestor; link = link.#parent) {
      if (link.#entry) added.push(link.#entry);
    }
    return added.reverse();
  }

  #rangeOfAtom(atom: Atom): Range {
    return this.#index.ranges.get(atom)?.at(-1) ?? atom.range;
  }

  #focus(): void {
    const index = this.#index;
    const from = index.current;
    if (from === this || from === undefined) return;
    const common = this.commonWith(from);
    for (const { fact } of from.since(common)) {
      for (const atom of fact.atoms) index.facts.get(atom)?.pop();
      if (fact.isUnary) index.ranges.get(fact.terms[0].atoms[0])?.pop();
    }
    for (const entry of this.since(common)) {
      const { fact } = entry;
      for (const atom of fact.atoms) push(index.facts, atom, entry);
      if (!fact.isUnary) continue;
      const [{ atoms, coefficient }] = fact.terms;
      const { min, max } = this.#rangeOfAtom(atoms[0]);
      const range =
        coefficient > 0n
          ? { min: greatest(min, -floorDivide(fact.constant, coefficient)), max }
          : { min, max: least(max, floorDivide(fact.constant, -coefficient)) };
      push(index.ranges, atoms[0], range);
    }
    index.current = this;
  }
}

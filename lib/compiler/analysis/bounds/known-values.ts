// The atoms whose values can be computed just before a loop, and how.

import type { LoopInfo } from '../../tree/ir/nodes';
import { absolute, least } from '../../tree/range';
import { INT } from '../../tree/types';
import { type Atom, operandsOf } from '../logic/atoms';
import type { Formula } from '../logic/formula';
import { type Monomial, Polynomial } from '../logic/polynomial';
import type { Guard, Term } from './results';
import type { Walk } from './walk';

type Combine = (operator: '+' | '-' | '*', left: Term, right: Term) => Term;

const exactly: Combine = (operator, left, right) => ({ kind: 'exact', operator, left, right });
const wrapping: Combine = (operator, left, right) => ({
  kind: 'operation',
  operator,
  type: INT,
  left,
  right,
});
const constant = (value: bigint): Term => ({ kind: 'constant', value });

/** A term repeats what its atom's operands share, so a few steps of a hash can make millions of nodes. */
const LARGEST_TERM = 200;

const hasSmallCoefficients = ({ terms }: Polynomial): boolean =>
  terms.every(({ coefficient }) => absolute(coefficient) <= INT.max);

/** An enclosing loop's counter, which says as much as its number of trips and costs nothing to keep. */
export interface Counter {
  readonly atom: Atom;
  readonly start: Polynomial;
  readonly step: bigint;
}

export class KnownValues {
  /** That of this point's own loop, for the loops inside it. */
  counter: Counter | undefined;
  readonly #sizes = new Map<Atom, number>();
  readonly #holders: Walk['holders'];
  readonly #time: number;
  readonly #around: Walk['loops'];

  /** For the point that the walk has come to. */
  constructor({ holders, clock, loops }: Walk) {
    this.#holders = holders;
    this.#time = clock;
    this.#around = [...loops];
  }

  has(atom: Atom): boolean {
    return this.#sizeOf(atom) <= LARGEST_TERM;
  }

  hasAll(value: Polynomial): boolean {
    return value.atoms.every((atom) => this.has(atom));
  }

  /** Whether a guard here can test `formula`. */
  canTest(formula: Formula): boolean {
    if (!(formula instanceof Polynomial)) return formula.parts.every((part) => this.canTest(part));
    return this.hasAll(formula) && hasSmallCoefficients(formula) && formula.constant >= INT.min;
  }

  /** A test that implies `given`. The loops whose trips it reads are added to `tallied`. */
  guardFor(given: Formula, tallied: Set<LoopInfo>): Guard {
    if (!(given instanceof Polynomial))
      return { kind: given.kind, parts: given.parts.map((part) => this.guardFor(part, tallied)) };
    const formula = this.#byCounters(given);
    const sum = (terms: readonly Monomial[], offset: bigint): Term =>
      this.#sum(terms, offset, exactly, tallied);
    const negated = formula.negated().terms;
    const offset = formula.constant;
    // A constant near the end of the type would overflow any sum that it is in.
    if (absolute(offset) > 1n << 32n)
      return { kind: 'atMost', left: sum(negated, 0n), right: constant(least(offset, INT.max)) };
    const isPositive = ({ coefficient }: Monomial): boolean => coefficient > 0n;
    return {
      kind: 'atMost',
      left: sum(negated.filter(isPositive), -offset),
      right: sum(formula.terms.filter(isPositive), 0n),
    };
  }

  /** The same condition, on the counters of the enclosing loops instead of their trips. */
  #byCounters(given: Polynomial): Polynomial {
    return this.#around.reduceRight((formula, { trips, known: { counter } }) => {
      if (!trips || !counter || !formula.has(trips)) return formula;
      const { slope, rest } = formula.split(trips);
      const moved = Polynomial.of(counter.atom)
        .minus(counter.start)
        .times(counter.step > 0n ? 1n : -1n);
      const changed = slope
        .times(moved)
        .plus(rest.times(absolute(counter.step)))
        .tightened();
      return !changed.has(trips) && !changed.isUnwieldy && this.canTest(changed) ? changed : formula;
    }, given);
  }

  #holderOf(atom: Atom): Term | undefined {
    const holder = this.#holders.get(atom)?.findLast(({ since }) => since <= this.#time);
    return holder && this.#time < holder.until ? holder.term : undefined;
  }

  /** How many atoms its term spells out. Infinity if it cannot be computed here. */
  #sizeOf(atom: Atom): number {
    const size = this.#sizes.get(atom) ?? this.#measure(atom);
    this.#sizes.set(atom, size);
    return size;
  }

  #measure(atom: Atom): number {
    if (atom.kind === 'operation' && atom.operator === 'floorDivide') {
      if (!hasSmallCoefficients(atom.left) || absolute(atom.left.constant) > INT.max) return Infinity;
    }
    if (this.#holderOf(atom) || this.#around.some(({ trips }) => trips === atom)) return 1;
    if (atom.depth === 0) return Infinity;
    return operandsOf(atom)
      .flatMap(({ terms }) => terms.flatMap(({ atoms }) => atoms))
      .reduce((size, operand) => size + this.#sizeOf(operand), 1);
  }

  #sum(terms: readonly Monomial[], offset: bigint, combine: Combine, tallied: Set<LoopInfo>): Term {
    let sum: Term | undefined;
    for (const { atoms, coefficient } of terms) {
      const factors = atoms.map((atom): Term => {
        const operand = this.#term(atom, tallied);
        const mayPassInt = atom.kind !== 'trips' && atom.range.min >= 0n && atom.range.max > INT.max;
        return combine === exactly && mayPassInt ? { kind: 'unsigned', operand } : operand;
      });
      const factor = sum ? absolute(coefficient) : coefficient;
      if (factor !== 1n) factors.push(constant(factor));
      const product = factors.reduce((a, b) => combine('*', a, b));
      sum = sum ? combine(coefficient > 0n ? '+' : '-', sum, product) : product;
    }
    if (sum === undefined) return constant(offset);
    return offset === 0n ? sum : combine('+', sum, constant(offset));
  }

  #term(atom: Atom, tallied: Set<LoopInfo>): Term {
    const held = this.#holderOf(atom);
    if (held) return held;
    const value = (operand: Polynomial, combine = wrapping): Term =>
      this.#sum(operand.terms, operand.constant, combine, tallied);
    switch (atom.kind) {
      case 'trips':
        tallied.add(atom.loop.info);
        return { kind: 'trips', loop: atom.loop.info };
      case 'wrap':
        return { kind: 'wrap', type: atom.type, operand: value(atom.operand) };
      case 'operation': {
        const { operator, type } = atom;
        const left = value(atom.left, operator === 'floorDivide' ? exactly : wrapping);
        return { kind: 'operation', operator, type, left, right: value(atom.right) };
      }
      case 'opaque':
      case 'irregular':
        throw new Error('internal error: a guard needs a value that no variable holds');
    }
  }
}

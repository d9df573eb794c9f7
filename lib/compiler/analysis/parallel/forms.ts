// Affine arithmetic. An integer in a parallel loop is a linear function of the iteration's number and of noise
// symbols, each of which lies between 0 and an extent. The coefficients and the extents are polynomials over terms.

import type { Value } from '../../tree/ir/nodes';
import { integerOf } from '../../tree/ir/values';
import { type Range, within } from '../../tree/range';
import { DOUBLE, INT } from '../../tree/types';
import type { Atom } from '../logic/atoms';
import { Polynomial, ZERO } from '../logic/polynomial';
import { Depth } from './depth';
import { Terms } from './terms';

/** Unless it is said to be exact, it equals its integer only in the bits of that integer's type. */
export interface Form {
  readonly polynomial: Polynomial;
  /** Terms that must hold for that to be so. */
  readonly conditions: readonly Value[];
}

/** An exact form that is not negative. */
export type Fact = Form;

/** No sum of two such numbers wraps. */
const SMALL = 2 ** 61;
const MOST_CONDITIONS = 64;
const MOST_CANDIDATES = 4;

export const plain = (polynomial: Polynomial): Form => ({ polynomial, conditions: [] });

/** A form that rests on all that `sources` rest on. */
export function derived(polynomial: Polynomial, ...sources: readonly Pick<Form, 'conditions'>[]): Form {
  return { polynomial, conditions: [...new Set(sources.flatMap(({ conditions }) => conditions))] };
}

export class Forms {
  readonly terms = new Terms();
  readonly depth = new Depth();
  /** The symbols that stand for quotients, by the keys of their operands. */
  readonly quotients = new Map<string, Polynomial>();
  readonly #atoms = new Map<Value, Atom>();
  readonly #termsOf = new Map<Atom, Value>();
  /** Undefined for a symbol without a bound. */
  readonly #extents = new Map<Atom, Polynomial | undefined>();
  /** Of a symbol that stands for a minimum: the exact polynomials that it does not exceed. */
  readonly #ceilings = new Map<Atom, readonly Polynomial[]>();
  /** The symbols that count the iterations of the parallel loop itself. */
  readonly #iterations = new Set<Atom>();
  #lastId = 0;

  /** An integer term, as an `int`. */
  of(given: Value): Polynomial {
    const term = this.terms.convert(INT, given);
    const known = integerOf(term);
    if (known !== undefined) return Polynomial.of(known);
    const atom = this.#atoms.get(term) ?? this.#atom(term.range);
    this.#atoms.set(term, atom);
    this.#termsOf.set(atom, term);
    return Polynomial.of(atom);
  }

  /** Computes a polynomial without symbols, modulo 2^64. */
  termOf(polynomial: Polynomial): Value {
    const { terms } = this;
    return this.#sum(
      polynomial,
      (number) => terms.integer(number),
      (atom) => this.#termsOf.get(atom) as Value,
    );
  }

  /** At least the size of a polynomial, as a double. Its symbols have bounds. */
  magnitudeOf(polynomial: Polynomial): Value {
    const { terms } = this;
    return this.#sum(
      polynomial,
      (number) => terms.constant(DOUBLE, Math.abs(Number(number))),
      (atom) => terms.magnitude(this.#termsOf.get(atom) ?? this.termOf(this.extentOf(atom) as Polynomial)),
    );
  }

  extreme(operator: 'min' | 'max', a: Polynomial, b: Polynomial): Polynomial {
    const { min, max } = a.minus(b).range();
    if (min >= 0n || max <= 0n) return min >= 0n === (operator === 'max') ? a : b;
    return this.of(this.terms.apply(operator, this.termOf(a), this.termOf(b)));
  }

  /** Truncates. The divisor is positive, or a condition says so. */
  quotient(a: Polynomial, b: Polynomial): Polynomial {
    if (b.isConstant && b.constant === 1n) return a;
    return this.of(this.terms.apply('/', this.termOf(a), this.termOf(b)));
  }

  /** From 0 up to and with `extent`. If that is negative, no run gets to where the symbol is used. */
  symbol(extent: Polynomial | undefined, isIteration = false): Polynomial {
    const clamped = extent && this.extreme('max', extent, ZERO);
    if (clamped?.range().max === 0n && !isIteration) return ZERO;
    const atom = this.#atom({ min: 0n, max: clamped?.range().max ?? 1n << 64n });
    this.#extents.set(atom, extent);
    if (isIteration) this.#iterations.add(atom);
    return Polynomial.of(atom);
  }

  /** Never negative. */
  extentOf(symbol: Atom): Polynomial | undefined {
    const last = this.lastOf(symbol);
    return last && this.extreme('max', last, ZERO);
  }

  /** The extent as it was given. */
  lastOf(symbol: Atom): Polynomial | undefined {
    return this.#extents.get(symbol);
  }

  symbolsOf({ atoms }: Polynomial): Atom[] {
    return atoms.filter((atom) => this.#extents.has(atom));
  }

  isInvariant(polynomial: Polynomial): boolean {
    return this.symbolsOf(polynomial).length === 0;
  }

  isBounded(polynomial: Polynomial): boolean {
    return this.symbolsOf(polynomial).every((symbol) => this.lastOf(symbol));
  }

  /** As what a polynomial gains with each iteration of the parallel loop, and the rest. */
  splitIteration(polynomial: Polynomial): { step: Polynomial; moving: Polynomial; rest: Polynomial } {
    const symbol = polynomial.atoms.find((atom) => this.#iterations.has(atom));
    const { slope, rest } = symbol ? polynomial.split(symbol) : { slope: ZERO, rest: polynomial };
    return { step: slope, moving: polynomial.minus(rest), rest };
  }

  /** The form itself, if it is linear in its symbols and small enough to work with. */
  checked(form: Form): Form | undefined {
    const { polynomial, conditions } = form;
    const isLinear = polynomial.terms.every(
      ({ atoms }) => atoms.filter((atom) => this.#extents.has(atom)).length <= 1,
    );
    return isLinear && !polynomial.isUnwieldy && conditions.length <= MOST_CONDITIONS ? form : undefined;
  }

  /** Over all values of its symbols, which have bounds. */
  greatest(polynomial: Polynomial): Polynomial {
    let greatest = polynomial;
    for (const symbol of this.symbolsOf(polynomial)) {
      const { slope, rest } = greatest.split(symbol);
      greatest = rest.plus(this.extreme('max', slope, ZERO).times(this.extentOf(symbol) as Polynomial));
    }
    return greatest;
  }

  least(polynomial: Polynomial): Polynomial {
    return this.greatest(polynomial.negated()).negated();
  }

  /** What makes a bounded polynomial's own arithmetic, and that of `least` and `greatest`, free of wrapping. */
  small(polynomial: Polynomial): Value[] {
    const { terms } = this;
    if (within(polynomial.range(), { min: -BigInt(SMALL), max: BigInt(SMALL) })) return [];
    return [terms.compare(this.magnitudeOf(polynomial), '<', terms.constant(DOUBLE, SMALL))];
  }

  /** The conditions under which a small polynomial is never negative. */
  natural(polynomial: Polynomial): Value[] {
    const { terms } = this;
    if (polynomial.range().min >= 0n) return [];
    return [terms.compare(terms.integer(0n), '<=', this.termOf(this.least(polynomial)))];
  }

  /** The form as an exact one, for an integer whose type has this range. */
  exact(form: Form, type: Range): Form | undefined {
    const { polynomial } = form;
    if (!this.isBounded(polynomial)) return undefined;
    const conditions = this.small(polynomial);
    if (type.min > -SMALL) conditions.push(...this.natural(polynomial.minus(type.min)));
    if (type.max < SMALL) conditions.push(...this.natural(polynomial.negated().plus(type.max)));
    return this.checked(derived(polynomial, form, { conditions }));
  }

  between(least: Polynomial, greatest: Polynomial): Polynomial {
    return least.plus(this.symbol(greatest.minus(least)));
  }

  /** A form for any one of some exact forms, or for their minimum or maximum. */
  hull(forms: readonly Form[], operator?: 'min' | 'max'): Form | undefined {
    const polynomials = forms.map(({ polynomial }) => polynomial);
    if (polynomials.every(({ key }) => key === polynomials[0].key)) return derived(polynomials[0], ...forms);
    if (!polynomials.every((polynomial) => this.isBounded(polynomial))) return undefined;
    // What all have in common keeps its tie to the iteration.
    const movings = polynomials.map((polynomial) => this.splitIteration(polynomial).moving);
    const common = movings.every(({ key }) => key === movings[0].key) ? movings[0] : ZERO;
    const rests = polynomials.map((polynomial) => polynomial.minus(common));
    const least = rests.map((it) => this.least(it)).reduce((a, b) => this.extreme(operator ?? 'min', a, b));
    const greatest = rests
      .map((it) => this.greatest(it))
      .reduce((a, b) => this.extreme(operator ?? 'max', a, b));
    const symbol = this.symbol(greatest.minus(least));
    const offset = common.plus(least);
    if (operator === 'min' && symbol.soleAtom)
      this.#ceilings.set(
        symbol.soleAtom,
        polynomials.map((polynomial) => polynomial.minus(offset)),
      );
    return this.checked(derived(offset.plus(symbol), ...forms));
  }

  /** Polynomials that are each at least this one: with one operand in the place of each minimum. */
  ceilingsOf(polynomial: Polynomial): Polynomial[] {
    for (const symbol of polynomial.atoms) {
      const ceilings = this.#ceilings.get(symbol);
      const { slope, rest } = polynomial.split(symbol);
      if (ceilings === undefined || slope.range().min < 0n) continue;
      const candidates = ceilings.flatMap((it) => this.ceilingsOf(rest.plus(slope.times(it))));
      return candidates.slice(0, MOST_CANDIDATES);
    }
    return [polynomial];
  }

  /** The least upper bound that is known of a bounded polynomial. */
  upperBound(polynomial: Polynomial): Form {
    const ceilings = this.ceilingsOf(polynomial);
    return {
      polynomial: ceilings.map((it) => this.greatest(it)).reduce((a, b) => this.extreme('min', a, b)),
      conditions: ceilings.flatMap((it) => this.small(it)),
    };
  }

  /**
   * Where a fact bounds a sum of symbols, and the form holds a multiple of that sum, puts one symbol in its place.
   * A tile's corner plus a position in the tile then stays inside the row.
   */
  tightened(form: Form, fact: Fact): Form {
    const symbols = this.symbolsOf(fact.polynomial);
    const slopeIn = (polynomial: Polynomial, symbol: Atom): Polynomial => polynomial.split(symbol).slope;
    const isShared = (symbol: Atom): boolean => form.polynomial.has(symbol) && !this.#iterations.has(symbol);
    // Atoms are in order, the innermost first.
    if (symbols.length === 0 || !symbols.every(isShared)) return form;
    const pivot = slopeIn(fact.polynomial, symbols[0]);
    if (!pivot.isConstant) return form;
    const unit = pivot.constant < 0n ? -pivot.constant : pivot.constant;
    const bound = symbols.reduce((rest, symbol) => rest.split(symbol).rest, fact.polynomial);
    const sum = dividedExactly(bound.minus(fact.polynomial), unit);
    if (sum === undefined) return form;
    const factor = slopeIn(form.polynomial, symbols[0]).times(pivot.constant < 0n ? 1n : -1n);
    const rest = form.polynomial.minus(factor.times(sum));
    if (symbols.some((symbol) => rest.has(symbol))) return form;
    // For a negative bound the truncated quotient is the greater, and so still a bound.
    const greatest = this.extreme('min', this.greatest(sum), this.quotient(bound, Polynomial.of(unit)));
    const polynomial = rest.plus(factor.times(this.between(this.least(sum), greatest)));
    return this.checked(derived(polynomial, form, fact, { conditions: this.small(fact.polynomial) })) ?? form;
  }

  #atom(range: Range): Atom {
    const id = ++this.#lastId;
    return { kind: 'opaque', id, rank: id, depth: 0, range };
  }

  #sum(
    { terms, constant }: Polynomial,
    numberOf: (number: bigint) => Value,
    factorOf: (atom: Atom) => Value,
  ): Value {
    const parts = terms.map(({ atoms, coefficient }) =>
      [...atoms.map(factorOf), ...(coefficient === 1n ? [] : [numberOf(coefficient)])].reduce((a, b) =>
        this.terms.apply('*', a, b),
      ),
    );
    if (constant !== 0n || parts.length === 0) parts.push(numberOf(constant));
    return parts.reduce((a, b) => this.terms.apply('+', a, b));
  }
}

/** The monomials whose coefficient is a multiple of `divisor`, divided by it. */
export function dividedPart({ terms, constant }: Polynomial, divisor: bigint): Polynomial {
  let sum = Polynomial.of(constant % divisor === 0n ? constant / divisor : 0n);
  for (const { atoms, coefficient } of terms) {
    if (coefficient % divisor !== 0n) continue;
    sum = sum.plus(
      atoms.reduce((it, atom) => it.times(Polynomial.of(atom)), Polynomial.of(coefficient / divisor)),
    );
  }
  return sum;
}

function dividedExactly(polynomial: Polynomial, divisor: bigint): Polynomial | undefined {
  const part = dividedPart(polynomial, divisor);
  return part.times(divisor).key === polynomial.key ? part : undefined;
}

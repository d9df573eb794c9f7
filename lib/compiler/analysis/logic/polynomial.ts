// Polynomials over atoms, with coefficients that are mathematical integers: nothing here wraps.

import { absolute, floorDivide, point, product, type Range } from '../../tree/range';
import type { Atom } from './atoms';

export interface Monomial {
  /** Never empty. The innermost atom comes first, and a square lists its atom twice. */
  readonly atoms: readonly Atom[];
  readonly coefficient: bigint;
}

/** Puts first the atom that is defined latest, which is the one to eliminate first. */
const compareAtoms = (a: Atom, b: Atom): number => b.rank - a.rank || b.id - a.id;

export function compareMonomials({ atoms: a }: Monomial, { atoms: b }: Monomial): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] !== b[i]) return compareAtoms(a[i], b[i]);
  }
  return b.length - a.length;
}

export function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? absolute(a) : gcd(b, a % b);
}

/** The sum of two lists of terms, each of which is in order. */
function added(a: readonly Monomial[], b: readonly Monomial[]): Monomial[] {
  const sum: Monomial[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const order = i === a.length ? 1 : j === b.length ? -1 : compareMonomials(a[i], b[j]);
    if (order !== 0) {
      sum.push(order < 0 ? a[i++] : b[j++]);
      continue;
    }
    const { atoms } = a[i];
    const coefficient = a[i++].coefficient + b[j++].coefficient;
    if (coefficient !== 0n) sum.push({ atoms, coefficient });
  }
  return sum;
}

const LARGEST_CONSTANT = 1n << 200n;
const LARGEST_COEFFICIENT = 1n << 128n;

export class Polynomial {
  #shape: string | undefined;
  #atoms: readonly Atom[] | undefined;

  private constructor(
    readonly terms: readonly Monomial[],
    readonly constant: bigint,
  ) {}

  static of(value: bigint | Atom): Polynomial {
    return typeof value === 'bigint'
      ? new Polynomial([], value)
      : new Polynomial([{ atoms: [value], coefficient: 1n }], 0n);
  }

  static #sum(terms: Monomial[], constant: bigint): Polynomial {
    if (terms.length === 0) return new Polynomial(terms, constant);
    const merged: Monomial[] = [];
    for (const term of terms.sort(compareMonomials)) {
      const last = merged.at(-1);
      if (last && compareMonomials(last, term) === 0) {
        merged[merged.length - 1] = { atoms: last.atoms, coefficient: last.coefficient + term.coefficient };
      } else {
        merged.push(term);
      }
    }
    return new Polynomial(
      merged.filter(({ coefficient }) => coefficient !== 0n),
      constant,
    );
  }

  /** Equal for polynomials that differ only in their constant. */
  get shape(): string {
    if (this.#shape === undefined) {
      this.#shape = '';
      for (const { atoms, coefficient } of this.terms) {
        this.#shape += ` ${coefficient}`;
        for (const { id } of atoms) this.#shape += `*${id}`;
      }
    }
    return this.#shape;
  }

  get key(): string {
    return `${this.shape} ${this.constant}`;
  }

  get isConstant(): boolean {
    return this.terms.length === 0;
  }

  /** Each atom once, the innermost first. */
  get atoms(): readonly Atom[] {
    // The terms of a linear polynomial are in that order already.
    this.#atoms ??= this.terms.every(({ atoms }) => atoms.length === 1)
      ? this.terms.map(({ atoms }) => atoms[0])
      : [...new Set(this.terms.flatMap(({ atoms }) => atoms))].sort(compareAtoms);
    return this.#atoms;
  }

  /** The atom, if the polynomial is nothing else. */
  get soleAtom(): Atom | undefined {
    return this.isUnary && this.constant === 0n && this.terms[0].coefficient === 1n
      ? this.terms[0].atoms[0]
      : undefined;
  }

  /** Whether it is linear in one atom and has no other. */
  get isUnary(): boolean {
    return this.terms.length === 1 && this.terms[0].atoms.length === 1;
  }

  has(atom: Atom): boolean {
    return this.terms.some(({ atoms }) => atoms.includes(atom));
  }

  plus(other: Polynomial | bigint): Polynomial {
    if (typeof other === 'bigint')
      return other === 0n ? this : new Polynomial(this.terms, this.constant + other);
    if (other.isConstant) return this.plus(other.constant);
    if (this.isConstant) return other.plus(this.constant);
    return new Polynomial(added(this.terms, other.terms), this.constant + other.constant);
  }

  minus(other: Polynomial | bigint): Polynomial {
    return this.plus(typeof other === 'bigint' ? -other : other.negated());
  }

  negated(): Polynomial {
    return this.times(-1n);
  }

  times(other: Polynomial | bigint): Polynomial {
    if (typeof other === 'bigint') {
      if (other === 1n) return this;
      const terms = other === 0n ? [] : this.terms;
      return new Polynomial(
        terms.map(({ atoms, coefficient }) => ({ atoms, coefficient: coefficient * other })),
        this.constant * other,
      );
    }
    if (other.isConstant) return this.times(other.constant);
    if (this.isConstant) return other.times(this.constant);
    const terms = [...this.times(other.constant).terms, ...other.times(this.constant).terms];
    for (const a of this.terms) {
      for (const b of other.terms) {
        const atoms = [...a.atoms, ...b.atoms].sort(compareAtoms);
        terms.push({ atoms, coefficient: a.coefficient * b.coefficient });
      }
    }
    return Polynomial.#sum(terms, this.constant * other.constant);
  }

  /** As `slope * atom + rest`. Only the slope can hold the atom again. */
  split(atom: Atom): { slope: Polynomial; rest: Polynomial } {
    const slope: Monomial[] = [];
    const rest: Monomial[] = [];
    let constantSlope = 0n;
    for (const term of this.terms) {
      const at = term.atoms.indexOf(atom);
      if (at < 0) rest.push(term);
      else if (term.atoms.length === 1) constantSlope = term.coefficient;
      else slope.push({ atoms: term.atoms.filter((_, i) => i !== at), coefficient: term.coefficient });
    }
    return { slope: Polynomial.#sum(slope, constantSlope), rest: new Polynomial(rest, this.constant) };
  }

  substitute(replace: (atom: Atom) => Polynomial | undefined): Polynomial {
    let sum = Polynomial.of(this.constant);
    for (const { atoms, coefficient } of this.terms) {
      const factors = atoms.map((atom) => replace(atom) ?? Polynomial.of(atom));
      sum = sum.plus(factors.reduce((a, b) => a.times(b), Polynomial.of(coefficient)));
    }
    return sum;
  }

  /** The smallest polynomial that is not negative for exactly the same integers. */
  tightened(): Polynomial {
    let divisor = 0n;
    for (const { coefficient } of this.terms) {
      if (coefficient === 1n || coefficient === -1n) return this;
      divisor = gcd(divisor, coefficient);
    }
    if (divisor <= 1n) return this;
    return new Polynomial(
      this.terms.map(({ atoms, coefficient }) => ({ atoms, coefficient: coefficient / divisor })),
      floorDivide(this.constant, divisor),
    );
  }

  /** By interval arithmetic, from the range of each atom. */
  range(rangeOf: (atom: Atom) => Range = (atom) => atom.range): Range {
    let min = this.constant;
    let max = this.constant;
    for (const { atoms, coefficient } of this.terms) {
      let range = rangeOf(atoms[0]);
      for (let i = 1; i < atoms.length; i++) range = product(range, rangeOf(atoms[i]));
      min += coefficient * (coefficient > 0n ? range.min : range.max);
      max += coefficient * (coefficient > 0n ? range.max : range.min);
    }
    return this.isConstant ? point(min) : { min, max };
  }

  /** Whether it is too large to be worth reasoning about. */
  get isUnwieldy(): boolean {
    return (
      this.terms.length > 16 ||
      absolute(this.constant) > LARGEST_CONSTANT ||
      this.terms.some(
        ({ atoms, coefficient }) => atoms.length > 5 || absolute(coefficient) > LARGEST_COEFFICIENT,
      )
    );
  }
}

export const ZERO: Polynomial = Polynomial.of(0n);

/** Polynomials that are all at least zero exactly if `value` lies in `range`. */
export const inside = (value: Polynomial, range: Range): Polynomial[] => [
  value.minus(range.min),
  value.negated().plus(range.max),
];

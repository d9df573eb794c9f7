// Atoms: the unknown integers that polynomials are made of. Each names one value of one run, like a variable in
// SSA form. Inside a loop that is its value in the current iteration, and after the loop in the last.

import type { Loop, Value, Variable } from '../../tree/ir/nodes';
import type { Arithmetic } from '../../tree/ir/operators';
import { binaryRange, extremeRange, floorDivide, overlap, type Range, wrapped } from '../../tree/range';
import type { IntegerType } from '../../tree/types';
import { Polynomial } from './polynomial';

export type Atom = Definition & {
  readonly id: number;
  /** The id of the latest atom without operands that its value depends on. */
  readonly rank: number;
  /** How many wraps and operations deep it is. */
  readonly depth: number;
  /** Holds everywhere. */
  readonly range: Range;
};

export type Definition =
  /** `source` is where the value comes from, for explanations. */
  | { readonly kind: 'opaque'; readonly source?: Value; readonly choice?: Choice }
  /** A variable at the head of a loop that changes it by no fixed step. */
  | { readonly kind: 'irregular'; readonly variable: Variable }
  /** How many iterations of the loop are complete. */
  | { readonly kind: 'trips'; readonly loop: Loop }
  | { readonly kind: 'wrap'; readonly type: IntegerType; readonly operand: Polynomial }
  | Operation;

export type Operator = Arithmetic | 'min' | 'max' | 'floorDivide';

/** Its operands lie in its type. It is defined for all of them: a divisor of zero counts as one. */
export interface Operation {
  readonly kind: 'operation';
  readonly operator: Operator;
  readonly type: IntegerType;
  readonly left: Polynomial;
  readonly right: Polynomial;
}

/** One of the arms was taken: its facts hold, and the atoms have its values. */
export type Choice = readonly {
  readonly facts: readonly Polynomial[];
  readonly values: ReadonlyMap<Atom, Polynomial>;
}[];

/** No machine completes more iterations of one loop. */
const TRIPS: Range = { min: 0n, max: 1n << 100n };

/** A value that is defined through more operations than this is treated as unknown, which bounds recursion. */
const DEEPEST = 12;

export function operandsOf(definition: Definition): readonly Polynomial[] {
  if (definition.kind === 'wrap') return [definition.operand];
  return definition.kind === 'operation' ? [definition.left, definition.right] : [];
}

export function operationRange({ operator, type }: Operation, left: Range, right: Range): Range {
  if (operator === 'floorDivide')
    return { min: floorDivide(left.min, right.min), max: floorDivide(left.max, right.min) };
  const [a, b] = [left, right].map((range) => {
    const known = overlap(range, type);
    return known.min <= known.max ? known : type;
  });
  if (operator === 'min' || operator === 'max') return extremeRange(operator, a, b);
  // A shift count may be of either signedness.
  return binaryRange(operator, type, a, operator === '<<' || operator === '>>' ? right : b);
}

/** Makes atoms. The same wrap or operation always gives the same atom. */
export class Atoms {
  #count = 0;
  readonly #known = new Map<string, Atom>();

  opaque(range: Range, source?: Value, choice?: Choice): Atom {
    return this.#make({ kind: 'opaque', ...(source && { source }), ...(choice && { choice }) }, range);
  }

  irregular(range: Range, variable: Variable): Atom {
    return this.#make({ kind: 'irregular', variable }, range);
  }

  trips(loop: Loop): Atom {
    return this.#make({ kind: 'trips', loop }, TRIPS);
  }

  wrap(operand: Polynomial, type: IntegerType): Atom {
    return this.#intern(
      wrapKey(operand, type),
      { kind: 'wrap', type, operand },
      wrapped(operand.range(), type),
    );
  }

  /** The wrap of `operand`, if something has needed it so far. */
  knownWrap(operand: Polynomial, type: IntegerType): Atom | undefined {
    return this.#known.get(wrapKey(operand, type));
  }

  operation(operation: Operation): Atom {
    const { operator, type, left, right } = operation;
    return this.#intern(
      `${operator} ${type.bits} ${type.signed} (${left.key}) (${right.key})`,
      operation,
      operationRange(operation, left.range(), right.range()),
    );
  }

  #intern(key: string, definition: Definition, range: Range): Atom {
    let atom = this.#known.get(key);
    if (atom === undefined) {
      atom = this.#make(definition, range);
      if (atom.depth > DEEPEST) return this.opaque(range);
      this.#known.set(key, atom);
    }
    return atom;
  }

  #make(definition: Definition, range: Range): Atom {
    const id = ++this.#count;
    const operands = operandsOf(definition);
    let rank = operands.length === 0 ? id : 0;
    let depth = operands.length === 0 ? 0 : 1;
    for (const { atoms } of operands) {
      for (const inner of atoms) {
        rank = Math.max(rank, inner.rank);
        depth = Math.max(depth, inner.depth + 1);
      }
    }
    // With the spread last, V8 gives all atoms of one kind the same hidden class.
    return { id, rank, depth, range: { min: range.min, max: range.max }, ...definition };
  }
}

const wrapKey = (operand: Polynomial, type: IntegerType): string =>
  `wrap ${type.bits} ${type.signed} (${operand.key})`;

/** A polynomial with the same low `bits` bits, without the wraps that cannot affect those. */
export function unwrapped(value: Polynomial, bits: number, depth = 3): Polynomial {
  const isIdle = (atom: Atom): boolean => atom.kind === 'wrap' && atom.type.bits >= bits;
  if (depth === 0 || !value.atoms.some(isIdle)) return value;
  const opened = value.substitute((atom) =>
    atom.kind === 'wrap' && isIdle(atom) ? atom.operand : undefined,
  );
  return opened.isUnwieldy ? value : unwrapped(opened, bits, depth - 1);
}

/** What is known of the value of min or max, case by case. */
export function choiceOf(atom: Atom): Choice | undefined {
  if (atom.kind === 'opaque') return atom.choice;
  if (atom.kind !== 'operation' || (atom.operator !== 'min' && atom.operator !== 'max')) return undefined;
  const { left, right } = atom;
  const leftWins = atom.operator === 'max' ? left.minus(right) : right.minus(left);
  return [
    { facts: [leftWins], values: new Map([[atom, left]]) },
    { facts: [Polynomial.of(-1n).minus(leftWins)], values: new Map([[atom, right]]) },
  ];
}

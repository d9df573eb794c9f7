// The values at the start of any one iteration.

import type { Value, Variable } from '../../tree/ir/nodes';
import { isArithmetic } from '../../tree/ir/operators';
import type { IntegerType } from '../../tree/types';
import { comparedIn } from '../addressing';
import { stepOf } from '../linear-forms';
import type { Atom } from '../logic/atoms';
import { Polynomial } from '../logic/polynomial';
import { exact, ringOperation } from './arithmetic';
import { polynomialOf } from './values';
import type { OpenLoop, Walk } from './walk';

/** A variable that the loop changes. */
export interface Changing {
  readonly variable: Variable;
  /** Among the loop's variables. */
  readonly position: number;
  readonly type: IntegerType;
  /** Its exact value before the loop. */
  readonly start: Polynomial;
  /** `start + step * trips` for a counter, else an atom of its own. */
  readonly value: Polynomial;
  /** What a counter gains in each iteration. */
  readonly step: Polynomial | undefined;
  /** Whether a way out of the loop depends on it. */
  readonly decidesExit: boolean;
}

const DEEPEST = 6;

export class LoopHead {
  readonly trips: Atom;
  readonly changing = new Map<Value, Changing>();

  /** `isCounter` says whether the variable at this position may still be taken for a counter. */
  constructor(
    private readonly walk: Walk,
    private readonly open: OpenLoop,
    isCounter: (position: number) => boolean,
  ) {
    const { loop, shape } = open;
    const tested = new Set(shape.exits.flatMap(({ condition }) => comparedIn(condition)));
    const found = loop.variables.flatMap((variable, position) => {
      if (!walk.tracks(variable)) return [];
      const type = variable.type as IntegerType;
      const start = exact(walk, polynomialOf(walk, loop.initial[position]), type);
      const [decidesExit, step] = [
        tested.has(variable),
        isCounter(position) ? this.#stepOf(position) : undefined,
      ];
      // `trips * step < n` would not bound the trips by a polynomial, whereas `i < n` does bound i.
      return {
        variable,
        position,
        type,
        start,
        decidesExit,
        step: step?.isConstant || !decidesExit ? step : undefined,
      };
    });
    this.trips = walk.atoms.trips(loop);
    for (const parts of found) {
      const { variable, start, step } = parts;
      const value = step
        ? start.plus(step.times(Polynomial.of(this.trips)))
        : Polynomial.of(walk.atoms.irregular(variable.range, variable));
      this.changing.set(variable, { ...parts, value });
    }
  }

  /** `value` after `trips` iterations, where `current` gives the variables that are no counters. */
  at(value: Polynomial, trips: Polynomial, current: (changing: Changing) => Polynomial): Polynomial {
    return value.substitute((atom) => {
      if (atom === this.trips) return trips;
      const changing = this.#changingOf(atom);
      return changing && current(changing);
    });
  }

  varies(value: Polynomial): boolean {
    return value.atoms.some((atom) => atom === this.trips || this.#changingOf(atom) !== undefined);
  }

  /** Whether `value` depends on a variable that is no counter. */
  isIrregular(value: Polynomial): boolean {
    return value.atoms.some((atom) => this.#changingOf(atom) !== undefined);
  }

  /**
   * A guess at `value` in the iteration that begins, if what varies in it is a polynomial. If it `looksBack`, at
   * `value` in the iteration that has just ended.
   */
  guess(value: Value, looksBack = false, depth = DEEPEST): Polynomial | undefined {
    const { walk } = this;
    const { loop } = this.open;
    if (value.type.kind !== 'integer') return undefined;
    if (!walk.task.definitions.isInside(value, loop))
      return value.kind === 'constant' || walk.tracks(value) ? polynomialOf(walk, value) : undefined;
    const handedTo = looksBack ? loop.variables[loop.body.end.values.indexOf(value)] : undefined;
    if (handedTo) return this.changing.get(handedTo)?.value;
    if (value.kind !== 'operation') {
      const changing = this.changing.get(value);
      return looksBack ? changing?.step && changing.value.minus(changing.step) : changing?.value;
    }
    const { operator, operands, type } = value;
    if (depth === 0 || !(isArithmetic(operator) || operator === 'convert')) return undefined;
    const [left, right] = operands.map((operand) => this.guess(operand, looksBack, depth - 1));
    if (operator === 'convert') return left;
    const result = left && right && ringOperation(operator, type as IntegerType, left, right);
    return result?.isUnwieldy ? undefined : result;
  }

  /** The exact value if it is the same in every iteration. */
  settled(value: Polynomial, type: IntegerType): Polynomial {
    return this.varies(value) ? value : exact(this.walk, value, type);
  }

  #changingOf(atom: Atom): Changing | undefined {
    const changing = atom.kind === 'irregular' ? this.changing.get(atom.variable) : undefined;
    return changing && !changing.step && changing.value.soleAtom === atom ? changing : undefined;
  }

  #stepOf(position: number): Polynomial | undefined {
    const { walk } = this;
    const form = stepOf(walk.task.definitions, this.open.loop, position);
    if (form === undefined) return undefined;
    let step = Polynomial.of(form.constant);
    for (const [term, factor] of form.terms) step = step.plus(polynomialOf(walk, term).times(factor));
    return step;
  }
}

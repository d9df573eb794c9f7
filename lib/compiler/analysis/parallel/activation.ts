// One run of a procedure within an iteration of a parallel loop: what its values are, as terms and as forms.

import type { Counted, Loop, Operation, Procedure, Value } from '../../tree/ir/nodes';
import { isSpeculatable } from '../../tree/ir/operators';
import { direct } from '../../tree/ir/references';
import { INT, type IntegerType, rowOf, shapeOf } from '../../tree/types';
import { type Definitions, definitionsOf } from '../definitions';
import { Polynomial } from '../logic/polynomial';
import type { Target } from './addresses';
import { formOfOperation } from './arithmetic';
import { derived, type Form, type Forms, plain } from './forms';

/** What a parameter stands for. */
export interface Argument {
  readonly caller: Activation;
  readonly value: Value;
}

/** An integer of which nothing else is known is worth a symbol only if its range is narrower than this. */
const WIDEST_RANGE = 1n << 24n;
/** Bounds the recursion through long chains of operations. */
const DEEPEST = 200;
const GUARDED_OPERATORS: readonly string[] = ['/', '%', 'field', 'stringLength'];

export class Activation {
  readonly definitions: Definitions;
  /** What is known of the variables that no formula gives, as far as the walk has come. */
  readonly integers = new Map<Value, Form | undefined>();
  readonly addresses = new Map<Value, readonly Target[]>();
  readonly args = new Map<Value, Argument>();
  /** While a loop's count is being worked out, a symbol without a bound is taken not to wrap. */
  isGuessing = false;
  readonly #terms = new Map<Value, Value | undefined>();
  readonly #forms = new Map<Value, Form | undefined>();
  #depth = 0;

  /** Only the procedure that holds the parallel loop has a `loop`. */
  constructor(
    readonly forms: Forms,
    readonly procedure: Procedure,
    readonly loop?: Loop,
  ) {
    this.definitions = definitionsOf(procedure.body);
  }

  bindTerm(parameter: Value, term: Value): void {
    this.#terms.set(parameter, term);
  }

  /** Gives a loop's variables other forms. */
  rebind(loop: Loop | Counted, forms: readonly (Form | undefined)[]): void {
    for (const value of this.#forms.keys())
      if (this.definitions.isInside(value, loop)) this.#forms.delete(value);
    for (const [i, variable] of loop.variables.entries()) this.integers.set(variable, forms[i]);
  }

  /** Undefined unless the value is the same in every iteration, and can be computed before the first. */
  termOf(value: Value): Value | undefined {
    const term = this.#remembered(this.#terms, value, () => this.#findTerm(value));
    if (this.loop === undefined || this.definitions.isInside(value, this.loop)) return term;
    this.#terms.set(value, term ?? value);
    this.forms.terms.available.set(term ?? value, value);
    return term ?? value;
  }

  formOf(value: Value): Form | undefined {
    if (value.type.kind !== 'integer') return undefined;
    return this.#remembered(this.#forms, value, () => this.#findForm(value) ?? this.#opaque(value));
  }

  exactFormOf(value: Value): Form | undefined {
    const { forms } = this;
    const form = this.formOf(value);
    if (form === undefined || (this.isGuessing && !forms.isBounded(form.polynomial))) return form;
    const type = value.type as IntegerType;
    // A narrow term may well have wrapped, and is known all the same.
    const term = type.bits < 64 && this.termOf(value);
    const known = term ? plain(forms.of(term)) : form;
    return forms.exact(known, type);
  }

  lengthOf(array: Value, dimension: number): Form | undefined {
    return this.forms.depth.deeper(() => this.#findLength(array, dimension));
  }

  #findLength(array: Value, dimension: number): Form | undefined {
    const fixed = shapeOf(array.type)[dimension];
    if (fixed !== undefined) return plain(Polynomial.of(BigInt(fixed)));
    const argument = this.args.get(array);
    if (argument) return argument.caller.lengthOf(argument.value, dimension);
    const statement = this.definitions.statementOf(array);
    const term = this.termOf(array);
    if (statement?.kind === 'allocate' && statement.sizes && !term)
      return this.formOf(statement.sizes[dimension]);
    if (array.kind === 'operation') {
      const { operator, operands } = array;
      const [whole] = operands;
      const isRow =
        operator === 'element' && whole.type.kind === 'array' && rowOf(whole.type).kind === 'array';
      if (operator === 'sized')
        return array.detail === dimension ? this.formOf(operands[1]) : this.lengthOf(whole, dimension);
      if (isRow) return this.lengthOf(whole, dimension + 1);
      if (operator === 'reshape' || (operator === 'slice' && dimension > 0))
        return this.lengthOf(whole, dimension);
      const [start, end] = operator === 'slice' ? operands.slice(1).map((it) => this.formOf(it)) : [];
      if (start && end) return derived(end.polynomial.minus(start.polynomial), start, end);
    }
    const { forms } = this;
    const length =
      term && forms.terms.operation({ operator: 'length', type: INT, operands: [term], detail: dimension });
    return length && plain(forms.of(length));
  }

  #remembered<Result>(
    known: Map<Value, Result | undefined>,
    value: Value,
    find: () => Result | undefined,
  ): Result | undefined {
    if (known.has(value) || this.#depth >= DEEPEST) return known.get(value);
    this.#depth++;
    const result = this.forms.depth.deeper(find);
    this.#depth--;
    known.set(value, result);
    return result;
  }

  #termsOf(values: readonly Value[]): Value[] | undefined {
    const terms = values.map((value) => this.termOf(value));
    return terms.every((term) => term !== undefined) ? terms : undefined;
  }

  #findTerm(value: Value): Value | undefined {
    const { terms } = this.forms;
    if (value.kind === 'constant') return terms.constant(value.type, value.value);
    const isBefore = this.loop !== undefined && !this.definitions.isInside(value, this.loop);
    if (value.kind === 'operation') {
      const operands = isBefore || isComputable(value) ? this.#termsOf(value.operands) : undefined;
      return operands && terms.operation({ ...value, operands });
    }
    const argument = this.args.get(value);
    if (argument) return argument.caller.termOf(argument.value);
    const statement = isBefore ? undefined : this.definitions.statementOf(value);
    if (statement?.kind !== 'load' || statement.place.operator === 'word') return undefined;
    const place = direct(statement.place);
    const operands = this.#termsOf(place.operands);
    return operands && terms.load({ ...place, operands }, value);
  }

  #findForm(value: Value): Form | undefined {
    if (value.kind === 'operation') return formOfOperation(this, value);
    const argument = this.args.get(value);
    return argument ? argument.caller.formOf(argument.value) : this.integers.get(value);
  }

  #opaque(value: Value): Form | undefined {
    const { forms } = this;
    const term = this.termOf(value);
    if (term) return plain(forms.of(term));
    const { min, max } = value.range;
    const isNarrow = max - min < WIDEST_RANGE && max < WIDEST_RANGE ** 2n && min > -(WIDEST_RANGE ** 2n);
    return isNarrow ? plain(forms.between(Polynomial.of(min), Polynomial.of(max))) : undefined;
  }
}

/** Whether it can be computed anywhere, if need be after a test for zero or null. */
const isComputable = (operation: Operation): boolean =>
  isSpeculatable(operation) || GUARDED_OPERATORS.includes(operation.operator);

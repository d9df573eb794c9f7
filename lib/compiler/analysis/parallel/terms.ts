// Terms: values that are the same in every iteration of a parallel loop, and can be computed before it. They are
// operations and loads that belong to no body. Equal ones are one object.

import type { Expression, Place, Value } from '../../tree/ir/nodes';
import type { Operator, Relation } from '../../tree/ir/operators';
import { newConstant, newOperation, newVariable, rangeOf } from '../../tree/ir/values';
import { BOOL, DOUBLE, INT, sameType, type Type, typeName } from '../../tree/types';

export class Terms {
  /** The value from before the loop that a term stands for, if there is one. */
  readonly available = new Map<Value, Value>();
  /** Where each load reads. The dependence test shows that the loop does not write there. */
  readonly loads = new Map<Value, Place>();
  readonly #known = new Map<string, Value>();
  readonly #numbers = new Map<unknown, number>();

  constant(type: Type, value: bigint | number | boolean | string | null): Value {
    return this.#intern(`${typeName(type)} ${typeof value} ${value}`, () => newConstant(type, value));
  }

  integer(value: bigint): Value {
    return this.constant(INT, BigInt.asIntN(64, value));
  }

  operation(expression: Expression): Value {
    const range = rangeOf(expression);
    if (expression.type.kind === 'integer' && range.min === range.max)
      return this.constant(expression.type, range.min);
    return this.#intern(this.#keyOf(expression), () => newOperation(expression, range));
  }

  load(place: Place, variable: Value & { readonly name: string }): Value {
    const term = this.#intern(`load ${this.#keyOf(place)}`, () => newVariable(variable, 'field'));
    this.loads.set(term, place);
    return term;
  }

  apply(operator: Operator, ...operands: Value[]): Value {
    return this.operation({ operator, type: operands[0].type, operands });
  }

  convert(type: Type, value: Value): Value {
    return sameType(type, value.type)
      ? value
      : this.operation({ operator: 'convert', type, operands: [value] });
  }

  compare(left: Value, operator: Relation, right: Value): Value {
    return this.operation({ operator, type: BOOL, operands: [left, right] });
  }

  /** As a double, in which no sum or product wraps. */
  magnitude(value: Value): Value {
    const real = this.convert(DOUBLE, value);
    return value.range.min >= 0n ? real : this.apply('abs', real);
  }

  #keyOf({ operator, type, operands, detail }: Expression): string {
    if (!this.#numbers.has(detail)) this.#numbers.set(detail, this.#numbers.size);
    return `${operator} ${typeName(type)} ${this.#numbers.get(detail)} ${operands.map(({ id }) => id)}`;
  }

  #intern(key: string, make: () => Value): Value {
    const term = this.#known.get(key) ?? make();
    this.#known.set(key, term);
    return term;
  }
}

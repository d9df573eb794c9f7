// Text that is equal exactly for expressions that are equal.

import type { Constant, Expression } from '../../tree/ir/nodes';
import type { Type } from '../../tree/types';

export class Keys {
  readonly #numbers = new Map<object, number>();

  ofConstant(type: Type, value: Constant['value']): string {
    const text = typeof value === 'string' ? `"${value}` : Object.is(value, -0) ? '-0' : String(value);
    return `=${this.#ofType(type)} ${text}`;
  }

  ofExpression({ operator, type, operands, detail }: Expression): string {
    let key = `${operator} ${this.#ofType(type)}`;
    for (const { id } of operands) key += ` ${id}`;
    return detail === undefined
      ? key
      : `${key} #${typeof detail === 'number' ? detail : this.#numberOf(detail)}`;
  }

  #ofType(type: Type): string {
    if (type.kind === 'integer') return `${type.signed ? 'i' : 'u'}${type.bits}`;
    if (type.kind === 'array') return `${this.#ofType(type.element)}[${type.shape.join()}]`;
    return 'fields' in type ? `#${this.#numberOf(type)}` : type.name;
  }

  #numberOf(object: object): number {
    const number = this.#numbers.get(object) ?? this.#numbers.size;
    this.#numbers.set(object, number);
    return number;
  }
}

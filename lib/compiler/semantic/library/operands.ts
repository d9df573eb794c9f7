// For a method that uses an argument twice, or in another order than it is written.

import type { SourceLocation } from '../../../errors';
import { declare, local, sequence } from '../../tree/build';
import type { Expression, Statement, Variable } from '../../tree/nodes';
import { originOf, spell } from '../../tree/spell';
import { type ArrayType, type ElementaryType, INT } from '../../tree/types';
import type { Context } from '../context';
import { coerce, convert, isWhole, quoted, startOf } from '../conversions';
import type { Maker, Member } from './member';

/** Gives a node for an argument that has been evaluated. No node may appear twice in the tree. */
export type Held = () => Expression;

/** The arguments of one call. Each is evaluated once, in the order in which it is taken. */
export class Operands {
  readonly #body: Statement[] = [];

  constructor(
    readonly context: Context,
    /** The method's. */
    readonly name: string,
  ) {}

  /** An array of any rank, row after row, unless it must have one dimension. */
  array(value: Expression, ranks: 'one' | 'any'): Held {
    const { type, location } = value;
    if (type.kind !== 'array') return this.refuse(value, 'an array');
    if (ranks === 'one' && type.shape.length > 1) this.refuse(value, 'an array of one dimension');
    const whole = this.shaped(value);
    const flat: ArrayType = { ...type, shape: [undefined] };
    return type.shape.length > 1 ? () => ({ kind: 'reshape', type: flat, array: whole(), location }) : whole;
  }

  /** An array with all its dimensions. */
  shaped(value: Expression): Held {
    const { name, message } = originOf(value);
    const variable: Variable = { name, type: value.type, boundsMessage: message };
    this.#body.push({ kind: 'bind', variable, value });
    return () => local(variable, value.location);
  }

  value(value: Expression): Held {
    if (value.kind === 'constant') return () => ({ ...value });
    const variable: Variable = { name: spell(value), type: value.type };
    this.#body.push(declare(variable, value, value.location));
    return () => local(variable, value.location);
  }

  position(value: Expression): Held {
    return this.value(isWhole(value.type) ? convert(value, INT) : coerce(this.context, value, INT));
  }

  positions(values: readonly Expression[]): (Held | undefined)[] {
    return values.map((value) => this.position(value));
  }

  element(array: Held, value: Expression): Held {
    return this.value(coerce(this.context, value, elementsOf(array)));
  }

  refuse(value: Expression, wanted: string): never {
    const message = `'${this.name}' takes ${wanted}, but got ${quoted(value.type)}`;
    return this.context.reporter.fail(startOf(value), message);
  }

  /** Evaluates the arguments, then `result`. */
  before(result: Expression): Expression {
    return sequence(this.#body, result);
  }
}

export const elementsOf = (array: Held): ElementaryType => (array().type as ArrayType).element;

export type Body = (operands: Operands, args: Expression[], at: SourceLocation) => Expression;

/** A declaration, not a constant: classes call it while this module may still be loading. */
export function taking(counts: readonly number[], body: Body): Member {
  const make: Maker = (context, args, at, name) => {
    const operands = new Operands(context, name);
    return operands.before(body(operands, args, at));
  };
  return { kind: 'method', counts, make };
}

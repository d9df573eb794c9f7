// What a class of the library is made of. This file imports only types, so that any class can use it while it loads.

import type { SourceLocation } from '../../../errors';
import type { Constant, Expression } from '../../tree/nodes';
import type { Type } from '../../tree/types';
import type { Context } from '../context';

/** Makes the node of a call from its checked arguments. `name` is the method's, as in `Math.Abs`. */
export type Maker = (context: Context, args: Expression[], at: SourceLocation, name: string) => Expression;

/** A last parameter that is `out`. `given` is the type of its argument, unless that is `var` or `_`. */
export interface Output {
  readonly position: number;
  typeOf(others: readonly Expression[], given: Type | undefined): Type;
}

export type Member =
  | { readonly kind: 'constant'; readonly type: Type; readonly value: Constant['value'] }
  | { readonly kind: 'computed'; readonly make: (at: SourceLocation) => Expression }
  | {
      readonly kind: 'method';
      readonly counts: readonly number[];
      readonly make: Maker;
      /** Stands in for `make` where the call names types, as in `Create<byte>(1)`. */
      readonly makeFor?: (types: readonly Type[]) => Maker;
      readonly output?: Output;
    };

export type LibraryClass = Readonly<Record<string, Member>>;

export const fixed = (type: Type, value: Constant['value']): Member => ({ kind: 'constant', type, value });

/** A value that has no form as a constant. */
export const computed = (make: (at: SourceLocation) => Expression): Member => ({ kind: 'computed', make });

/** `counts` has each number of arguments that the method takes. */
export const method = (counts: readonly number[], make: Maker): Member => ({ kind: 'method', counts, make });

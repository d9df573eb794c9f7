// Infers the type arguments of a call from the types of its arguments.

import type { TypeSyntax } from '../syntax/nodes';
import { vectorNamed } from '../syntax/vector-types';
import type { Expression } from '../tree/nodes';
import { DOUBLE, elementOf, INT, sameType, shapeOf, type Type, tupleOf } from '../tree/types';
import { convertsImplicitly, NULL } from './conversions';
import type { Argument } from './overloads';
import type { FunctionSymbol } from './symbols';
import { literalParts } from './tuples';

/** What one argument says of a type parameter: that it is `type`, or, with a `value`, that it must hold that. */
export interface Bound {
  readonly type: Type;
  readonly value: Expression | undefined;
}

/** `type` without its first `count` dimensions. The others are left open, so that one instance serves every size. */
function rowType(type: Type, count: number): Type {
  const shape = shapeOf(type)
    .slice(count)
    .map(() => undefined);
  return shape.length > 0 ? { kind: 'array', element: elementOf(type), shape } : elementOf(type);
}

function boundsIn(name: string, syntax: TypeSyntax, { type, value }: Bound): Bound[] {
  const rank = syntax.dimensions.length;
  if (shapeOf(type).length < rank || type === NULL) return [];
  const parts = tupleOf(rowType(type, rank))?.parts;
  if (syntax.parts && parts?.length === syntax.parts.length) {
    const values = value && literalParts(value);
    return syntax.parts.flatMap((part, i) =>
      boundsIn(name, part.type, { type: parts[i].type, value: values?.[i] }),
    );
  }
  const element = elementOf(type);
  if (element.kind === 'vector' && vectorNamed(syntax.name.text)?.lane === name)
    return [{ type: element.lane, value: undefined }];
  if (syntax.name.text !== name) return [];
  return [{ type: rowType(type, rank), value: rank === 0 ? value : undefined }];
}

export function boundsOn(name: string, { syntax }: FunctionSymbol, args: readonly Argument[]): Bound[] {
  return args.flatMap(({ value, modifier, type = value?.type }, i) =>
    type ? boundsIn(name, syntax.parameters[i].type, { type, value: modifier ? undefined : value }) : [],
  );
}

/** The one of the types in `bounds` that satisfies them all, if any does. */
export function satisfying(bounds: readonly Bound[]): Type | undefined {
  const exact = bounds.find(({ value }) => value === undefined);
  if (exact) return exact.type;
  // A whole constant has 32 bits in C#, so it takes the type of any other argument that is as wide.
  const rank = ({ type, value }: Bound): number => {
    if (type.kind !== 'integer') return Number(type === DOUBLE && value?.kind === 'constant');
    return type.bits < 32 ? 2 : Number(value?.kind === 'constant' && sameType(type, INT));
  };
  const holding = bounds.filter(({ type }) =>
    bounds.every(({ value }) => value && convertsImplicitly(value, type)),
  );
  return holding.sort((a, b) => rank(a) - rank(b)).at(0)?.type;
}

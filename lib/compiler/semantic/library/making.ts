// Pieces of tree that several classes of the library are built from.

import type { SourceLocation } from '../../../errors';
import { builtin, constant, declare, evaluate, local, sequence } from '../../tree/build';
import type { Binary, Expression, Logical, Statement, Variable } from '../../tree/nodes';
import { type ArrayType, BOOL, type ElementaryType, STRING, VOID } from '../../tree/types';

/** Gives a node for a value that has been computed. No node may appear twice in the tree. */
export type Use = () => Expression;

/** Evaluates `values` once and in order, for a `result` that uses them in any way. */
export function once(values: readonly Expression[], result: (...uses: Use[]) => Expression): Expression {
  const body: Statement[] = [];
  const uses = values.map((value): Use => {
    if (value.kind === 'constant') return () => ({ ...value });
    const variable: Variable = { name: 'argument', type: value.type };
    body.push(declare(variable, value, value.location));
    return () => local(variable, value.location);
  });
  return sequence(body, result(...uses));
}

export function operate(operator: Binary['operator'], left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, type: left.type, left, right, location: left.location };
}

export function connect(operator: Logical['operator'], left: Expression, right: Expression): Expression {
  return { kind: 'logical', operator, type: BOOL, left, right, location: left.location };
}

export function newArray(element: ElementaryType, size: Expression): Expression {
  const type: ArrayType = { kind: 'array', element, shape: [undefined] };
  return {
    kind: 'newArray',
    type,
    name: 'the new array',
    sizes: [size],
    elements: [],
    location: size.location,
  };
}

/** A statement that throws where .NET does. */
export function throwIf(
  condition: Expression,
  exception: string,
  text: string,
  at: SourceLocation,
): Statement {
  const args = [exception, text].map((part) => constant(STRING, part, at));
  return {
    kind: 'if',
    branches: [{ condition, body: [evaluate(builtin('throw', VOID, args, at))] }],
    otherwise: [],
  };
}

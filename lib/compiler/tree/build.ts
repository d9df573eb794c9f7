// Makers of tree nodes. They check nothing.

import type { SourceLocation } from '../../errors';
import type { BuiltinName } from './builtins';
import type {
  Assign,
  Builtin,
  Compare,
  Constant,
  Declare,
  Evaluate,
  Expression,
  FunctionDefinition,
  Index,
  LocalAccess,
  Place,
  Statement,
  Variable,
} from './nodes';
import { type ArrayType, BOOL, INT, rowOf, type Type } from './types';

export function constant(type: Type, value: Constant['value'], location: SourceLocation): Constant {
  return { kind: 'constant', type, value, location };
}

export function integer(value: number, location: SourceLocation): Constant {
  return constant(INT, BigInt(value), location);
}

export function local(variable: Variable, location: SourceLocation): LocalAccess {
  return { kind: 'local', type: variable.type, variable, location };
}

export function builtin(
  name: BuiltinName,
  type: Type,
  args: Expression[],
  location: SourceLocation,
): Builtin {
  return { kind: 'builtin', name, type, args, location };
}

export function compare(operator: Compare['operator'], left: Expression, right: Expression): Compare {
  return { kind: 'compare', operator, type: BOOL, left, right, location: left.location };
}

export function choose(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  const { type, location } = whenTrue;
  return { kind: 'conditional', type, condition, whenTrue, whenFalse, location };
}

export const isPlace = (node: Expression): node is Place =>
  ['local', 'global', 'field', 'index'].includes(node.kind);

export function assign(target: Place, value: Expression): Assign {
  const { type, location } = target;
  return { kind: 'assign', type, target, value, isUpdate: false, yields: 'new', location };
}

export function evaluate(value: Expression): Evaluate {
  return { kind: 'evaluate', value };
}

export function declare(
  variable: Variable,
  value: Expression | undefined,
  location: SourceLocation,
): Declare {
  return { kind: 'declare', variable, value, location };
}

export function sequence(body: Statement[], result: Expression): Expression {
  return body.length > 0
    ? { kind: 'sequence', type: result.type, body, result, location: result.location }
    : result;
}

export function element(array: Expression, type: ArrayType, index: Expression, unsafe: boolean): Index {
  return { kind: 'index', type: rowOf(type), array, index, unsafe, location: array.location };
}

/** The length of a dimension: a constant if the type tells it and the array cannot trap. */
export function lengthOf(array: Expression, dimension: number): Expression {
  const { type, location } = array;
  const size = type.kind === 'array' ? type.shape[dimension] : undefined;
  if (size !== undefined && isInert(array)) return integer(size, location);
  return { kind: 'length', type: INT, array, dimension, location };
}

/** Whether evaluating `node` can neither trap nor change anything. */
export function isInert(node: Expression): boolean {
  if (node.kind === 'field') return node.record.type.kind === 'struct' && isInert(node.record);
  return node.kind === 'local' || node.kind === 'global' || node.kind === 'constant';
}

/** A function without parameters that the source does not name. */
export function generated(
  name: string,
  result: Type,
  body: Statement[],
  location: SourceLocation,
): FunctionDefinition {
  return {
    name,
    role: 'generated',
    owner: undefined,
    self: undefined,
    parameters: [],
    result,
    body,
    isPrivate: true,
    fastMath: false,
    doc: undefined,
    location,
  };
}

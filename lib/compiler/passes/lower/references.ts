// `ref`, `out` and `in`. A scalar or a view that something refers to lies in a cell, which `split-storage` turns back
// into SSA values.

import type { SourceLocation } from '../../../errors';
import { isPlace } from '../../tree/build';
import type { Place as Address, Value } from '../../tree/ir/nodes';
import { isThroughReference, referenceType } from '../../tree/ir/references';
import { integerOf, newVariable } from '../../tree/ir/values';
import type { Bind, Call, Expression, Variable } from '../../tree/nodes';
import type { Type } from '../../tree/types';
import { lowerOwned, lowerValue } from './expressions';
import { type Lowering, lowerType, templateOf } from './lowering';
import { locate } from './places';
import { isScalarReference, isUnwritten } from './sharing';

export function parameterType(parameter: Variable): Type {
  const type = lowerType(parameter.type);
  return isScalarReference(parameter) ? (parameter.box ?? referenceType(type)) : type;
}

function behind({ builder }: Lowering, reference: Value, type: Type): Address {
  if (reference.type.kind === 'struct')
    return {
      operator: 'field',
      type: lowerType(type),
      operands: [reference],
      detail: reference.type.fields[0],
    };
  return { operator: 'element', type: lowerType(type), operands: [reference, builder.integer(0)] };
}

function newCell(lowering: Lowering, { name, type, box }: Variable, location: SourceLocation): Address {
  const variable = newVariable({ name, type: box ?? referenceType(lowerType(type)) }, 'storage');
  lowering.builder.add({ kind: 'allocate', variable, slot: { home: 'anywhere', isCell: true }, location });
  return behind(lowering, variable, type);
}

/** Gives a scalar variable, or a view, its first value. */
export function defineScalar(
  lowering: Lowering,
  variable: Variable,
  value: Value,
  location: SourceLocation,
): void {
  const { referred } = lowering.shared.sharing;
  if (referred.has(variable))
    lowering.keepAt(variable, newCell(lowering, { ...variable, box: referred.get(variable) }, location));
  lowering.write(variable, value);
}

export function receive(lowering: Lowering, parameter: Variable, argument: Value): void {
  const { builder, shared, procedure } = lowering;
  if (!isScalarReference(parameter)) {
    defineScalar(lowering, parameter, argument, procedure.location);
  } else if (shared.sharing.aliased.has(parameter)) {
    lowering.keepAt(parameter, behind(lowering, argument, parameter.type));
  } else {
    const place = behind(lowering, argument, parameter.type);
    defineScalar(lowering, parameter, builder.load(place, templateOf(parameter)), procedure.location);
    if (!isUnwritten(parameter)) lowering.borrowed.set(parameter, place);
  }
}

/** Runs before each return. */
export function writeBack(lowering: Lowering): void {
  for (const [parameter, place] of lowering.borrowed)
    lowering.builder.add({ kind: 'store', place, value: lowering.read(parameter) });
}

/** Where a scalar lies. Its index, or its object, is checked here and not at each use. */
function addressOf(lowering: Lowering, node: Expression, reference: Variable): Address {
  if (node.kind === 'local') return lowering.placeOf(node.variable);
  if (isPlace(node)) {
    const located = locate(lowering, node);
    located.check();
    return located.address as Address;
  }
  const value = lowerValue(lowering, node);
  const place = newCell(lowering, reference, node.location);
  lowering.builder.add({ kind: 'store', place, value });
  return place;
}

export function lowerBind(lowering: Lowering, { variable, value }: Bind): void {
  if (isScalarReference(variable)) lowering.keepAt(variable, addressOf(lowering, value, variable));
  else defineScalar(lowering, variable, lowerValue(lowering, value), value.location);
}

function lowerArgument(lowering: Lowering, node: Expression, parameter: Variable): Value {
  if (!isScalarReference(parameter))
    return parameter.passing && isPlace(node) ? lowerValue(lowering, node) : lowerOwned(lowering, node);
  const place = addressOf(lowering, node, parameter);
  const { operator, type, operands, detail } = place;
  if (parameter.box || (isThroughReference(place) && integerOf(operands[1]) === 0n)) return operands[0];
  const { builder } = lowering;
  const reference = referenceType(type);
  if (operator !== 'element') return builder.operation(operator, reference, operands, detail);
  const end = builder.apply('+', operands[1], builder.integer(1));
  const slice = builder.operation('slice', { ...reference, shape: [undefined] }, [...operands, end]);
  return builder.operation('reshape', reference, [slice]);
}

export function lowerArguments(
  lowering: Lowering,
  args: readonly Expression[],
  parameters: readonly Variable[],
): Value[] {
  return args.map((argument, i) => lowerArgument(lowering, argument, parameters[i]));
}

function isBehindIn(node: Expression): boolean {
  if (node.type.kind !== 'struct') return false;
  return node.kind === 'field'
    ? isBehindIn(node.record)
    : node.kind === 'local' && node.variable.passing === 'in';
}

/** As in C#, a method that would change a struct behind an `in` works on a copy. */
export function lowerReceiver(lowering: Lowering, receiver: Expression, { callee }: Call): Value {
  return callee.self?.written && isBehindIn(receiver)
    ? lowerOwned(lowering, receiver)
    : lowerValue(lowering, receiver);
}

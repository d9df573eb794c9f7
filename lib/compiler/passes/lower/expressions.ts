// Expressions, from left to right. A struct or an array gives its address.

import type { Procedure, Value } from '../../tree/ir/nodes';
import { newVariable } from '../../tree/ir/values';
import type {
  Assign,
  Binary,
  Call,
  Compare,
  Conditional,
  Expression,
  FunctionDefinition,
  New,
} from '../../tree/nodes';
import { spell } from '../../tree/spell';
import { BOOL, sameType, tupleOf, VOID } from '../../tree/types';
import { lowerNewArray } from './arrays';
import { lowerBuiltin } from './builtins';
import { type Lowering, lowerType } from './lowering';
import { checkReference, initialise, locate, lowerReshape, lowerSlice } from './places';
import { lowerArguments, lowerReceiver } from './references';
import { lowerStatements } from './statements';

/** Lowers `node` for its effects and traps alone. */
export function lowerEffects(lowering: Lowering, node: Expression): void {
  if (node.kind === 'assign') lowerAssign(lowering, node, false);
  else lowerValue(lowering, node);
}

export function lowerValue(lowering: Lowering, node: Expression): Value {
  const { builder } = lowering;
  const type = lowerType(node.type);
  switch (node.kind) {
    case 'constant':
      return builder.constant(type, node.value);
    case 'local':
      return lowering.read(node.variable);
    case 'global':
    case 'field':
    case 'index': {
      if (node.kind === 'global' && node.global.formula) return lowerValue(lowering, node.global.formula);
      const place = locate(lowering, node);
      place.check();
      return place.read();
    }
    case 'slice':
      return lowerSlice(lowering, node);
    case 'reshape':
      return lowerReshape(lowering, node);
    case 'length':
      return builder.length(lowerValue(lowering, node.array), node.dimension);
    case 'unary':
      return builder.apply(
        node.operator === '-' ? 'negate' : node.operator,
        lowerValue(lowering, node.operand),
      );
    case 'binary':
      return lowerBinary(lowering, node);
    case 'compare':
      return lowerCompare(lowering, node);
    case 'logical': {
      const decided = (): Value => builder.constant(BOOL, node.operator === '||');
      const arms = [() => lowerValue(lowering, node.right), decided];
      return lowering.choose(
        node,
        lowerValue(lowering, node.left),
        BOOL,
        node.operator === '&&' ? arms : arms.reverse(),
      );
    }
    case 'conditional': {
      if (tupleOf(type)) return chooseTuple(lowering, node);
      const arms = [node.whenTrue, node.whenFalse].map((arm) => () => lowerValue(lowering, arm));
      const chosen = lowering.choose(node, lowerValue(lowering, node.condition), type, arms);
      return type.kind === 'struct' ? copyOf(lowering, node, chosen) : chosen;
    }
    case 'convert': {
      const operand = lowerValue(lowering, node.operand);
      return sameType(operand.type, type) ? operand : builder.convert(type, operand);
    }
    case 'assign':
      return lowerAssign(lowering, node, true);
    case 'current':
      return lowering.updates[lowering.updates.length - 1];
    case 'call':
      return lowerCall(lowering, node);
    case 'new':
      return lowerNew(lowering, node);
    case 'newArray':
      return lowerNewArray(lowering, node);
    case 'builtin':
      return lowerBuiltin(lowering, node);
    case 'sequence':
      lowerStatements(lowering, node.body);
      return lowerValue(lowering, node.result);
    case 'arrayLiteral':
      throw new Error('internal error: an array literal has no storage');
  }
}

/** Each arm fills the one copy. Were an address chosen, neither tuple could be taken apart into scalars. */
function chooseTuple(lowering: Lowering, node: Conditional): Value {
  const { type, condition, whenTrue, whenFalse, location } = node;
  const copy = lowering.allocate('chosen', type, location);
  const arms = [whenTrue, whenFalse].map(
    (arm) => () => lowering.effect('copy', [lowerValue(lowering, arm), copy], location),
  );
  lowering.choose(node, lowerValue(lowering, condition), VOID, arms);
  return copy;
}

function copyOf(lowering: Lowering, { type, location }: Expression, struct: Value): Value {
  const copy = lowering.allocate('copy', type, location);
  lowering.effect('copy', [struct, copy], location);
  return copy;
}

/** The value of `node`, such that nothing that runs later can change it. */
export function lowerOwned(lowering: Lowering, node: Expression): Value {
  const value = lowerValue(lowering, node);
  const isShared =
    node.type.kind === 'struct' && !['call', 'new', 'conditional', 'assign'].includes(node.kind);
  return isShared ? copyOf(lowering, node, value) : value;
}

function lowerBinary(lowering: Lowering, { operator, type, left, right, location }: Binary): Value {
  const [a, b] = [lowerValue(lowering, left), lowerValue(lowering, right)];
  const divides = type.kind === 'integer' && (operator === '/' || operator === '%');
  if (divides && b.range.min <= 0n && b.range.max >= 0n) lowering.check('divide', [b], { location });
  return lowering.builder.apply(operator, a, b);
}

function lowerCompare(lowering: Lowering, { operator, left, right }: Compare): Value {
  const { builder } = lowering;
  const [a, b] = [lowerValue(lowering, left), lowerValue(lowering, right)];
  if (left.type.kind === 'string') {
    const same = builder.operation('sameText', BOOL, [a, b]);
    return operator === '==' ? same : builder.apply('!', same);
  }
  if (operator === '>' || operator === '>=') return builder.compare(b, operator === '>' ? '<' : '<=', a);
  return builder.compare(a, operator, b);
}

function lowerAssign(lowering: Lowering, node: Assign, isUsed: boolean): Value {
  const { target, value, isUpdate } = node;
  if (value.kind === 'arrayLiteral') {
    const array = lowerValue(lowering, target);
    initialise(lowering, array, value);
    return array;
  }
  const place = locate(lowering, target);
  if (isUpdate) {
    place.check();
    const current = place.read();
    const isKept = isUsed && node.yields === 'old' && target.type.kind === 'struct';
    lowering.updates.push(isKept ? copyOf(lowering, target, current) : current);
  }
  const result = isUsed ? lowerOwned(lowering, value) : lowerValue(lowering, value);
  const old = isUpdate ? lowering.updates.pop() : undefined;
  if (!isUpdate) place.check();
  place.write(result);
  return node.yields === 'old' && old ? old : result;
}

function invoke(lowering: Lowering, node: Call | New, definition: FunctionDefinition, args: Value[]): Value {
  const callee = lowering.shared.procedures.get(definition) as Procedure;
  const result = newVariable({ name: spell(node, 3), type: callee.result }, 'result');
  const variable = callee.result.kind === 'void' ? undefined : result;
  lowering.builder.add({ kind: 'call', callee, args, variable, location: node.location, isOpaque: false });
  return result;
}

function lowerCall(lowering: Lowering, node: Call): Value {
  const { receiver, callee, type, location } = node;
  const self = receiver ? [lowerReceiver(lowering, receiver, node)] : [];
  const args = [...self, ...lowerArguments(lowering, node.args, callee.parameters)];
  if (receiver?.type.kind === 'class') checkReference(lowering, receiver, self[0], location);
  if (type.kind !== 'struct') return invoke(lowering, node, callee, args);
  const result = lowering.allocate('result', type, location);
  invoke(lowering, node, callee, [...args, result]);
  return result;
}

function lowerNew(lowering: Lowering, node: New): Value {
  const { type, initializer, location } = node;
  const args = lowerArguments(lowering, node.args, initializer?.parameters ?? []);
  const self = lowering.allocate('made', type, location);
  if (type.kind === 'struct') lowering.effect('clear', [self], location);
  if (initializer) invoke(lowering, node, initializer, [self, ...args]);
  return self;
}

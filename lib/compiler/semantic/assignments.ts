// Assignment, compound assignment, `++` and `--`.

import { abandon } from '../diagnostics/reporter';
import type { ExpressionOf, ExpressionSyntax, Name } from '../syntax/nodes';
import { assign, integer, isPlace } from '../tree/build';
import type { Assign, Call, Expression, Global, Place } from '../tree/nodes';
import { spell } from '../tree/spell';
import { type Field, FLOAT, INT, sameType, UINT } from '../tree/types';
import { heldIn, isOpen } from '../tree/views';
import { checkReassignable, namedAs } from './arrays';
import type { Context } from './context';
import { arithmeticType, coerce, convert, isCastable, isNumeric, isWhole, quoted } from './conversions';
import { checkAs, checkValue } from './expressions';
import { isBeingInitialised } from './initialisation';
import { binary } from './operators';
import { checkedConversion } from './overflow';
import { isProperty, setProperty } from './properties';
import { callOperator } from './struct-operators';
import { recordsRound } from './symbols';
import { isTargetTyped } from './target-typed';

/** Whether `node` lies in a struct that no variable holds, such as the result of a call. */
export function isInTemporary(node: Expression): boolean {
  if (node.kind === 'field')
    return node.record.type.kind === 'struct' && !isOpen(node.type) && isInTemporary(node.record);
  if (node.kind === 'sequence' && node.type.kind === 'array') return isInTemporary(heldIn(node));
  if (node.kind === 'index' || node.kind === 'slice' || node.kind === 'reshape')
    return isInTemporary(node.array);
  if (node.kind === 'conditional' && node.type.kind === 'array') {
    return isInTemporary(node.whenTrue) || isInTemporary(node.whenFalse);
  }
  return !isPlace(node) && node.type.kind !== 'array';
}

/** Why `place` cannot be assigned. As in C#, the elements of a `readonly` array can. */
export function whyFrozen(context: Context, place: Expression): string | undefined {
  const { frozen, setters, beingInitialised } = context.symbols;
  const whyNot = (storage: Global | Field): string | undefined =>
    recordsRound(context.owner).some((owner) => owner === setters.get(storage))
      ? undefined
      : frozen.get(storage);
  if (place.kind === 'local') return frozen.get(place.variable);
  if (place.kind === 'global')
    return isBeingInitialised(context, place.global) ? undefined : whyNot(place.global);
  if (place.kind !== 'field') return undefined;
  const { record, field } = place;
  if (context.isConstructor && record.kind === 'local' && record.variable === context.self) return undefined;
  if (record.kind === 'local' && beingInitialised.has(record.variable) && setters.get(field) === 'init')
    return undefined;
  return whyNot(field) ?? (record.type.kind === 'struct' ? whyFrozen(context, record) : undefined);
}

/** `target` is `syntax` as a value. */
export function checkTarget(
  context: Context,
  syntax: ExpressionSyntax,
  target: Expression = checkValue(context, syntax),
): Place {
  const { reporter } = context;
  const { location } = syntax;
  if (target.kind === 'constant' && syntax.kind === 'name') {
    reporter.fail(location, `'${syntax.text}' is a constant, so it cannot be changed`);
  }
  if (target.kind === 'builtin' && target.name === 'vectorLane') {
    reporter.fail(
      location,
      'a lane cannot be assigned',
      "make a new vector, as in 'v = v.WithElement(i, value)'",
    );
  }
  if (target.kind === 'builtin' && target.name === 'charAt') {
    reporter.fail(location, 'a string cannot be changed', "build a new one with 'substring' and '+'");
  }
  if (target.type.kind === 'array') checkReassignable(context, target, target.type);
  if (!isPlace(target) || !['name', 'postfix'].includes(syntax.kind)) {
    return reporter.fail(location, 'only a variable, a field or an element can be assigned');
  }
  if (
    isInTemporary(target.kind === 'field' && target.record.type.kind === 'struct' ? target.record : target)
  ) {
    reporter.fail(
      location,
      `'${spell(target)}' is part of a temporary copy`,
      'put the struct in a variable first',
    );
  }
  const reason = whyFrozen(context, target);
  if (reason) reporter.error(location, `${reason}, so it cannot be changed`);
  return target;
}

function update(
  context: Context,
  target: Place,
  operator: Name,
  operand: Expression,
  yields: Assign['yields'],
): Assign {
  const { type, location } = target;
  const current: Expression = { kind: 'current', type, location };
  // These operators give the same low bits whatever the signs, and the result is narrowed anyway.
  const ignoresSigns = isWhole(type) && isWhole(operand.type) && '+-*&|^'.includes(operator.text);
  const isMixed = ignoresSigns && !context.isChecked && arithmeticType([current, operand]) === undefined;
  const right = isMixed ? convert(operand, sameType(type, UINT) ? UINT : INT) : operand;
  const result = binary(context, operator, current, right);
  const narrows = isWhole(type) ? isWhole(result.type) : type === FLOAT && isNumeric(result.type);
  const value = narrows
    ? (context.isChecked ? checkedConversion : convert)(result, type)
    : coerce(context, result, type);
  return { ...assign(target, value), isUpdate: true, yields };
}

/** A place, or the call that reads a property. */
function checkChanged(context: Context, syntax: ExpressionSyntax): Place | Call {
  const target = checkValue(context, syntax);
  return isProperty(target) ? target : checkTarget(context, syntax, target);
}

export function checkAssignment(context: Context, syntax: ExpressionOf<'assign'>): Expression {
  const { text, location } = syntax.operator;
  const target = context.reporter.attempt(() => checkChanged(context, syntax.target));
  const value =
    text === '=' && isTargetTyped(context, syntax.value)
      ? checkAs(context, syntax.value, target?.type ?? abandon())
      : checkValue(context, syntax.value);
  if (target === undefined) abandon();
  const change = (place: Place): Assign =>
    text === '='
      ? assign(place, coerce(context, namedAs(spell(place), value), place.type))
      : update(context, place, { text: text.slice(0, -1), location }, value, 'new');
  return target.kind === 'call' ? setProperty(context, target, text !== '=', change) : change(target);
}

export function checkIncrement(context: Context, syntax: ExpressionOf<'increment'>): Expression {
  const target = checkChanged(context, syntax.target);
  const change = (place: Place): Assign => increment(context, syntax, place);
  return target.kind === 'call' ? setProperty(context, target, true, change) : change(target);
}

function increment(context: Context, syntax: ExpressionOf<'increment'>, target: Place): Assign {
  const { text, location } = syntax.operator;
  const stepped = callOperator(context, syntax.operator, [{ kind: 'current', type: target.type, location }]);
  if (stepped) return { ...assign(target, stepped), isUpdate: true, yields: syntax.yields };
  if (!isCastable(target.type))
    context.reporter.fail(location, `'${text}' cannot be applied to ${quoted(target.type)}`);
  return update(context, target, { text: text[0], location }, integer(1, location), syntax.yields);
}

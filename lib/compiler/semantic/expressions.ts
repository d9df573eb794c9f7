import { lacksType } from '../syntax/creation';
import type { ExpressionOf, ExpressionSyntax } from '../syntax/nodes';
import { constant } from '../tree/build';
import type { Constant, Expression } from '../tree/nodes';
import { INT, INT32, type Type, VOID } from '../tree/types';
import { checkPostfix } from './access';
import { checkNewArray } from './arrays';
import { checkAssignment, checkIncrement } from './assignments';
import { checkCall, checkNew } from './calls';
import { checkConditional, checkOperators } from './chains';
import type { Context } from './context';
import { cast, coerce, NULL, startOf } from './conversions';
import { noteCount, uncounted } from './counts';
import { checkDeconstruction, isDeconstruction } from './deconstruction';
import { limitDepth } from './depth';
import { retyped } from './generic-values';
import { nameOf } from './nameof';
import { checkName, checkThis } from './names';
import { unary } from './operators';
import { checking } from './overflow';
import { checkIs } from './patterns';
import { withMembers } from './properties';
import { refuseReference } from './references';
import { checkSwitchExpression } from './switches';
import { checkTargetTyped, isTargetTyped, refuseWithoutTarget } from './target-typed';
import { checkTuple } from './tuples';
import { resolveType } from './type-names';
import { meant } from './upper-half';
import { literalIn32 } from './widths';

function finished(context: Context, syntax: ExpressionSyntax, node: Expression): Expression {
  const value = limitDepth(context, node);
  if (context.wraps) noteCount(syntax, value);
  return value;
}

/** Checks an expression that may have no value. */
export function checkExpression(context: Context, syntax: ExpressionSyntax): Expression {
  return finished(context, syntax, checkNode(context, syntax));
}

/** The deepest source must fit Node's stack, so the paths that recurse have as few frames as they can. */
export function checkValue(context: Context, syntax: ExpressionSyntax): Expression {
  return requireValue(context, finished(context, syntax, checkNode(context, syntax)));
}

export function requireValue({ reporter }: Context, value: Expression): Expression {
  if (value.type !== VOID) return value;
  const name = value.kind === 'call' ? `'${value.callee.name}'` : 'this call';
  return reporter.fail(value.location, `${name} returns no value`);
}

export function checkAs(context: Context, syntax: ExpressionSyntax, type: Type): Expression {
  if (isTargetTyped(context, syntax)) return checkTargetTyped(context, syntax, type);
  return coerce(context, checkValue(context, syntax), type);
}

/** `what` names the place where only a constant will do. */
export function requireConstant({ reporter }: Context, value: Expression, what: string): Constant {
  return value.kind === 'constant' ? value : reporter.fail(startOf(value), `${what} must be a constant`);
}

function checkLiteral({ wraps }: Context, syntax: ExpressionOf<'literal'>): Expression {
  const { type, value, location } = syntax;
  const narrow = literalIn32(syntax);
  return wraps && narrow
    ? constant(narrow, value, location)
    : meant(constant(type ?? NULL, value, location), narrow);
}

function checkUnary(context: Context, { operator, operand, location }: ExpressionOf<'unary'>): Expression {
  // The digits of the lowest `int` are a `uint` on their own, so the sign counts as part of the number.
  if (
    operator === '-' &&
    operand.kind === 'literal' &&
    typeof operand.value === 'bigint' &&
    operand.value > INT.max
  ) {
    if (-operand.value < INT.min)
      context.reporter.fail(location, `-${operand.value} does not fit in 64 bits`);
    return constant(INT, INT.min, location);
  }
  // So it does with the lowest `int32`.
  if (
    operator === '-' &&
    operand.kind === 'literal' &&
    operand.type === INT &&
    operand.value === -INT32.min &&
    !operand.isLong
  ) {
    return meant(constant(context.wraps ? INT32 : INT, INT32.min, location), INT32);
  }
  return unary(context, operator, checkValue(context, operand), location);
}

function checkCast(context: Context, { type: written, operand, location }: ExpressionOf<'cast'>): Expression {
  const type = resolveType(context, written);
  if (isTargetTyped(context, operand)) return checkTargetTyped(context, operand, type);
  const value = cast(context, uncounted(checkValue(context, operand)), type, location);
  return context.instance ? retyped(value, type) : value;
}

function checkNode(context: Context, syntax: ExpressionSyntax): Expression {
  const { location } = syntax;
  switch (syntax.kind) {
    case 'literal':
      return checkLiteral(context, syntax);
    case 'name':
      return checkName(context, syntax);
    case 'this':
      return checkThis(context, location);
    case 'call':
      return nameOf(context, syntax) ?? checkCall(context, syntax);
    case 'new':
      if (lacksType(syntax)) refuseWithoutTarget(context, 'new', location);
      return withMembers(context, checkNew(context, syntax), syntax);
    case 'collection':
      return refuseWithoutTarget(context, 'collection', location);
    case 'named':
      return context.reporter.fail(
        location,
        'only a function of yours takes named arguments',
        `remove '${syntax.name.text}:'`,
      );
    case 'checked':
      return checking(context, syntax.isChecked, () => checkValue(context, syntax.operand));
    case 'newArray':
      return checkNewArray(context, syntax);
    case 'fromEnd':
      return context.reporter.fail(location, 'only an array or a string has an end to count from');
    case 'list':
      return context.reporter.fail(location, 'only an array can be initialised with a list in braces');
    case 'postfix':
      return checkPostfix(context, syntax);
    case 'unary':
      return checkUnary(context, syntax);
    case 'cast':
      return checkCast(context, syntax);
    case 'switch':
      return checkSwitchExpression(context, syntax);
    case 'is':
      return checkIs(context, syntax);
    case 'throw':
      return context.reporter.fail(
        location,
        "'throw' can only be a statement, or a result of '?:' or 'switch'",
      );
    case 'increment':
      return checkIncrement(context, syntax);
    case 'operators':
      return checkOperators(context, syntax);
    case 'conditional':
      return checkConditional(context, syntax);
    case 'assign':
      return isDeconstruction(context, syntax)
        ? checkDeconstruction(context, syntax, true)
        : checkAssignment(context, syntax);
    case 'tuple':
      return checkTuple(context, syntax);
    case 'reference':
      return refuseReference(context, syntax);
    case 'declaration':
      return context.reporter.fail(location, 'a variable cannot be declared here');
  }
}

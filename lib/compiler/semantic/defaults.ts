// The zero of a type, which `default` names, and the values of parameters that a call leaves out.

import type { SourceLocation } from '../../errors';
import type { ExpressionSyntax, VariableSyntax } from '../syntax/nodes';
import { constant } from '../tree/build';
import type { Constant, Expression, Variable } from '../tree/nodes';
import type { Type } from '../tree/types';
import type { Context } from './context';
import { quoted } from './conversions';
import { checkAs, requireConstant } from './expressions';
import { isValueName } from './names';

/** Whether this is the word `default` on its own, and no variable has that name. */
export function isDefaultLiteral(context: Context, syntax: ExpressionSyntax): boolean {
  return syntax.kind === 'name' && syntax.text === 'default' && !isValueName(context, syntax.text);
}

export function zeroOf({ reporter }: Context, type: Type, location: SourceLocation): Expression {
  switch (type.kind) {
    case 'integer':
    case 'char':
      return constant(type, 0n, location);
    case 'float':
      return constant(type, 0, location);
    case 'bool':
      return constant(type, false, location);
    case 'vector':
    case 'string':
    case 'class':
      return constant(type, null, location);
    case 'struct':
      return { kind: 'new', type, initializer: undefined, args: [], location };
    case 'array':
    case 'void':
      return reporter.fail(location, `${quoted(type)} has no default value`);
  }
}

/** The constant after a parameter's `=`. Undefined if there is none, or if it is a struct, which can only be zero. */
export function checkDefault(
  context: Context,
  { name, value: syntax }: VariableSyntax,
  type: Type,
): Constant | undefined {
  if (syntax === undefined) return undefined;
  if (type.kind === 'array') {
    const suggestion = 'declare an overload without this parameter';
    context.reporter.fail(syntax.location, 'an array parameter cannot have a default value', suggestion);
  }
  const value = checkAs(context, syntax, type);
  if (type.kind === 'struct' && value.kind === 'new' && value.initializer === undefined) return undefined;
  return requireConstant(context, value, `the default value of '${name.text}'`);
}

export function checkOptionalOrder({ reporter }: Context, parameters: readonly VariableSyntax[]): void {
  const late = parameters.find(({ value }, i) => value === undefined && parameters[i - 1]?.value);
  if (late === undefined) return;
  const { text, location } = late.name;
  reporter.error(location, `'${text}' needs a default value, since the parameter before it has one`);
}

export function omittedArgument(context: Context, parameter: Variable, location: SourceLocation): Expression {
  const { defaultValue, type } = parameter;
  return defaultValue ? { ...defaultValue, location } : zeroOf(context, type, location);
}

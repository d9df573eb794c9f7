// `ref`, `out` and `in` arguments, and `ref` locals.
//
// A reference is never stored, returned or bound again. It therefore ends with the call or the block that made it,
// and cannot outlive its storage.

import type { SourceLocation } from '../../errors';
import type { ExpressionOf, ExpressionSyntax, Name, VariableSyntax } from '../syntax/nodes';
import { constant, declare, isPlace, local, sequence } from '../tree/build';
import type { Expression, Passing, Place, Statement, Variable } from '../tree/nodes';
import { spell } from '../tree/spell';
import { plainOf, type RecordType, sameType, type Type, typeName } from '../tree/types';
import { isInTemporary, whyFrozen } from './assignments';
import type { Context } from './context';
import { coerce, NULL, quoted } from './conversions';
import { checkAs, checkValue } from './expressions';
import { isValueName } from './names';
import type { Argument } from './overloads';
import type { Meaning } from './symbols';
import { isTargetTyped } from './target-typed';
import { leavesOf, opened, tupleType } from './tuple-types';
import { isInferred, resolveType } from './type-names';

export function passingOf({ modifiers }: VariableSyntax): Passing | undefined {
  return (['ref', 'out', 'in'] as const).find((word) => modifiers.has(word));
}

/** `_` discards, unless something of that name is declared. */
export function isDiscard(context: Context, syntax: ExpressionSyntax): boolean {
  if (syntax.kind === 'declaration') return syntax.name.text === '_';
  return syntax.kind === 'name' && syntax.text === '_' && !isValueName(context, '_');
}

/** Undefined for `var`. */
export function declaredType(context: Context, { type }: ExpressionOf<'declaration'>): Type | undefined {
  return isInferred(context, type) ? undefined : resolveType(context, type);
}

export function requireInferable({ reporter }: Context, { text, location }: Name, type: Type): void {
  if (leavesOf(type).includes(NULL))
    reporter.fail(location, `the type of '${text}' cannot be inferred`, "name it in place of 'var'");
}

function constantTableOf(node: Expression): string | undefined {
  if (node.kind === 'global') return node.global.isConstant ? node.global.name : undefined;
  return node.kind === 'index' || node.kind === 'slice' ? constantTableOf(node.array) : undefined;
}

/** A reference to an array makes its variable refer to another array. */
function checkArrayReferent({ reporter }: Context, place: Place, passing: Passing): void {
  const { location, type } = place;
  if (place.kind !== 'local') {
    const message = `'${passing}' can refer to an array only in a local variable or a parameter`;
    reporter.fail(location, message, 'put it in a variable, and pass that');
  }
  if (!sameType(type, opened(type))) {
    const suggestion = `declare it as '${typeName(opened(type))}', and make it with 'new'`;
    reporter.fail(
      location,
      `'${spell(place)}' has a fixed length, so '${passing}' cannot refer to it`,
      suggestion,
    );
  }
}

function checkReferent(context: Context, syntax: ExpressionSyntax, passing: Passing): Place {
  const { reporter, self } = context;
  const { location } = syntax;
  const place = checkValue(context, syntax);
  if (place.kind === 'constant' && syntax.kind === 'name')
    reporter.fail(location, `'${syntax.text}' is a constant, so nothing can refer to it`);
  const isThisObject = place.kind === 'local' && place.variable === self && place.type.kind === 'class';
  if (!isPlace(place) || isThisObject || !['name', 'postfix', 'this'].includes(syntax.kind))
    return reporter.fail(location, `'${passing}' needs a variable, a field or an element`);
  if (isInTemporary(place))
    reporter.fail(
      location,
      `'${spell(place)}' is part of a temporary copy`,
      'put the struct in a variable first',
    );
  if (passing === 'in') return place;
  const table = constantTableOf(place);
  if (table) reporter.fail(location, `'${table}' is a constant, so '${passing}' cannot refer to it`);
  const reason = whyFrozen(context, place);
  if (reason) reporter.error(location, `${reason}, so '${passing}' cannot refer to it`);
  if (place.type.kind === 'array') checkArrayReferent(context, place, passing);
  return place;
}

/** What the word before a parameter makes of it. */
export function checkPassing(
  context: Context,
  syntax: VariableSyntax,
  type: Type,
): Pick<Variable, 'passing' | 'box'> {
  const { reporter } = context;
  const passing = passingOf(syntax);
  if (passing === undefined || passing === 'in') return { passing };
  const { location } = syntax.name;
  if (syntax.value)
    reporter.error(syntax.value.location, `a parameter that is '${passing}' cannot have a default value`);
  if (type.kind !== 'array') return { passing };
  if (!sameType(type, opened(type))) {
    const suggestion = `remove '${passing}': the elements of an array are shared without it`;
    reporter.fail(location, `an array of fixed length cannot be '${passing}'`, suggestion);
  }
  return { passing, box: boxFor(context, type, location) };
}

/** The struct that holds a view while something refers to it. */
export const boxFor = (context: Context, type: Type, location: SourceLocation): RecordType =>
  plainOf(tupleType(context, [{ name: undefined, type }], location)) as RecordType;

export function checkArgument(context: Context, syntax: ExpressionSyntax): Argument {
  if (syntax.kind !== 'reference')
    return { syntax, value: isTargetTyped(context, syntax) ? undefined : checkValue(context, syntax) };
  const { modifier, operand } = syntax;
  if (modifier === 'out' && operand.kind === 'declaration')
    return { syntax, modifier, value: undefined, type: declaredType(context, operand) };
  if (modifier === 'out' && isDiscard(context, operand)) return { syntax, modifier, value: undefined };
  const value = checkReferent(context, operand, modifier);
  return { syntax, modifier, value, type: value.type };
}

/** After a call that is wrong, the uses of the variables that it would have declared are no further errors. */
export function excuseOutVariables(context: Context, args: readonly ExpressionSyntax[]): void {
  for (const argument of args) {
    if (argument.kind !== 'reference' || argument.operand.kind !== 'declaration') continue;
    const { name } = argument.operand;
    if (name.text !== '_' && context.local(name.text) === undefined)
      context.declare(name, { kind: 'broken' });
  }
}

const wordFits = ({ modifier }: Argument, { passing }: Variable): boolean =>
  modifier === passing || (passing === 'in' && modifier !== 'out');

/** Whether the argument has the parameter's word and, if it has a word, the parameter's very type. */
export function fitsPassing(argument: Argument, parameter: Variable): boolean {
  const { type } = argument;
  return wordFits(argument, parameter) && (!type || sameType(type, parameter.type));
}

/** An array starts empty. */
function zeroed(variable: Variable, location: SourceLocation): Statement {
  const { type } = variable;
  if (type.kind !== 'array') return declare(variable, undefined, location);
  return { kind: 'bind', variable, value: constant(type, null, location) };
}

/** The place that the parameter refers to. Any other node stands for a temporary that holds its value. */
export function passArgument(
  context: Context,
  argument: Argument,
  parameter: Variable,
  call: Name,
): Expression {
  const { reporter } = context;
  const { syntax, modifier, value, type = parameter.type } = argument;
  const { name, passing } = parameter;
  const { location } = syntax ?? call;
  if (!wordFits(argument, parameter)) {
    if (passing === undefined || passing === 'in')
      reporter.fail(location, `the parameter '${name}' is not '${modifier}'`, `remove '${modifier}'`);
    reporter.fail(
      location,
      `the parameter '${name}' is '${passing}'`,
      `write '${passing}' before a variable`,
    );
  }
  if (modifier === undefined)
    return value ? coerce(context, value, type) : checkAs(context, syntax as ExpressionSyntax, type);
  if (!sameType(type, parameter.type)) {
    const message = `'${modifier}' needs exactly ${quoted(parameter.type)}, but found ${quoted(type)}`;
    reporter.fail(location, message, `pass a variable of type '${typeName(parameter.type)}'`);
  }
  if (value) return value;

  const { operand } = syntax as ExpressionOf<'reference'>;
  if (operand.kind !== 'declaration' || isDiscard(context, operand)) {
    const unused: Variable = { name: '_', type };
    return sequence([zeroed(unused, location)], local(unused, location));
  }
  const variable: Variable = { name: operand.name.text, type };
  const hoisted =
    context.hoisted ?? reporter.fail(location, 'a variable cannot be declared here', "write 'out _'");
  hoisted.push(zeroed(variable, location));
  context.declare(operand.name, { kind: 'local', variable });
  return local(variable, location);
}

/** Checks a statement, and puts before it the variables that its `out` arguments declare. */
export function hoisting(context: Context, check: () => Statement[]): Statement[] {
  const outer = context.hoisted;
  const hoisted: Statement[] = [];
  context.hoisted = hoisted;
  try {
    const statements = check();
    return hoisted.length > 0 ? [...hoisted, ...statements] : statements;
  } finally {
    context.hoisted = outer;
  }
}

export function checkReferenceLocal(
  context: Context,
  syntax: VariableSyntax,
  define: (meaning: Meaning) => void,
): Statement[] {
  const { reporter, symbols } = context;
  const { name, value: source, modifiers } = syntax;
  const passing = passingOf(syntax) as Passing;
  const word = modifiers.get(passing) as Name;
  if (!word.text.startsWith('ref')) reporter.fail(word.location, `only a parameter can be '${word.text}'`);
  if (modifiers.has('const')) reporter.fail(word.location, "a constant cannot be 'ref'");
  if (source?.kind !== 'reference' || source.modifier !== 'ref') {
    const message = `'${name.text}' needs something to refer to`;
    return reporter.fail((source ?? name).location, message, "write '= ref' before a variable");
  }
  const place = checkReferent(context, source.operand, passing);
  if (place.type.kind === 'array')
    reporter.fail(
      word.location,
      "a local variable cannot be 'ref' to a whole array",
      "remove each 'ref', and it is a view of the same elements",
    );
  const type = isInferred(context, syntax.type) ? place.type : resolveType(context, syntax.type);
  const variable: Variable = { name: name.text, type, passing };
  define({ kind: 'local', variable });
  if (passing === 'in') symbols.frozen.set(variable, `'${name.text}' is 'ref readonly'`);
  if (!sameType(type, place.type))
    reporter.fail(source.location, `'ref' needs exactly ${quoted(type)}, but found ${quoted(place.type)}`);
  return [{ kind: 'bind', variable, value: place }];
}

/** Of a `foreach` whose variable is `ref`. */
export function checkElementReference(
  { reporter }: Context,
  collection: Expression,
  { type }: Variable,
): void {
  const { location, type: whole } = collection;
  if (whole.kind !== 'array') reporter.fail(location, `'ref' needs an array, but found ${quoted(whole)}`);
  else if (!sameType(type, whole.element))
    reporter.fail(location, `'ref' needs exactly ${quoted(type)}, but found ${quoted(whole.element)}`);
}

export function refuseReference(
  { reporter }: Context,
  { modifier, location }: ExpressionOf<'reference'>,
): never {
  const where = modifier === 'ref' ? ", or before the first value of a 'ref' local" : '';
  return reporter.fail(
    location,
    `'${modifier}' can only stand before an argument of a function of yours${where}`,
  );
}

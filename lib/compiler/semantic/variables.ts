// Declarations of variables and constants, and their initialisers.

import { abandon } from '../diagnostics/reporter';
import type { ExpressionSyntax, Name, VariableSyntax } from '../syntax/nodes';
import { assign, declare, evaluate } from '../tree/build';
import type { Constant, Expression, Place, Statement, Variable } from '../tree/nodes';
import type { ArrayType, Field, Type } from '../tree/types';
import { typeName } from '../tree/types';
import { checkSizedAtRunTime, inferredType, settled } from './array-declarations';
import { namedAs } from './arrays';
import { isInTemporary } from './assignments';
import { boundsMessageOf } from './attributes';
import type { Binding, Context } from './context';
import { coerce, isPrimitive, NULL, quoted } from './conversions';
import { inheritCount } from './counts';
import { checkAs, checkValue, requireConstant } from './expressions';
import { checkReferenceLocal, passingOf } from './references';
import type { Meaning, OpenGlobal } from './symbols';
import { leavesOf } from './tuple-types';
import { isFixed, isInferred, resolveType } from './type-names';

function listElements(
  context: Context,
  syntax: ExpressionSyntax,
  type: ArrayType,
  dimension: number,
): Expression[] {
  const { reporter } = context;
  if (dimension === type.shape.length) return [checkAs(context, syntax, type.element)];
  if (syntax.kind !== 'list') return reporter.fail(syntax.location, 'expected a row, as a list in braces');
  const size = type.shape[dimension];
  const { length } = syntax.elements;
  if (length !== size) {
    reporter.fail(
      syntax.location,
      `expected ${size} element${size === 1 ? '' : 's'}, but the list has ${length}`,
    );
  }
  return reporter.each(syntax.elements, (item) => listElements(context, item, type, dimension + 1)).flat();
}

/** The first value of something that has storage of its own. */
function checkInitialiser(context: Context, syntax: ExpressionSyntax, type: Type): Expression {
  if (type.kind !== 'array' || !isFixed(type)) return checkAs(context, syntax, type);
  return {
    kind: 'arrayLiteral',
    type,
    elements: listElements(context, syntax, type, 0),
    location: syntax.location,
  };
}

const partsOf = (value: Expression): Expression[] =>
  value.kind === 'arrayLiteral' ? value.elements : [value];

function requireSize({ reporter }: Context, { text, location }: Name, type: ArrayType): void {
  if (!isFixed(type))
    reporter.fail(
      location,
      `'${text}' needs a size`,
      `write it as in '${typeName({ ...type, shape: type.shape.map((size) => size ?? 10) })} ${text}'`,
    );
}

/** The name, type and message of a constant, a field or a global, which errors call `what`. */
export function storageOf(context: Context, syntax: VariableSyntax, what: string): Field {
  const { name, value, type: written } = settled(context, syntax);
  const type = resolveType(context, written, value);
  if (type.kind === 'array' && (isFixed(type) || syntax.modifiers.has('const'))) {
    if (value && value.kind !== 'list') {
      context.reporter.fail(
        value.location,
        `${what} of fixed length cannot be a view of another array`,
        syntax.modifiers.has('const') ? 'list its elements in braces' : 'leave the size out of its type',
      );
    }
    requireSize(context, name, type);
    context.symbols.arrays.push({ name, type });
  }
  return { name: name.text, type, boundsMessage: boundsMessageOf(context, syntax, type.kind === 'array') };
}

export function checkConstant(context: Context, syntax: VariableSyntax): Meaning {
  const { reporter, symbols } = context;
  const { text, location } = syntax.name;
  const storage = storageOf(context, syntax, 'a constant');
  const { type } = storage;
  if (!isPrimitive(type.kind === 'array' ? type.element : type)) {
    reporter.fail(syntax.type.name.location, `a constant cannot be of type ${quoted(type)}`);
  }
  if (syntax.value === undefined) return reporter.fail(location, `the constant '${text}' needs a value`);
  const initial = reporter.each(
    partsOf(checkInitialiser(context, settled(context, syntax).value ?? syntax.value, type)),
    (part) => requireConstant(context, part, `the value of '${text}'`),
  );
  if (type.kind !== 'array') return { kind: 'constant', value: initial[0] };
  const global: OpenGlobal = { ...storage, initial, isConstant: true };
  symbols.globals.set(global, location);
  return { kind: 'global', global };
}

/** The statements that give a field or a global, which is still zero, its declared value. */
export function initialise(context: Context, declaration: VariableSyntax, place: Place): Statement[] {
  const syntax = settled(context, declaration).value;
  const value = syntax && context.reporter.attempt(() => checkInitialiser(context, syntax, place.type));
  return value ? [evaluate(assign(place, namedAs(declaration.name.text, value)))] : [];
}

/** Like `initialise`, but constants go into the object file and need no statement. */
export function initialiseGlobal(context: Context, syntax: VariableSyntax, global: OpenGlobal): Statement[] {
  const statements = initialise(context, syntax, {
    kind: 'global',
    type: global.type,
    global,
    location: syntax.name.location,
  });
  const [first] = statements;
  const parts = first?.kind === 'evaluate' && first.value.kind === 'assign' ? partsOf(first.value.value) : [];
  if (!parts.every((part): part is Constant => part.kind === 'constant')) return statements;
  global.initial = parts;
  return [];
}

function bindView(context: Context, variable: Variable, value: Expression): Statement {
  if (isInTemporary(value)) {
    context.reporter.fail(
      value.location,
      'a view cannot be of a temporary struct',
      'put the struct in a variable first',
    );
  }
  return { kind: 'bind', variable, value };
}

/** Tells `define` what the name means as soon as that is known, so a bad value does not spoil its later uses. */
function checkLocal(
  context: Context,
  syntax: VariableSyntax,
  define: (meaning: Meaning) => void,
): Statement[] {
  const { reporter, symbols } = context;
  const { name, value: source } = syntax;
  if (passingOf(syntax)) return checkReferenceLocal(context, syntax, define);
  if (syntax.modifiers.has('const')) {
    define(checkConstant(context, syntax));
    return [];
  }
  const symbol = symbols.values.get(name.text);
  if (symbol?.syntax === syntax && symbol.isResolved) {
    const meaning = symbol.meaning?.kind === 'global' ? symbol.meaning : abandon();
    define(meaning);
    return initialiseGlobal(context, syntax, meaning.global);
  }

  const isVar = isInferred(context, syntax.type);
  const inferred =
    isVar && source && source.kind !== 'list'
      ? checkValue(context, source)
      : checkSizedAtRunTime(context, syntax);
  if (isVar && (inferred === undefined || leavesOf(inferred.type).includes(NULL))) {
    reporter.fail(
      name.location,
      `the type of '${name.text}' cannot be inferred`,
      "name it in place of 'var'",
    );
  }
  const type = inferred ? inferredType(syntax, inferred.type) : resolveType(context, syntax.type, source);
  const boundsMessage = boundsMessageOf(context, syntax, type.kind === 'array');
  const variable: Variable = { name: name.text, type, boundsMessage };
  define({ kind: 'local', variable });
  if (inferred) inheritCount(variable, inferred);
  if (type.kind === 'array') {
    const viewed =
      inferred ??
      (source &&
        source.kind !== 'list' &&
        (source.kind === 'collection' ? checkAs(context, source, type) : checkValue(context, source)));
    if (viewed) return [bindView(context, variable, coerce(context, namedAs(name.text, viewed), type))];
    requireSize(context, name, type);
    symbols.arrays.push({ name, type });
  }
  return [declare(variable, inferred ?? (source && checkInitialiser(context, source, type)), name.location)];
}

export function checkVariable(context: Context, syntax: VariableSyntax): Statement[] {
  let binding: Binding = { kind: 'broken' };
  const statements = context.reporter.attempt(() =>
    checkLocal(context, syntax, (meaning) => {
      binding = meaning;
    }),
  );
  context.declare(syntax.name, binding);
  return statements ?? [];
}

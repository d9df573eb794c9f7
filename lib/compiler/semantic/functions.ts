// The signatures and bodies of functions, methods and constructors.

import { MAX_PARAMETERS } from '../source/limits';
import type { FunctionSyntax, VariableSyntax } from '../syntax/nodes';
import { isOperator } from '../syntax/operator-declarations';
import { propertyOf } from '../syntax/properties';
import { local } from '../tree/build';
import type { FunctionDefinition, Statement, Variable } from '../tree/nodes';
import { type Type, VOID } from '../tree/types';
import { checkParams } from './argument-lists';
import { boundsMessageOf, checkAttributes } from './attributes';
import { Context } from './context';
import { quoted } from './conversions';
import { checkDefault, checkOptionalOrder } from './defaults';
import { checkDelegation } from './delegation';
import { checkPassing } from './references';
import { checkStatements } from './statements';
import { checkOperatorSignature } from './struct-operators';
import { type FunctionSymbol, isStatic, type RecordSymbol, type Symbols } from './symbols';
import { resolveType } from './type-names';
import { initialise } from './variables';
import { hasWrap32 } from './widths';

/** What is known of a function whose signature may have errors. Its body is checked all the same. */
export interface Signature {
  readonly symbol: FunctionSymbol;
  readonly self: Variable | undefined;
  readonly parameters: readonly (Variable | undefined)[];
  readonly result: Type | undefined;
}

function checkParameter(context: Context, syntax: VariableSyntax): Variable {
  const type = resolveType(context, syntax.type);
  const boundsMessage = boundsMessageOf(context, syntax, type.kind === 'array');
  const defaultValue = checkDefault(context, syntax, type);
  const { passing, box } = checkPassing(context, syntax, type);
  const variable: Variable = {
    name: syntax.name.text,
    type,
    passing,
    box,
    boundsMessage,
    defaultValue,
    isOptional: syntax.value !== undefined,
    ...((type.kind === 'array' || passing) && { written: false }),
  };
  if (passing === 'in') context.symbols.frozen.set(variable, `'${variable.name}' is an 'in' parameter`);
  return variable;
}

function checkResult(context: Context, { result }: FunctionSyntax): Type {
  if (result === undefined || (result.name.text === 'void' && result.dimensions.length === 0)) return VOID;
  return resolveType(context, result);
}

function contextOf(
  symbols: Symbols,
  { syntax, owner, instance, enclosing }: FunctionSymbol,
  self?: Variable,
): Context {
  const context = new Context(symbols, owner, self);
  context.instance = instance ?? enclosing?.instance;
  context.enclosing = enclosing;
  context.wraps ||= hasWrap32(syntax) || enclosing?.wraps === true;
  context.isUnsafe = enclosing?.isUnsafe === true;
  context.isChecked = enclosing?.isChecked === true;
  return context;
}

function roleOf({ syntax, instance, enclosing }: FunctionSymbol): FunctionDefinition['role'] {
  if (instance || enclosing) return 'generated';
  if (syntax.result === undefined) return isStatic(syntax) ? 'generated' : 'constructor';
  return isOperator(syntax) || propertyOf(syntax.name.text) ? 'generated' : 'function';
}

export function checkSignature(symbols: Symbols, symbol: FunctionSymbol): Signature {
  const { reporter } = symbols;
  const { syntax, owner, enclosing } = symbol;
  const { text: name, location } = syntax.name;
  const context = contextOf(symbols, symbol);
  const fastMath = checkAttributes(context, syntax, 'FastMath') !== undefined || enclosing?.fastMath === true;
  if (syntax.parameters.length > MAX_PARAMETERS) {
    reporter.error(location, `a function can have at most ${MAX_PARAMETERS} parameters`);
  }
  const result = reporter.attempt(() => checkResult(context, syntax));
  const parameters = syntax.parameters.map((parameter) =>
    reporter.attempt(() => checkParameter(context, parameter)),
  );
  checkOptionalOrder(context, syntax.parameters);
  checkParams(context, syntax.parameters);
  const self =
    owner && !enclosing && !isStatic(syntax) ? { name: 'this', type: owner.type, written: false } : undefined;
  if (
    result &&
    parameters.length <= MAX_PARAMETERS &&
    parameters.every((parameter) => parameter !== undefined)
  ) {
    symbol.definition = {
      name,
      role: roleOf(symbol),
      owner: owner?.type,
      self,
      parameters,
      result,
      body: [],
      isPrivate: syntax.modifiers.has('private'),
      fastMath,
      doc: syntax.doc,
      location,
    } satisfies FunctionDefinition;
  }
  if (isOperator(syntax)) checkOperatorSignature(symbols, symbol);
  return { symbol, self: self ?? enclosing?.self, parameters, result };
}

function initialiseFields(symbols: Symbols, owner: RecordSymbol, self: Variable): Statement[] {
  const context = new Context(symbols, owner, self);
  return [...owner.values.values()].flatMap(({ syntax, meaning }) => {
    if (meaning?.kind !== 'field') return [];
    const { field } = meaning;
    const { location } = syntax.name;
    return initialise(context, syntax, {
      kind: 'field',
      type: field.type,
      record: local(self, location),
      field,
      location,
    });
  });
}

export function checkBody(symbols: Symbols, { symbol, self, parameters, result }: Signature): void {
  const { syntax, owner, definition } = symbol;
  const { text, location } = syntax.name;
  const context = contextOf(symbols, symbol, self);
  context.fastMath = definition?.fastMath === true;
  context.name = text;
  context.result = result;
  context.isConstructor = syntax.result === undefined;
  for (const [i, variable] of parameters.entries()) {
    context.declare(syntax.parameters[i].name, variable ? { kind: 'local', variable } : { kind: 'broken' });
  }
  const start =
    owner && context.isConstructor && self
      ? (checkDelegation(context, symbol, self) ?? initialiseFields(symbols, owner, self))
      : [];
  const body = checkStatements(context, syntax.body);
  if (definition) definition.body = [...start, ...body];
  if (context.isReachable && result && result !== VOID) {
    const suggestion = `return a value of type ${quoted(result)} on every path`;
    symbols.reporter.error(location, `'${text}' can reach its end without a 'return'`, suggestion);
  }
}

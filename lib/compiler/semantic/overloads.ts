// Overload resolution, by C#'s rules: of the functions that accept the arguments, the one that no argument fits worse.

import { abandon } from '../diagnostics/reporter';
import type { ExpressionSyntax, Name } from '../syntax/nodes';
import { local } from '../tree/build';
import type { Expression, FunctionDefinition, Passing, Variable } from '../tree/nodes';
import { INT, INT32, sameType, shapeOf, type Type, typeName } from '../tree/types';
import type { Context } from './context';
import { convertsImplicitly } from './conversions';
import { isGeneric, specificityOf, spellGeneric } from './generics';
import { fitsPassing } from './references';
import type { FunctionSymbol, Symbols } from './symbols';
import { canTarget } from './target-typed';

/** An argument that has been checked, but has not met its parameter. */
export interface Argument {
  /** Undefined for an operand of an operator. */
  readonly syntax: ExpressionSyntax | undefined;
  /** Undefined if it takes its type from the parameter, as `default` and `out var x` do. */
  readonly value: Expression | undefined;
  readonly modifier?: Passing;
  /** After a modifier, the type that the parameter must have. */
  readonly type?: Type | undefined;
}

export const definitionOf = ({ definition }: FunctionSymbol): FunctionDefinition => definition ?? abandon();

/** The number of arguments that a call cannot leave out. */
export const requiredCount = ({ syntax }: FunctionSymbol): number =>
  syntax.parameters.findLastIndex(({ value }) => value === undefined) + 1;

export const takesCount = (symbol: FunctionSymbol, count: number): boolean =>
  count >= requiredCount(symbol) && count <= symbol.syntax.parameters.length;

const spellWord = (passing: Passing | undefined): string => (passing ? `${passing} ` : '');

/** A function as an error shows it. */
export function spellSignature(symbol: FunctionSymbol): string {
  if (isGeneric(symbol)) return spellGeneric(symbol.syntax);
  const { name, parameters } = definitionOf(symbol);
  const required = requiredCount(symbol);
  const list = parameters.map(
    (parameter, i) =>
      `${spellWord(parameter.passing)}${typeName(parameter.type)} ${parameter.name}${i < required ? '' : ' = ...'}`,
  );
  return `'${symbol.instance?.name ?? name}(${list.join(', ')})'`;
}

function accepts(parameter: Variable, argument: Argument): boolean {
  const { syntax, value } = argument;
  return (
    fitsPassing(argument, parameter) &&
    (value ? convertsImplicitly(value, parameter.type) : !syntax || canTarget(syntax, parameter.type))
  );
}

/** Whether every value of `from` is a `to` without a cast, and without a test of its shape. */
function widens(from: Type, to: Type, { location }: Expression): boolean {
  const shape = shapeOf(from);
  return (
    convertsImplicitly(local({ name: 'any', type: from }, location), to) &&
    shapeOf(to).every((size, i) => size === undefined || size === shape[i])
  );
}

/** Positive if `value` fits `a` better than `b`, and negative if it fits worse. It converts to both. */
function compareTargets(value: Expression, a: Type, b: Type): number {
  const isLiteral = value.kind === 'constant' && sameType(value.type, INT);
  const tests: ((type: Type, other: Type) => boolean)[] = [
    (type) => sameType(type, value.type),
    // C# gives such a constant 32 bits, and so would choose this one.
    (type) => isLiteral && sameType(type, INT32),
    (type) => type.kind === 'array' && widens(value.type, type, value),
    (type, other) => widens(type, other, value),
    (type, other) => type.kind === 'integer' && other.kind === 'integer' && type.signed && !other.signed,
  ];
  for (const test of tests) {
    const difference = Number(test(a, b)) - Number(test(b, a));
    if (difference !== 0) return difference;
  }
  return 0;
}

function isBetter(first: FunctionSymbol, second: FunctionSymbol, args: readonly Argument[]): boolean {
  const [a, b] = [first, second].map((symbol) => definitionOf(symbol).parameters);
  const verdicts = args.map(({ value }, i) => (value ? compareTargets(value, a[i].type, b[i].type) : 0));
  if (verdicts.some((verdict) => verdict < 0)) return false;
  if (verdicts.some((verdict) => verdict > 0)) return true;
  if (!args.every((_, i) => sameType(a[i].type, b[i].type))) return false;
  // Of two that differ only in `in`, the one that is written as the call is.
  const [mismatches, others] = [a, b].map(
    (list) => args.filter(({ modifier }, i) => modifier !== list[i].passing).length,
  );
  if (mismatches !== others) return mismatches < others;
  const [mine, theirs] = [first, second].map(specificityOf);
  return mine === theirs ? a.length === args.length && b.length > args.length : mine > theirs;
}

const MOST_LISTED = 4;

function listed(symbols: readonly FunctionSymbol[]): string {
  const shown = symbols.slice(0, MOST_LISTED).map(spellSignature);
  if (symbols.length > MOST_LISTED) shown.push(`${symbols.length - MOST_LISTED} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

const spellArguments = (args: readonly Argument[]): string =>
  `(${args.map(({ value, modifier, type = value?.type }) => spellWord(modifier) + (type ? typeName(type) : modifier ? 'var' : 'default')).join(', ')})`;

export function chooseOverload(
  { reporter }: Context,
  candidates: readonly FunctionSymbol[],
  { text, location }: Name,
  args: readonly Argument[],
): FunctionSymbol {
  const applicable = candidates.filter((symbol) => {
    if (isGeneric(symbol)) return false;
    const { parameters } = definitionOf(symbol);
    return takesCount(symbol, args.length) && args.every((argument, i) => accepts(parameters[i], argument));
  });
  if (applicable.length === 0) {
    const message = `no '${text}' takes ${args.length > 0 ? spellArguments(args) : 'an empty list of arguments'}`;
    reporter.fail(location, message, `there ${candidates.length > 1 ? 'are' : 'is'} ${listed(candidates)}`);
  }
  const best = applicable.reduce((sofar, symbol) => (isBetter(symbol, sofar, args) ? symbol : sofar));
  const tied = applicable.filter((symbol) => symbol === best || !isBetter(best, symbol, args));
  if (tied.length > 1) {
    const message = `${spellArguments(args)} fits ${listed(tied)} equally well`;
    reporter.fail(location, message, 'give the arguments the exact types of one of them, and leave none out');
  }
  return best;
}

/** Refuses, and removes, each function whose parameters have the types of an earlier one's. */
function checkDistinct({ reporter }: Symbols, overloads: FunctionSymbol[]): void {
  for (const symbol of overloads.splice(0)) {
    const parameters = symbol.definition?.parameters;
    const first = overloads.find(
      ({ definition }) =>
        parameters &&
        definition?.parameters.length === parameters.length &&
        definition.parameters.every(
          ({ type, passing }, i) => sameType(type, parameters[i].type) && !passing === !parameters[i].passing,
        ),
    );
    if (first === undefined) {
      overloads.push(symbol);
      continue;
    }
    const { location } = symbol.syntax.name;
    const { file, line } = first.syntax.name.location;
    const place = file === location.file ? `on line ${line}` : `in ${file}, on line ${line}`;
    const isRenamed = definitionOf(first).parameters.some(
      ({ type }, i) => parameters && typeName(type) !== typeName(parameters[i].type),
    );
    reporter.error(
      location,
      `${spellSignature(first)} is already declared ${place}`,
      isRenamed
        ? "'int' and 'long' are one type, as are 'uint' and 'ulong'; write 'int32' or 'uint32' for 32 bits"
        : 'overloads must differ in the number or the types of their parameters',
    );
  }
}

export function checkOverloads(symbols: Symbols): void {
  for (const overloads of symbols.functions.values()) checkDistinct(symbols, overloads);
  for (const { functions, constructors } of symbols.records.values()) {
    for (const overloads of [constructors, ...functions.values()]) checkDistinct(symbols, overloads);
  }
}

// What runs at load, and what `fluxc run` calls.

import type { FileSyntax } from '../syntax/nodes';
import { builtin, declare, evaluate, generated, integer, local } from '../tree/build';
import type { Expression, FunctionDefinition, Global, Program, Statement, Variable } from '../tree/nodes';
import { INT, STRING, sameType, VOID } from '../tree/types';
import { isOpen } from '../tree/views';
import { Context } from './context';
import { checkDeferredBodies } from './deferred';
import {
  type Code,
  fieldInitialisers,
  type Initialisers,
  inOrderOfUse,
  recordInitialisers,
} from './initialisation';
import { checkStatements } from './statements';
import { type FunctionSymbol, plainConstructorOf, type Symbols, type ValueSymbol } from './symbols';

const globalOf = ({ meaning }: ValueSymbol): Global | undefined =>
  meaning?.kind === 'global' ? meaning.global : undefined;

function canStart({ definition, owner }: FunctionSymbol): boolean {
  if (definition?.role !== 'function' || !['main', 'Main'].includes(definition.name)) return false;
  const { parameters, result, self } = definition;
  const takesWords =
    parameters.length === 1 &&
    sameType(parameters[0].type, { kind: 'array', element: STRING, shape: [undefined] });
  const canBeMade =
    self === undefined || !owner?.constructors.length || plainConstructorOf(owner) !== undefined;
  return (
    (parameters.length === 0 || takesWords) && (result === VOID || result.kind === 'integer') && canBeMade
  );
}

/** Makes the instance that `main` needs, and gives `string[] args` an empty array. */
function callMain({ owner }: FunctionSymbol, callee: FunctionDefinition): FunctionDefinition {
  const { self, parameters, result, location } = callee;
  if (self === undefined && parameters.length === 0) return callee;
  const receiver: Expression | undefined = self &&
    owner && {
      kind: 'new',
      type: owner.type,
      initializer: plainConstructorOf(owner)?.definition,
      args: [],
      location,
    };
  const words: Variable = { name: 'args', type: { kind: 'array', element: STRING, shape: [1] } };
  const args = parameters.map(
    ({ type }): Expression => ({
      kind: 'slice',
      type,
      array: local(words, location),
      start: undefined,
      end: integer(0, location),
      unsafe: true,
      location,
    }),
  );
  const value: Expression = { kind: 'call', type: result, callee, receiver, args, location };
  const call: Statement = result === VOID ? evaluate(value) : { kind: 'return', value };
  return generated(
    'main',
    result,
    args.length > 0 ? [declare(words, undefined, location), call] : [call],
    location,
  );
}

/** Of several, the one in the file that was named comes first, then one outside any class, then one in `Main`. */
function findMain({ allFunctions, reporter }: Symbols): FunctionDefinition | undefined {
  const rank = ({ syntax, owner }: FunctionSymbol): number =>
    (syntax.name.location.file === reporter.sources[0].name ? 0 : 3) +
    (owner ? (owner.type.name === 'Main' ? 1 : 2) : 0);
  const [symbol] = allFunctions.filter(canStart).sort((a, b) => rank(a) - rank(b));
  return symbol?.definition && callMain(symbol, symbol.definition);
}

export interface Start extends Pick<Program, 'initializer' | 'main' | 'script'> {
  /** The top-level variables that were taken for locals, before an instance of a generic function used them. */
  readonly overlooked: readonly string[];
}

/** Runs after the functions are checked, since a top-level variable is a global only if one of them uses it. */
export function checkStart(symbols: Symbols, files: readonly FileSyntax[]): Start {
  const location = { file: symbols.reporter.sources[0].name, line: 1, column: 1 };
  const records = [...symbols.records.values()];
  const fields = records.map((record) => fieldInitialisers(symbols, record));
  checkDeferredBodies(symbols);
  const syntax = files.flatMap(({ statements }) => statements);
  const context = new Context(symbols, undefined);
  context.result = INT;
  const script: Code = { body: checkStatements(context, syntax) };
  const locals = [...symbols.values].filter(([, { isResolved }]) => !isResolved);
  checkDeferredBodies(symbols);
  const overlooked = locals.flatMap(([name, { isResolved }]) => (isResolved ? name : []));
  const initialisers: Initialisers = new Map(
    records.flatMap((record, i) => [...recordInitialisers(record, fields[i])]),
  );

  let main: FunctionDefinition | undefined;
  const first = syntax.find((statement) => 'location' in statement);
  if (first) {
    main = generated(
      'main',
      INT,
      [...script.body, { kind: 'return', value: integer(0, location) }],
      location,
    );
  } else {
    initialisers.set(undefined, script);
    for (const symbol of symbols.values.values()) {
      if (!symbol.syntax.modifiers.has('const')) initialisers.set(globalOf(symbol), script);
    }
    main = findMain(symbols) ?? (syntax.length > 0 ? generated('main', VOID, [], location) : undefined);
  }
  const body = inOrderOfUse(initialisers);
  if (body.length > 0 && [...symbols.globals.keys()].some(({ type }) => isOpen(type)))
    body.unshift(evaluate(builtin('keepArrays', VOID, [], location)));
  return {
    initializer: body.length > 0 ? generated('initialize', VOID, body, location) : undefined,
    main,
    script: first?.location,
    overlooked,
  };
}

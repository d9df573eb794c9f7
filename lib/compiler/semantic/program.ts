// Semantic analysis's passes. Each reports what it finds and carries on, so that one run shows every error.

import type { Reporter } from '../diagnostics/reporter';
import type { FileSyntax } from '../syntax/nodes';
import type { Program } from '../tree/nodes';
import { liftCaptures } from './captures';
import { enterDeclarations } from './declarations';
import { finishNamer } from './enum-names';
import { listMembers } from './enums';
import { checkBody, checkSignature } from './functions';
import { isGeneric } from './generics';
import { findUnkept } from './kept-views';
import { checkOverloads } from './overloads';
import { resolveValues } from './resolve';
import { checkStart } from './start';
import { checkGlobals, layOutRecords } from './storage';
import { Symbols } from './symbols';
import { withTuples } from './tuple-types';
import { checkWrites } from './writes';

/** The result means nothing if `reporter` has errors. `shared` names top-level variables that are known to be globals. */
export function checkProgram(
  files: readonly FileSyntax[],
  reporter: Reporter,
  shared: readonly string[] = [],
): Program {
  const forget = reporter.checkpoint();
  const symbols = new Symbols(reporter);
  enterDeclarations(symbols, files);
  const enums = [...symbols.enums.values()];
  resolveValues(symbols, [
    ...enums.flatMap(({ holder }) => [...holder.values.values()]),
    ...[...symbols.values.values()].filter(({ syntax }) => syntax.modifiers.has('const')),
    ...[...symbols.records.values()].flatMap(({ values }) => [...values.values()]),
  ]);
  for (const symbol of enums) listMembers(symbols, symbol);
  const declaredRecords = layOutRecords(symbols);

  const declared = reporter.inSourceOrder(
    symbols.allFunctions.filter((symbol) => !isGeneric(symbol)),
    ({ syntax }) => syntax.name.location,
  );
  const signatures = declared.map((symbol) => checkSignature(symbols, symbol));
  checkOverloads(symbols);
  symbols.hasSignatures = true;
  for (const signature of signatures) checkBody(symbols, signature);
  resolveValues(
    symbols,
    shared.flatMap((name) => symbols.values.get(name) ?? []).filter(({ isResolved }) => !isResolved),
  );
  const { initializer, main, script, overlooked } = checkStart(symbols, files);
  if (overlooked.length > 0) {
    forget();
    return checkProgram(files, reporter, [...shared, ...overlooked]);
  }
  const all = new Set([
    ...[...declared, ...symbols.deferred].map(({ definition }) => definition),
    ...enums.map(finishNamer),
    initializer,
    main,
  ]);
  const functions = [...all].filter((definition) => definition !== undefined);
  liftCaptures(symbols, functions);
  const records = withTuples(symbols, declaredRecords);
  checkWrites(functions, checkGlobals(symbols, records), reporter);

  const arrays = reporter.inSourceOrder(symbols.arrays, ({ name }) => name.location);
  return {
    records,
    enums: enums.map(({ enumeration }) => enumeration),
    globals: [...symbols.globals.keys()],
    functions,
    initializer,
    main,
    script,
    whyNotKept: findUnkept(records, functions),
    arrays: arrays.map(({ name, type }) => ({ name: name.text, type })),
  };
}

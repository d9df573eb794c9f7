// Enters every name that is declared outside a function, so that the order of declaration is free.

import { MAX_OPENED, MAX_OVERLOADS } from '../source/limits';
import type {
  EnumSyntax,
  FileSyntax,
  FunctionSyntax,
  Name,
  RecordSyntax,
  VariableSyntax,
} from '../syntax/nodes';
import { propertyOf } from '../syntax/properties';
import { enumSymbol } from './enums';
import { type FunctionSymbol, isStatic, type Members, type RecordSymbol, type Symbols } from './symbols';

const typeNamed = ({ records, enums }: Symbols, name: string): RecordSymbol | undefined =>
  records.get(name) ?? enums.get(name)?.holder;

function taken({ reporter }: Symbols, { text, location }: Name, first: Name): void {
  const { file, line } = first.location;
  const place = file === location.file ? `on line ${line}` : `in ${file}, on line ${line}`;
  reporter.error(location, `'${text}' is already declared ${place}`);
}

function enterValue(symbols: Symbols, owner: RecordSymbol | undefined, syntax: VariableSyntax): void {
  const { values }: Members = owner ?? symbols;
  const first = values.get(syntax.name.text)?.syntax;
  if (first === undefined)
    values.set(syntax.name.text, { syntax, owner, isResolved: false, meaning: undefined });
  // Two top-level variables are two locals, which are reported where the statements are checked.
  else if (owner || first.modifiers.has('const')) taken(symbols, syntax.name, first.name);
}

function enterFunction(symbols: Symbols, owner: RecordSymbol | undefined, syntax: FunctionSyntax): void {
  const { name } = syntax;
  const symbol: FunctionSymbol = { syntax, owner, definition: undefined };
  symbols.allFunctions.push(symbol);
  if (owner && syntax.result === undefined && isStatic(syntax)) {
    if (owner.staticConstructor)
      symbols.reporter.error(name.location, `'${name.text}' already has a static constructor`);
    owner.staticConstructor ??= symbol;
    return;
  }
  // A function and a class would be exported under one name.
  const record = owner ? undefined : typeNamed(symbols, name.text);
  if (record) taken(symbols, name, record.syntax.name);
  const { functions }: Members = owner ?? symbols;
  if (syntax.result && !functions.has(name.text)) functions.set(name.text, []);
  const overloads = (syntax.result ? functions.get(name.text) : owner?.constructors) ?? [];
  if (overloads.length < MAX_OVERLOADS) overloads.push(symbol);
  else symbols.reporter.error(name.location, `'${name.text}' has more than ${MAX_OVERLOADS} overloads`);
}

function enterRecord(symbols: Symbols, syntax: RecordSyntax): void {
  const { kind, name, doc, modifiers, members } = syntax;
  const first = typeNamed(symbols, name.text);
  if (first) {
    taken(symbols, name, first.syntax.name);
    return;
  }
  const outer = syntax.outer && symbols.records.get(syntax.outer.text);
  const record: RecordSymbol = {
    syntax,
    outer,
    type: {
      kind,
      name: name.text,
      fields: [],
      isPrivate: outer ? outer.type.isPrivate || !modifiers.has('public') : modifiers.has('private'),
      doc,
      location: name.location,
    },
    values: new Map(),
    functions: new Map(),
    constructors: [],
    staticConstructor: undefined,
  };
  symbols.records.set(name.text, record);
  for (const member of members) {
    if (member.kind === 'variable') enterValue(symbols, record, member);
    else enterFunction(symbols, record, member);
  }
  for (const { name: accessor } of members) {
    const text = propertyOf(accessor.text);
    const field = text === undefined ? undefined : record.values.get(text)?.syntax.name;
    if (field && accessor.text.startsWith('get')) taken(symbols, { ...accessor, text: field.text }, field);
  }
  const hasInitialisers = members.some(
    (member) => member.kind === 'variable' && member.value && !isStatic(member),
  );
  if (hasInitialisers && record.constructors.length === 0) {
    const empty = { doc: undefined, attributes: [], modifiers: new Map(), parameters: [], body: [] };
    enterFunction(symbols, record, { kind: 'function', ...empty, result: undefined, name });
  }
}

function enterEnum(symbols: Symbols, syntax: EnumSyntax): void {
  const first = typeNamed(symbols, syntax.name.text);
  if (first) {
    taken(symbols, syntax.name, first.syntax.name);
    return;
  }
  const symbol = enumSymbol(symbols, syntax);
  symbols.enums.set(syntax.name.text, symbol);
  for (const member of symbol.holder.syntax.members) {
    if (member.kind === 'variable') enterValue(symbols, symbol.holder, member);
  }
}

export function enterDeclarations(symbols: Symbols, files: readonly FileSyntax[]): void {
  for (const { skippedNames, opened, records, enums, constants } of files) {
    for (const name of skippedNames) symbols.skippedNames.add(name);
    for (const { text, location } of opened) {
      if (symbols.opened.size < MAX_OPENED || symbols.opened.has(text)) symbols.opened.add(text);
      else symbols.reporter.error(location, `'using static' can name at most ${MAX_OPENED} classes`);
    }
    for (const record of records) enterRecord(symbols, record);
    for (const syntax of enums) enterEnum(symbols, syntax);
    for (const constant of constants) enterValue(symbols, undefined, constant);
  }
  for (const { functions, statements } of files) {
    symbols.script.push(statements);
    for (const syntax of functions) enterFunction(symbols, undefined, syntax);
    for (const statement of statements) {
      if (statement.kind === 'variable') enterValue(symbols, undefined, statement);
    }
  }
}

import type { Reporter } from '../diagnostics/reporter';
import type { SourceFile } from '../source/file';
import { Cursor } from './cursor';
import { atEnum, enumeration } from './enums';
import { argumentList, expression, refuseUnsupportedWord } from './expressions';
import { atFunctionName, type GenericNames, typeParameters, whereClauses } from './generics';
import { type Token, tokenize } from './lexer';
import type {
  Body,
  CallSyntax,
  EnumSyntax,
  FileSyntax,
  FunctionSyntax,
  Name,
  Preamble,
  RecordSyntax,
  StatementSyntax,
  TypeSyntax,
  VariableSyntax,
} from './nodes';
import {
  atOperator,
  checkOperatorHead,
  isOperator,
  operatorName,
  refuseConversionOperator,
} from './operator-declarations';
import { atProperty, property } from './properties';
import { PARAMETER_MODIFIERS } from './references';
import { atParallel, block, braced, embedded, evaluation, statement } from './statements';
import { STRING_BUILDER } from './string-builder';
import { allowModifiers, atDeclaration, declarators, preamble, type, variableName } from './variables';
import { joinVectorTypes } from './vector-types';
import { NO_INHERITANCE, STATEMENT_KEYWORDS } from './vocabulary';

type Member = VariableSyntax | FunctionSyntax;
type Item =
  | Member
  | RecordSyntax
  | EnumSyntax
  | StatementSyntax
  | { readonly kind: 'import'; readonly name: Name }
  | { readonly kind: 'open'; readonly name: Name };

/** file = item* */
export function parseFile(source: SourceFile, reporter: Reporter, generics: GenericNames): FileSyntax {
  return parseTokens(joinVectorTypes(tokenize(source, reporter)), reporter, generics);
}

export function parseTokens(
  tokens: readonly Token[],
  reporter: Reporter,
  generics: GenericNames,
): FileSyntax {
  const cursor = new Cursor(tokens, reporter, generics);
  const imports: Name[] = [];
  const opened: Name[] = [];
  const records: RecordSyntax[] = [];
  const enums: EnumSyntax[] = [];
  const functions: FunctionSyntax[] = [];
  const constants: VariableSyntax[] = [];
  const statements: StatementSyntax[] = [];
  while (!cursor.isAtEnd) {
    for (const found of cursor.recovering(() => item(cursor)) ?? []) {
      if (found.kind === 'import') imports.push(found.name);
      else if (found.kind === 'open') opened.push(found.name);
      else if (found.kind === 'enum') enums.push(found);
      else if ('members' in found) records.push(found);
      else if (found.kind === 'function') functions.push(found);
      else if (found.kind === 'variable' && found.modifiers.has('const')) constants.push(found);
      else statements.push(found);
    }
  }
  const stringBuilder = tokens.find(({ text }) => text === STRING_BUILDER)?.location;
  return {
    imports,
    opened,
    stringBuilder,
    records,
    enums,
    functions,
    constants,
    statements,
    skippedNames: cursor.skippedNames,
  };
}

const atRecord = (cursor: Cursor): boolean => cursor.at('class') || cursor.at('struct');

/** item = import | namespace | preamble (record | enum | member) | statement */
function item(cursor: Cursor): readonly Item[] {
  if (cursor.at('using') || (cursor.at('import') && cursor.peek(1).kind === 'literal')) return using(cursor);
  if (cursor.at('namespace') && cursor.peek(1).kind === 'name') return namespace(cursor);
  if (cursor.at('}')) cursor.reporter.fail(cursor.token.location, "this '}' closes nothing");
  refuseUnsupportedWord(cursor);
  if (atParallel(cursor) || (!atRecord(cursor) && !atDeclaration(cursor))) return statement(cursor);
  const start = preamble(cursor);
  if (atRecord(cursor)) return record(cursor, start);
  if (atEnum(cursor)) return [enumeration(cursor, start)];
  return member(cursor, start, false);
}

/** namespace = "namespace" name ("." name)* (";" | "{" item* "}"). A program has one set of names, so it adds nothing. */
function namespace(cursor: Cursor): readonly Item[] {
  cursor.advance();
  do cursor.name('the name of a namespace');
  while (cursor.accept('.'));
  if (cursor.accept(';')) return [];
  return cursor.nested('blocks', () => braced(cursor, () => cursor.recovering(() => item(cursor)) ?? []));
}

/** import = ("using" | "import") string ";" | "using" "static"? name ("." name)* ";". */
function using(cursor: Cursor): Item[] {
  cursor.advance();
  const { kind, literal, location } = cursor.token;
  const isStatic = cursor.accept('static');
  if (kind === 'name' || isStatic) {
    let name: Name;
    do name = cursor.name('the name of a namespace');
    while (cursor.accept('.'));
    if (cursor.at('=')) cursor.reporter.fail(location, "'using' cannot declare an alias");
    if (name.text === 'fsh') {
      cursor.reporter.fail(
        location,
        'the path of a file stands in quotes',
        `write it as in 'using "file.fsh";'`,
      );
    }
    cursor.endStatement();
    return isStatic ? [{ kind: 'open', name }] : [];
  }
  if (typeof literal?.value !== 'string') return cursor.expected('the path of a file, in quotes');
  cursor.advance();
  cursor.endStatement();
  return [{ kind: 'import', name: { text: literal.value, location } }];
}

/** record = ("class" | "struct") name "{" (preamble (constructor | record | enum | member))* "}" */
function record(cursor: Cursor, start: Preamble, outer?: Name): (RecordSyntax | EnumSyntax)[] {
  const kind = cursor.advance().text === 'class' ? 'class' : 'struct';
  allowModifiers(cursor, start, `a ${kind}`, [
    'public',
    'private',
    'static',
    ...(kind === 'class' ? ['sealed'] : ['readonly', 'ref']),
  ]);
  const name = cursor.name(`the name of the ${kind}`);
  if (cursor.at('<'))
    cursor.reporter.fail(cursor.token.location, `a ${kind} cannot be generic; only a function can`);
  if (cursor.at(':')) cursor.reporter.fail(cursor.token.location, ...NO_INHERITANCE);
  const inside = braced(cursor, () => cursor.recovering(() => recordMember(cursor, name)) ?? []);
  const isMember = (found: Member | RecordSyntax | EnumSyntax): found is Member => !('members' in found);
  const types = inside.filter((found) => !isMember(found));
  return [{ kind, ...start, name, members: inside.filter(isMember), ...(outer && { outer }) }, ...types];
}

/** constructor = name parameters body */
function recordMember(cursor: Cursor, owner: Name): (Member | RecordSyntax | EnumSyntax)[] {
  if (cursor.accept(';')) return [];
  const start = preamble(cursor);
  const { kind, text, location } = cursor.token;
  if (atEnum(cursor)) return [enumeration(cursor, start)];
  if (atRecord(cursor)) return cursor.nested('blocks', () => record(cursor, start, owner));
  if (kind !== 'name' || cursor.peek(1).text !== '(') return member(cursor, start, true);
  if (text !== owner.text) {
    const suggestion = `write 'void ${text}' for a method, or '${owner.text}' for a constructor`;
    cursor.reporter.fail(location, `'${text}' has no result type`, suggestion);
  }
  if (!start.modifiers.has('static')) allowModifiers(cursor, start, 'a constructor', ['public', 'private']);
  else {
    allowModifiers(cursor, start, 'a static constructor', ['static']);
    if (cursor.peek(2).text !== ')') cursor.reporter.fail(location, 'a static constructor has no parameters');
  }
  return [functionRest(cursor, start, undefined)];
}

/** member = type (name parameters body | property | declarators ";") */
function member(cursor: Cursor, start: Preamble, isInRecord: boolean): Member[] {
  refuseConversionOperator(cursor);
  const declared = type(cursor);
  if (atFunctionName(cursor) || atOperator(cursor)) {
    allowModifiers(cursor, start, 'a function', [
      'public',
      'private',
      'static',
      ...(isInRecord ? ['readonly'] : []),
    ]);
    const found = functionRest(cursor, start, declared);
    if (isOperator(found)) checkOperatorHead(cursor, found);
    return [found];
  }
  if (atProperty(cursor)) {
    if (isInRecord) return property(cursor, start, declared);
    cursor.reporter.fail(
      cursor.token.location,
      'a property belongs in a class or a struct',
      'use a variable or a function',
    );
  }
  const variables = declarators(cursor, start, declared);
  cursor.endStatement();
  return variables;
}

/** function-rest = name type-parameters? "(" (parameter ("," parameter)*)? ")" (delegation | where-clause*) body */
export function functionRest(
  cursor: Cursor,
  start: Preamble,
  result: TypeSyntax | undefined,
): FunctionSyntax {
  const name = atOperator(cursor) ? operatorName(cursor) : cursor.advance();
  const types = typeParameters(cursor, name);
  cursor.expect('(');
  const parameters = cursor.list(')', () => parameter(cursor));
  const delegation = result || start.modifiers.has('static') ? undefined : delegationOf(cursor);
  whereClauses(cursor, types);
  const returnsValue = result !== undefined && result.name.text !== 'void';
  return {
    kind: 'function',
    ...start,
    result,
    name,
    typeParameters: types,
    parameters,
    delegation,
    body: body(cursor, returnsValue),
  };
}

/** delegation = ":" "this" arguments */
function delegationOf(cursor: Cursor): CallSyntax | undefined {
  if (!cursor.accept(':')) return undefined;
  const { location } = cursor.token;
  if (cursor.at('base')) cursor.reporter.fail(location, ...NO_INHERITANCE);
  cursor.expect('this');
  return { name: { text: 'this', location }, args: argumentList(cursor) };
}

/** parameter = preamble type name ("=" expression)? */
function parameter(cursor: Cursor): VariableSyntax {
  const start = preamble(cursor);
  allowModifiers(cursor, start, 'a parameter', [...PARAMETER_MODIFIERS, 'params']);
  const declared = type(cursor);
  const name = variableName(cursor, declared);
  const value = cursor.accept('=') ? expression(cursor) : undefined;
  return { kind: 'variable', ...start, type: declared, name, value };
}

/** body = block | "=>" (expression ";" | statement) */
export function body(cursor: Cursor, returnsValue: boolean): Body {
  if (!cursor.accept('=>')) return block(cursor);
  if (cursor.at('{') || STATEMENT_KEYWORDS.has(cursor.token.text)) return embedded(cursor);
  const value = expression(cursor);
  cursor.endStatement();
  return [returnsValue ? { kind: 'return', value, location: value.location } : evaluation(value)];
}

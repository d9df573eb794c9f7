import type { Reporter } from '../diagnostics/reporter';
import type { SourceFile } from '../source/file';
import { Cursor } from './cursor';
import { atEnum, enumeration } from './enums';
import { argumentList, expression, refuseUnsupportedWord } from './expressions';
import { atFunctionName, type GenericNames, typeParameters, whereClauses } from './generics';
import { tokenize } from './lexer';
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
import { PARAMETER_MODIFIERS } from './references';
import { atParallel, block, braced, embedded, evaluation, statement } from './statements';
import { allowModifiers, atDeclaration, declarators, preamble, type, variableName } from './variables';
import { joinVectorTypes } from './vector-types';
import { NO_INHERITANCE, STATEMENT_KEYWORDS } from './vocabulary';

type Member = VariableSyntax | FunctionSyntax;
type Item =
  Member | RecordSyntax | EnumSyntax | StatementSyntax | { readonly kind: 'import'; readonly path: Name };

/** file = item* */
export function parseFile(source: SourceFile, reporter: Reporter, generics: GenericNames): FileSyntax {
  const cursor = new Cursor(joinVectorTypes(tokenize(source, reporter)), reporter, generics);
  const imports: Name[] = [];
  const records: RecordSyntax[] = [];
  const enums: EnumSyntax[] = [];
  const functions: FunctionSyntax[] = [];
  const constants: VariableSyntax[] = [];
  const statements: StatementSyntax[] = [];
  while (!cursor.isAtEnd) {
    for (const found of cursor.recovering(() => item(cursor)) ?? []) {
      if (found.kind === 'import') imports.push(found.path);
      else if (found.kind === 'enum') enums.push(found);
      else if ('members' in found) records.push(found);
      else if (found.kind === 'function') functions.push(found);
      else if (found.kind === 'variable' && found.modifiers.has('const')) constants.push(found);
      else statements.push(found);
    }
  }
  return { imports, records, enums, functions, constants, statements, skippedNames: cursor.skippedNames };
}

const atRecord = (cursor: Cursor): boolean => cursor.at('class') || cursor.at('struct');

/** item = import | preamble (record | enum | member) | statement */
function item(cursor: Cursor): readonly Item[] {
  if (cursor.at('using') || (cursor.at('import') && cursor.peek(1).kind === 'literal')) return using(cursor);
  if (cursor.at('}')) cursor.reporter.fail(cursor.token.location, "this '}' closes nothing");
  refuseUnsupportedWord(cursor);
  if (atParallel(cursor) || (!atRecord(cursor) && !atDeclaration(cursor))) return statement(cursor);
  const start = preamble(cursor);
  if (atRecord(cursor)) return record(cursor, start);
  if (atEnum(cursor)) return [enumeration(cursor, start)];
  return member(cursor, start);
}

/** import = ("using" | "import") string ";" | "using" "static"? name ("." name)* ";". A namespace adds nothing. */
function using(cursor: Cursor): Item[] {
  cursor.advance();
  const { kind, literal, location } = cursor.token;
  if (kind === 'name' || cursor.accept('static')) {
    do cursor.name('the name of a namespace');
    while (cursor.accept('.'));
    if (cursor.at('=')) cursor.reporter.fail(location, "'using' cannot declare an alias");
    if (cursor.peek(-1).text === 'fsh') {
      cursor.reporter.fail(
        location,
        'the path of a file stands in quotes',
        `write it as in 'using "file.fsh";'`,
      );
    }
    cursor.endStatement();
    return [];
  }
  if (typeof literal?.value !== 'string') return cursor.expected('the path of a file, in quotes');
  cursor.advance();
  cursor.endStatement();
  return [{ kind: 'import', path: { text: literal.value, location } }];
}

/** record = ("class" | "struct") name "{" (preamble (constructor | enum | member))* "}" */
function record(cursor: Cursor, start: Preamble): (RecordSyntax | EnumSyntax)[] {
  const kind = cursor.advance().text === 'class' ? 'class' : 'struct';
  allowModifiers(cursor, start, `a ${kind}`, ['public', 'private', 'static']);
  const name = cursor.name(`the name of the ${kind}`);
  if (cursor.at('<'))
    cursor.reporter.fail(cursor.token.location, `a ${kind} cannot be generic; only a function can`);
  if (cursor.at(':')) cursor.reporter.fail(cursor.token.location, ...NO_INHERITANCE);
  const inside = braced(cursor, () => cursor.recovering(() => recordMember(cursor, name)) ?? []);
  const members = inside.filter((found) => found.kind !== 'enum');
  return [{ kind, ...start, name, members }, ...inside.filter((found) => found.kind === 'enum')];
}

/** constructor = name parameters body */
function recordMember(cursor: Cursor, owner: Name): (Member | EnumSyntax)[] {
  if (cursor.accept(';')) return [];
  const start = preamble(cursor);
  const { kind, text, location } = cursor.token;
  if (atEnum(cursor)) return [enumeration(cursor, start)];
  if (atRecord(cursor)) cursor.reporter.fail(location, `'${text}' belongs at the top level of a file`);
  if (kind !== 'name' || cursor.peek(1).text !== '(') return member(cursor, start);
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

/** member = type (name parameters body | declarators ";") */
function member(cursor: Cursor, start: Preamble): Member[] {
  refuseConversionOperator(cursor);
  const declared = type(cursor);
  const { kind, location } = cursor.token;
  const next = kind === 'name' ? cursor.peek(1).text : '';
  if (atFunctionName(cursor) || atOperator(cursor)) {
    allowModifiers(cursor, start, 'a function', ['public', 'private', 'static']);
    const found = functionRest(cursor, start, declared);
    if (isOperator(found)) checkOperatorHead(cursor, found);
    return [found];
  }
  if (next === '=>' || (next === '{' && ['get', 'set'].includes(cursor.peek(2).text))) {
    cursor.reporter.fail(location, 'there are no properties', 'use a field or a method');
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
  allowModifiers(cursor, start, 'a parameter', [...PARAMETER_MODIFIERS]);
  const declared = type(cursor);
  const name = variableName(cursor, declared);
  const value = cursor.accept('=') ? expression(cursor) : undefined;
  return { kind: 'variable', ...start, type: declared, name, value };
}

/** body = block | "=>" (expression ";" | statement) */
function body(cursor: Cursor, returnsValue: boolean): Body {
  if (!cursor.accept('=>')) return block(cursor);
  if (cursor.at('{') || STATEMENT_KEYWORDS.has(cursor.token.text)) return embedded(cursor);
  const value = expression(cursor);
  cursor.endStatement();
  return [returnsValue ? { kind: 'return', value, location: value.location } : evaluation(value)];
}

// The parts that declarations share, in a block, in a class and at the top level.

import { dimensions } from './arrays';
import { asInitialiser } from './collections';
import type { Cursor } from './cursor';
import { argumentList, initialiser, refuseUnsupportedWord } from './expressions';
import { endOfTypeList } from './generics';
import { atModifier, meaningOfModifier } from './modifiers';
import type { Attribute, Name, Preamble, TypeSyntax, VariableSyntax } from './nodes';
import { isNullableMark } from './nullable';
import { atPassing, passing } from './references';
import { atSpanType, spanType } from './spans';
import { atThrow } from './throws';
import { atTupleDeclaration, tupleType } from './tuples';
import { NO_POINTERS, PRIMITIVE_TYPES } from './vocabulary';

const NO_PREAMBLE: Preamble = { doc: undefined, attributes: [], modifiers: new Map() };

const atPreamble = (cursor: Cursor): boolean => cursor.at('[') || atModifier(cursor) || atPassing(cursor);

/** preamble = ("[" attribute ("," attribute)* "]")* modifier*, where attribute = name arguments? */
export function preamble(cursor: Cursor): Preamble {
  const { doc } = cursor.token;
  refuseUnsupportedWord(cursor);
  if (doc === undefined && !atPreamble(cursor)) return NO_PREAMBLE;
  const attributes: Attribute[] = [];
  while (cursor.accept('[')) {
    do {
      const name = cursor.name('the name of an attribute');
      attributes.push({ name, args: cursor.at('(') ? argumentList(cursor) : [] });
    } while (cursor.accept(','));
    cursor.expect(']');
  }
  const modifiers = new Map<string, Name>();
  while (atModifier(cursor)) {
    const modifier = cursor.advance();
    const { location } = modifier;
    const text = meaningOfModifier(modifier.text);
    if (modifiers.has(text)) cursor.reporter.error(location, `'${text}' is repeated`);
    else if (modifiers.has(text === 'public' ? 'private' : text === 'private' ? 'public' : text)) {
      cursor.reporter.error(location, "a declaration cannot be both 'public' and 'private'");
    }
    modifiers.set(text, modifier);
  }
  if (atPassing(cursor)) passing(cursor, modifiers);
  refuseUnsupportedWord(cursor);
  return { doc, attributes, modifiers };
}

export function allowModifiers(
  cursor: Cursor,
  { modifiers }: Preamble,
  what: string,
  allowed: string[],
): void {
  for (const { text, location } of modifiers.values()) {
    if (!allowed.includes(meaningOfModifier(text)))
      cursor.reporter.error(location, `${what} cannot be '${text}'`);
  }
}

/** Whether a declaration begins here. `Point[3] p` and `points[3] = p` differ only after the brackets. */
export function atDeclaration(cursor: Cursor): boolean {
  if (atPreamble(cursor) || atTupleDeclaration(cursor)) return true;
  if (PRIMITIVE_TYPES.has(cursor.token.text)) return cursor.peek(1).text !== '.';
  if (cursor.token.kind !== 'name' || atThrow(cursor)) return false;
  if (atGenericType(cursor)) return endOfTypeList(cursor, 1) === undefined;
  for (let ahead = 1, depth = 0; ; ahead++) {
    const { kind, text, location } = cursor.peek(ahead);
    if (text === '[') depth++;
    else if (depth === 0 && isNullableMark(cursor, ahead)) return true;
    else if (depth === 0) return kind === 'name' && location.line === cursor.peek(ahead - 1).location.line;
    else if (text === ']') depth--;
    else if (kind === 'end' || text === ';' || text === '{' || text === '}') return false;
  }
}

function atGenericType(cursor: Cursor): boolean {
  return (
    cursor.peek(1).text === '<' && (PRIMITIVE_TYPES.has(cursor.peek(2).text) || cursor.peek(3).text === '>')
  );
}

/** type = (primitive-type | name | tuple-type) "?"? dimensions "?"? */
export function type(cursor: Cursor): TypeSyntax {
  if (atSpanType(cursor)) return spanType(cursor);
  if (atGenericType(cursor)) {
    cursor.reporter.fail(
      cursor.token.location,
      'there are no generic types',
      "use an array, as in 'int[10]'",
    );
  }
  const tuple = cursor.at('(') ? tupleType(cursor) : undefined;
  const name =
    tuple?.name ?? (PRIMITIVE_TYPES.has(cursor.token.text) ? cursor.advance() : cursor.name('a type'));
  const isNullable = cursor.accept('?');
  if (cursor.at('*')) cursor.reporter.fail(cursor.token.location, ...NO_POINTERS);
  const sizes = dimensions(cursor);
  if (sizes.length > 0 && isNullableMark(cursor, 0)) cursor.advance();
  return { ...tuple, name, isNullable, dimensions: sizes };
}

export function variableName(cursor: Cursor, { name: element }: TypeSyntax): Name {
  const name = cursor.name('a name');
  if (cursor.at('[')) {
    let end = 0;
    for (let depth = 0; depth > 0 || cursor.peek(end).text === '['; end++) {
      const { kind, text } = cursor.peek(end);
      if (kind === 'end' || text === ';') cursor.expected("';'");
      depth += Number(text === '[') - Number(text === ']');
    }
    const size = cursor.textUpTo(end);
    const suggestion = `write '${element.text}${size} ${name.text}'`;
    cursor.reporter.fail(cursor.token.location, "an array's brackets go after its type", suggestion);
  }
  return name;
}

/** declarators = name ("=" initialiser)? ("," name ("=" initialiser)?)* */
export function declarators(cursor: Cursor, start: Preamble, declared: TypeSyntax): VariableSyntax[] {
  const variables: VariableSyntax[] = [];
  do {
    const name = variableName(cursor, declared);
    const value = cursor.accept('=') ? asInitialiser(initialiser(cursor), start, declared) : undefined;
    variables.push({ kind: 'variable', ...start, type: declared, name, value });
  } while (cursor.accept(','));
  return variables;
}

// Tuple types, tuple literals, and the declarations that stand inside an expression.

import { MAX_NESTING } from '../source/limits';
import type { Cursor } from './cursor';
import { expression } from './expressions';
import type { Body, ExpressionSyntax, Name, StatementSyntax, TypeSyntax } from './nodes';
import { atSpanType } from './spans';
import { embedded, evaluation } from './statements';
import { type } from './variables';
import { PRIMITIVE_TYPES } from './vocabulary';

/** In tokens. It bounds the look ahead, which is repeated at each level of nesting. */
const LONGEST_DIMENSION = 64;

/** How far ahead the token after a type lies, if one begins at `start`. */
export function afterType(cursor: Cursor, start: number, depth = 0): number | undefined {
  const { kind, text } = cursor.peek(start);
  let ahead = start + 1;
  if (text === '(') {
    for (let parts = 1; ; parts++) {
      const end = depth < MAX_NESTING ? afterType(cursor, ahead, depth + 1) : undefined;
      if (end === undefined) return undefined;
      ahead = cursor.peek(end).kind === 'name' ? end + 1 : end;
      const next = cursor.peek(ahead++).text;
      if (next === ')' && parts > 1) break;
      if (next !== ',') return undefined;
    }
  } else if (kind !== 'name' && !PRIMITIVE_TYPES.has(text)) {
    return undefined;
  } else if (cursor.peek(ahead).text === '<' && depth < MAX_NESTING) {
    const end = afterType(cursor, ahead + 1, depth + 1);
    if (end !== undefined && cursor.peek(end).text === '>') ahead = end + 1;
  }
  if (cursor.peek(ahead).text === '?' && PRIMITIVE_TYPES.has(text)) ahead++;
  while (cursor.peek(ahead).text === '[') {
    const limit = ahead + LONGEST_DIMENSION;
    while (cursor.peek(ahead++).text !== ']') if (ahead > limit) return undefined;
  }
  return ahead;
}

/** How far ahead the name lies, if a type and a name begin at `start`. */
export function nameAfterType(cursor: Cursor, start: number): number | undefined {
  const end = afterType(cursor, start);
  return end !== undefined && cursor.peek(end).kind === 'name' ? end : undefined;
}

/** Whether a variable or a function of a tuple type, or a span of tuples, is declared here. `(a, b) switch {` declares nothing. */
export function atTupleDeclaration(cursor: Cursor): boolean {
  const name = cursor.at('(') || atSpanType(cursor) ? nameAfterType(cursor, 0) : undefined;
  return name !== undefined && ['=', ';', ',', '(', '<'].includes(cursor.peek(name + 1).text);
}

/** tuple-type = "(" type name? ("," type name?)+ ")" */
export function tupleType(cursor: Cursor): Omit<TypeSyntax, 'dimensions'> {
  const { location } = cursor.advance();
  const parts = cursor.nested('expressions', () =>
    cursor.list(')', () => ({
      type: type(cursor),
      name: cursor.token.kind === 'name' ? cursor.advance() : undefined,
    })),
  );
  if (parts.length < 2) cursor.reporter.fail(location, 'a tuple needs at least two parts');
  return { name: { text: '(...)', location }, parts };
}

export function atInlineDeclaration(cursor: Cursor, start: number): boolean {
  const name = nameAfterType(cursor, start);
  return name !== undefined && [',', ')'].includes(cursor.peek(name + 1).text);
}

/** inline-declaration = type name */
export function inlineDeclaration(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.token;
  return { kind: 'declaration', type: type(cursor), name: cursor.name('a name'), location };
}

/** group = "(" part ("," part)* ")", where part = inline-declaration | (name ":")? expression */
export function group(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.advance();
  const names: (Name | undefined)[] = [];
  const parts: ExpressionSyntax[] = [];
  do {
    const isNamed = cursor.token.kind === 'name' && cursor.peek(1).text === ':';
    names.push(isNamed ? cursor.advance() : undefined);
    if (isNamed) cursor.advance();
    parts.push(atInlineDeclaration(cursor, 0) ? inlineDeclaration(cursor) : expression(cursor));
  } while (cursor.accept(','));
  cursor.expect(')');
  if (parts.length > 1) return { kind: 'tuple', parts, names, location };
  if (names[0]) cursor.reporter.fail(location, 'a tuple needs at least two parts');
  return parts[0];
}

/** Whether `var (a, b)` begins here, and `follower` comes after it. Otherwise it calls a function named `var`. */
export function atDesignation(cursor: Cursor, follower: string): boolean {
  const end = cursor.at('var') && cursor.peek(1).text === '(' ? afterType(cursor, 1) : undefined;
  return end !== undefined && cursor.peek(end).text === follower;
}

/** designation = "var" names, where names = name | "(" names ("," names)+ ")". It is short for `(var a, var b)`. */
export function designation(cursor: Cursor): ExpressionSyntax {
  const inferred: TypeSyntax = { name: cursor.advance(), dimensions: [] };
  const names = (): ExpressionSyntax => {
    const { location } = cursor.token;
    if (!cursor.accept('('))
      return { kind: 'declaration', type: inferred, name: cursor.name('a name'), location };
    const parts = cursor.list(')', names);
    return { kind: 'tuple', parts, names: parts.map(() => undefined), location };
  };
  return names();
}

/** Whether a `foreach` takes its elements apart. In `foreach ((int, int) in in all)` the first `in` is a name. */
export function atForeachPattern(cursor: Cursor): boolean {
  const end = cursor.at('(') ? afterType(cursor, 0) : undefined;
  return atDesignation(cursor, 'in') || (end !== undefined && cursor.peek(end).text === 'in');
}

/** The rest of "foreach" "(" (designation | group) "in" expression ")" statement, as a loop over whole tuples. */
export function foreachPattern(cursor: Cursor, location: Name['location']): StatementSyntax {
  const target = cursor.at('(') ? group(cursor) : designation(cursor);
  const at = target.location;
  // No source can spell this name, and no loop inside this one has it.
  const name: Name = { text: `the element at ${at.line}:${at.column}`, location: at };
  cursor.expect('in');
  const collection = expression(cursor);
  cursor.expect(')');
  const operator: Name = { text: '=', location: at };
  const body: Body = [
    evaluation({ kind: 'assign', operator, target, value: { kind: 'name', ...name }, location: at }),
    { kind: 'block', body: embedded(cursor), isUnsafe: false, location },
  ];
  const inferred: TypeSyntax = { name: { text: 'var', location: at }, dimensions: [] };
  return { kind: 'foreach', type: inferred, name, collection, body, location };
}

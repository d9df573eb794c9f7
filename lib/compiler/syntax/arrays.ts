// The brackets of array types and of indices, and the expressions that make arrays.

import type { SourceLocation } from '../../errors';
import { MAX_RANK } from '../source/limits';
import type { Cursor } from './cursor';
import { expression, initialiser, unary } from './expressions';
import type { ExpressionSyntax, Suffix, TypeSyntax } from './nodes';
import { type } from './variables';
import { PRIMITIVE_TYPES } from './vocabulary';

/** dimensions = ("[" expression? ("," expression?)* "]")* */
export function dimensions(cursor: Cursor): TypeSyntax['dimensions'] {
  const sizes: (ExpressionSyntax | undefined)[] = [];
  while (cursor.accept('[')) {
    do sizes.push(cursor.at(']') || cursor.at(',') ? undefined : expression(cursor));
    while (cursor.accept(','));
    cursor.expect(']');
  }
  return sizes;
}

/** Whether what follows `new` makes an array. A parenthesis begins either a tuple's type or arguments. */
export function atArrayCreation(cursor: Cursor): boolean {
  if (!cursor.at('(')) return cursor.at('[') || cursor.peek(1).text === '[';
  for (let ahead = 0, depth = 0; ; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    depth += Number(text === '(') - Number(text === ')');
    if (depth === 0) return cursor.peek(ahead + 1).text === '[';
    if (kind === 'end' || text === 'new' || text === ';') return false;
  }
}

/** array-creation = "new" (type | dimensions) initialiser?, after the "new" */
export function arrayCreation(cursor: Cursor, location: SourceLocation): ExpressionSyntax {
  const written = cursor.at('[') ? undefined : type(cursor);
  const sizes = written?.dimensions ?? dimensions(cursor);
  if (sizes.length === 0) cursor.expected("'['");
  const list = cursor.at('{') ? initialiser(cursor) : undefined;
  return { kind: 'newArray', element: written && { ...written, dimensions: [] }, sizes, list, location };
}

/** `(T[])` and `(T[,])`, as C# needs them before `a.Clone()`. */
export function atArrayCast(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek(1);
  if (!cursor.at('(') || (kind !== 'name' && !PRIMITIVE_TYPES.has(text))) return false;
  let ahead = 2;
  while (cursor.peek(ahead).text === '[') {
    do ahead++;
    while (cursor.peek(ahead).text === ',');
    if (cursor.peek(ahead++).text !== ']') return false;
  }
  return ahead > 2 && cursor.peek(ahead).text === ')';
}

/** `stackalloc` is not reserved. Where an array lies is the compiler's choice, so it means `new`. */
export function atStackalloc(cursor: Cursor): boolean {
  if (!cursor.at('stackalloc')) return false;
  const { kind, text } = cursor.peek(1);
  const isType = kind === 'name' || PRIMITIVE_TYPES.has(text);
  return isType ? cursor.peek(2).text === '[' : text === '[' && cursor.peek(2).text === ']';
}

/** position = "^" unary | expression */
function position(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.token;
  if (!cursor.accept('^')) return expression(cursor);
  return { kind: 'fromEnd', operand: cursor.nested('expressions', () => unary(cursor)), location };
}

/** subscripts = "[" (position ",")* (position | position? ".." position?) "]", after the "[" */
export function subscripts(cursor: Cursor): Suffix[] {
  const suffixes: Suffix[] = [];
  do {
    const start = cursor.at('..') ? undefined : position(cursor);
    if (cursor.accept('..') || start === undefined) {
      suffixes.push({
        kind: 'slice',
        start,
        end: cursor.at(']') || cursor.at(',') ? undefined : position(cursor),
      });
      break;
    }
    suffixes.push({ kind: 'index', index: start });
  } while (suffixes.length < MAX_RANK && cursor.accept(','));
  cursor.expect(']');
  return suffixes;
}

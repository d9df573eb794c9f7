// `ref`, `out` and `in`. None is reserved: each counts only where a name could not stand.

import type { Cursor } from './cursor';
import { expression } from './expressions';
import type { ExpressionSyntax, Name } from './nodes';
import { atInlineDeclaration, inlineDeclaration, nameAfterType } from './tuples';
import { PRIMITIVE_TYPES } from './vocabulary';

const WORDS: ReadonlySet<string> = new Set(['ref', 'out', 'in']);

export const PARAMETER_MODIFIERS: readonly string[] = [...WORDS, 'ref readonly'];

/** Whether a declaration begins here with one of the words. */
export function atPassing(cursor: Cursor): boolean {
  if (!WORDS.has(cursor.token.text)) return false;
  return cursor.peek(1).text === 'readonly' || nameAfterType(cursor, 1) !== undefined;
}

/** passing = "ref" "readonly"? | "out" | "in". A `ref readonly` is entered as `in`, since it means the same. */
export function passing(cursor: Cursor, modifiers: Map<string, Name>): void {
  const { text, location } = cursor.advance();
  if (text === 'ref' && cursor.accept('readonly')) modifiers.set('in', { text: 'ref readonly', location });
  else modifiers.set(text, { text, location });
}

/** The `ref` or `ref readonly` before the variable of a `foreach`. In `foreach (ref x in all)` it is a type. */
export function foreachPassing(cursor: Cursor): 'ref' | 'in' | undefined {
  const isType = cursor.peek(2).text === 'in' && cursor.peek(3).text !== 'in';
  if (!cursor.at('ref') || isType || !atPassing(cursor)) return undefined;
  cursor.advance();
  return cursor.accept('readonly') ? 'in' : 'ref';
}

export function atReference(cursor: Cursor): boolean {
  if (!WORDS.has(cursor.token.text)) return false;
  const { kind, text } = cursor.peek(1);
  if (kind === 'symbol') return atInlineDeclaration(cursor, 1);
  // After a variable called `in`, these go on with the expression.
  if (text === 'is' || text === 'switch' || text === 'when')
    return [',', ')', ';', '[', '.'].includes(cursor.peek(2).text);
  return (
    kind === 'name' ||
    text === 'this' ||
    text === 'new' ||
    PRIMITIVE_TYPES.has(text) ||
    cursor.peek(1).literal !== undefined
  );
}

/** reference = ("ref" | "out" | "in") (type name | expression) */
export function reference(cursor: Cursor): ExpressionSyntax {
  const { text, location } = cursor.advance();
  const operand = atInlineDeclaration(cursor, 0) ? inlineDeclaration(cursor) : expression(cursor);
  return { kind: 'reference', modifier: text as 'ref' | 'out' | 'in', operand, location };
}

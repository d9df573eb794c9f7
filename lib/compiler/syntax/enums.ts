import type { Cursor } from './cursor';
import { expression } from './expressions';
import type { EnumSyntax, Preamble } from './nodes';
import { allowModifiers, preamble } from './variables';
import { PRIMITIVE_TYPES } from './vocabulary';

export const atEnum = (cursor: Cursor): boolean => cursor.at('enum') && cursor.peek(1).kind === 'name';

/** enum = "enum" name (":" type)? "{" (member ("," member)* ","?)? "}", where member = name ("=" expression)? */
export function enumeration(cursor: Cursor, start: Preamble): EnumSyntax {
  cursor.advance();
  allowModifiers(cursor, start, 'an enum', ['public', 'private']);
  const name = cursor.advance();
  const hasType = cursor.accept(':');
  if (hasType && PRIMITIVE_TYPES.get(cursor.token.text)?.kind !== 'integer')
    cursor.expected('an integer type');
  const underlying = hasType ? cursor.advance() : undefined;
  cursor.expect('{');
  const members = cursor.list('}', () => {
    const before = preamble(cursor);
    allowModifiers(cursor, before, 'a member of an enum', []);
    const member = cursor.name('the name of a member');
    return { ...before, name: member, value: cursor.accept('=') ? expression(cursor) : undefined };
  });
  return { kind: 'enum', ...start, name, underlying, members };
}

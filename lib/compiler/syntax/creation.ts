// `new`, for all but arrays.

import { arrayCreation, atArrayCreation } from './arrays';
import type { Cursor } from './cursor';
import { argumentList, expression } from './expressions';
import type { ExpressionOf, ExpressionSyntax } from './nodes';

/** Whether it is `new(...)`, which takes its type from where it stands. */
export const lacksType = ({ name }: ExpressionOf<'new'>): boolean => name.text === 'new';

/** creation = "new" (name? arguments members? | name members) | array-creation */
export function creation(cursor: Cursor): ExpressionSyntax {
  const word = cursor.advance();
  const { location } = word;
  if (atArrayCreation(cursor)) return arrayCreation(cursor, location);
  const name = cursor.at('(')
    ? word
    : cursor.at('string')
      ? cursor.advance()
      : cursor.name('the name of a class or a struct');
  const args = cursor.at('{') ? [] : argumentList(cursor);
  return { kind: 'new', name, args, members: cursor.accept('{') ? members(cursor) : undefined, location };
}

/** members = "{" (name "=" expression ("," name "=" expression)* ","?)? "}", after the "{" */
function members(cursor: Cursor): ExpressionOf<'new'>['members'] {
  return cursor.list('}', () => {
    const name = cursor.name('the name of a field');
    cursor.expect('=');
    return { name, value: expression(cursor) };
  });
}

import type { Cursor } from './cursor';
import { argumentList } from './expressions';
import type { ExpressionSyntax } from './nodes';

export const atThrow = (cursor: Cursor): boolean =>
  cursor.at('throw') && !['symbol', 'end'].includes(cursor.peek(1).kind);

/** throw = "throw" "new"? (name ".")* name arguments */
export function throwExpression(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.advance();
  cursor.accept('new');
  while (cursor.token.kind === 'name' && cursor.peek(1).text === '.') {
    cursor.advance();
    cursor.advance();
  }
  const { kind, text } = cursor.token;
  if (kind !== 'name' || !text.endsWith('Exception')) {
    cursor.expected(
      "a name that ends in 'Exception'",
      `write it as in 'throw new ArgumentException("text")'`,
    );
  }
  return { kind: 'throw', name: cursor.advance(), args: argumentList(cursor), location };
}

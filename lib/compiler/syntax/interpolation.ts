import type { Cursor } from './cursor';
import { expression } from './expressions';
import type { ExpressionSyntax, Name } from './nodes';

/** interpolation = '$"' text ("{" expression "}" text)* '"'. It stands for its parts, joined by `+`. */
export function interpolation(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.advance();
  const operands: ExpressionSyntax[] = [];
  for (;;) {
    const { literal, location: start } = cursor.token;
    if (literal === undefined) return cursor.expected('text');
    cursor.advance();
    // The first part stays even if it is empty, since it makes every `+` join strings.
    if (literal.value !== '' || operands.length === 0)
      operands.push({ kind: 'literal', ...literal, location: start });
    if (!cursor.accept('{')) break;
    operands.push(expression(cursor));
    cursor.expect('}');
  }
  cursor.expect('"');
  const operators = operands.slice(1).map((operand): Name => ({ text: '+', location: operand.location }));
  return { kind: 'operators', operands, operators, location };
}

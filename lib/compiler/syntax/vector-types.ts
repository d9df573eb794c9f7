// `Vector256<byte>` becomes one name, and can then stand wherever the name of a type can. As two comparisons, the
// same tokens would compare a bool with `>`, which is an error.

import type { Cursor } from './cursor';
import type { Token } from './lexer';
import { PRIMITIVE_TYPES } from './vocabulary';

const CLASS = /^Vector(128|256|512)$/;
const TYPE = /^Vector(128|256|512)<(.+)>$/;

/** The parts of a name such as `Vector256<byte>`. */
export function vectorNamed(text: string): { bits: number; lane: string } | undefined {
  const match = TYPE.exec(text);
  return match ? { bits: Number(match[1]), lane: match[2] } : undefined;
}

/** Whether the name just read is that of a method of a vector class, so that a `<` begins its type arguments. */
export const atVectorMethod = (cursor: Cursor): boolean =>
  cursor.peek(-1).text === 'Create' && cursor.peek(-2)?.text === '.' && CLASS.test(cursor.peek(-3).text);

/** Works in place, since there may be millions of tokens. The first `count` of them are done. */
export function joinVectorTypes(tokens: Token[]): Token[] {
  let count = 0;
  for (const token of tokens) {
    const closes = token.kind === 'symbol' && (token.text === '>' || token.text === '>>');
    const [head, opening, lane] = closes && count >= 3 ? tokens.slice(count - 3, count) : [];
    const isType =
      lane !== undefined &&
      head.kind === 'name' &&
      CLASS.test(head.text) &&
      opening.text === '<' &&
      (lane.kind === 'name' || PRIMITIVE_TYPES.has(lane.text)) &&
      // `Vector128 < n >> 1` is a comparison, but `f<Vector128<T>>` is not.
      (token.text === '>' || PRIMITIVE_TYPES.has(lane.text) || tokens[count - 4]?.text === '<');
    if (!isType) {
      tokens[count++] = token;
      continue;
    }
    count -= 3;
    tokens[count++] = { ...head, text: `${head.text}<${lane.text}>` };
    const { location } = token;
    if (token.text === '>>')
      tokens[count++] = { ...token, text: '>', location: { ...location, column: location.column + 1 } };
  }
  tokens.length = count;
  return tokens;
}

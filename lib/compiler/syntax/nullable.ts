// C#'s mark for a type that may be null. Every string and object may be, so on those it changes nothing.

import type { Cursor } from './cursor';

/** Whether the `?` that stands `ahead` belongs to a type. That of a conditional has a `:` to go with it. */
export function isNullableMark(cursor: Cursor, ahead: number): boolean {
  if (cursor.peek(ahead).text !== '?') return false;
  if (cursor.peek(ahead + 1).text === '[') return true;
  if (cursor.peek(ahead + 1).kind !== 'name') return false;
  for (let i = ahead + 1, depth = 0, open = 1; open > 0; i++) {
    const { kind, text } = cursor.peek(i);
    const beginsBody = text === '=>' || (text === '{' && cursor.peek(i - 1).text === ')');
    if (kind === 'end' || text === ';' || depth < 0 || (depth === 0 && beginsBody)) return true;
    depth += Number(['(', '[', '{'].includes(text)) - Number([')', ']', '}'].includes(text));
    if (depth === 0) open += Number(text === '?') - Number(text === ':');
  }
  return false;
}

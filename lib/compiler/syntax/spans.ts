// .NET's spans. Every array of open length is a view already, so `Span<T>` is another way to write `T[]`.

import type { Cursor } from './cursor';
import type { TypeSyntax } from './nodes';
import { type } from './variables';

export const atSpanType = (cursor: Cursor): boolean =>
  (cursor.at('Span') || cursor.at('ReadOnlySpan')) && cursor.peek(1).text === '<';

/** span-type = ("Span" | "ReadOnlySpan") "<" type ">" */
export function spanType(cursor: Cursor): TypeSyntax {
  const isReadOnly = cursor.advance().text === 'ReadOnlySpan';
  cursor.expect('<');
  const element = cursor.nested('expressions', () => type(cursor));
  cursor.expect('>');
  return { ...element, isReadOnly, dimensions: [undefined, ...element.dimensions] };
}

// Collection expressions, such as `[1, 2, ..rest]`.

import type { Cursor } from './cursor';
import { expression } from './expressions';
import type { ExpressionOf, ExpressionSyntax, Preamble, TypeSyntax } from './nodes';

/** collection = "[" (".."? expression ("," ".."? expression)* ","?)? "]" */
export function collection(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.advance();
  const items = cursor.list(']', () => ({ isSpread: cursor.accept('..'), value: expression(cursor) }), true);
  return { kind: 'collection', items, location };
}

export const hasSpread = ({ items }: ExpressionOf<'collection'>): boolean =>
  items.some(({ isSpread }) => isSpread);

/** The same elements in braces, as far as no `..` stands among them. */
export function asList(syntax: ExpressionSyntax): ExpressionSyntax {
  if (syntax.kind !== 'collection' || hasSpread(syntax)) return syntax;
  return {
    kind: 'list',
    elements: syntax.items.map(({ value }) => asList(value)),
    location: syntax.location,
  };
}

/** A variable's first value, with `T[] a = [1]` as `new T[] {1}`, so that it may become a table in static data. */
export function asInitialiser(
  value: ExpressionSyntax,
  { modifiers }: Preamble,
  type: TypeSyntax,
): ExpressionSyntax {
  const { dimensions: sizes } = type;
  const list = asList(value);
  if (list === value || sizes.length === 0) return value;
  if (modifiers.has('const') || !sizes.includes(undefined)) return list;
  return { kind: 'newArray', element: { ...type, dimensions: [] }, sizes, list, location: value.location };
}

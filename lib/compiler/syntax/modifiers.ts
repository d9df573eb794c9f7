// Modifiers that are not reserved. Each counts only where a name could not stand.

import type { Cursor } from './cursor';
import { nameAfterType } from './tuples';
import { MODIFIERS } from './vocabulary';

export function atModifier(cursor: Cursor): boolean {
  const { text } = cursor.token;
  const next = cursor.peek(1);
  switch (text) {
    case 'internal':
    case 'sealed':
      return (
        next.kind === 'keyword' ||
        ['internal', 'sealed', 'ref'].includes(next.text) ||
        nameAfterType(cursor, 1) !== undefined
      );
    case 'params':
      return nameAfterType(cursor, 1) !== undefined;
    case 'ref':
      return next.text === 'struct';
    default:
      return MODIFIERS.has(text);
  }
}

/** A program is one assembly, so all of it sees what is `internal`. */
export const meaningOfModifier = (text: string): string => (text === 'internal' ? 'public' : text);

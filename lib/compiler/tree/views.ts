// Views in memory. A field or a global of open length holds no elements, but refers to an array that lies elsewhere.

import type { Expression, Sequence } from './nodes';
import { type ArrayType, elementOf, type RecordType, type Type } from './types';

/** Whether it is an array with a length that only the running program knows. */
export const isOpen = (type: Type): boolean => type.kind === 'array' && type.shape.includes(undefined);

/** In 64-bit words: the address, and then each length that the type leaves open. */
export const viewWords = ({ shape }: ArrayType): number =>
  1 + shape.filter((size) => size === undefined).length;

const reaching = new WeakMap<readonly unknown[], boolean>();

/** Whether a view can be reached from the fields of this record, or of the elements of this array. */
export function reachesView(type: Type): boolean {
  const start = elementOf(type);
  if (!('fields' in start)) return false;
  const known = reaching.get(start.fields);
  if (known !== undefined) return known;
  const records = new Set<RecordType>([start]);
  // Iterating a Set also visits what is added meanwhile.
  for (const { fields } of records) {
    if (reaching.get(fields) === false) continue;
    for (const field of fields) {
      if (isOpen(field.type)) {
        reaching.set(start.fields, true);
        return true;
      }
      const element = elementOf(field.type);
      if ('fields' in element) records.add(element);
    }
  }
  for (const { fields } of records) reaching.set(fields, false);
  return false;
}

/** What a sequence gives, looking through the view in which it holds an array to evaluate it once. */
export function heldIn({ body, result }: Sequence): Expression {
  const last = body.at(-1);
  return last?.kind === 'bind' && result.kind === 'local' && result.variable === last.variable
    ? last.value
    : result;
}

// Tuple types. Each is a struct with the fields `Item1`, `Item2` and so on, which all its spellings share.

import type { SourceLocation } from '../../errors';
import { MAX_TUPLE_PARTS } from '../source/limits';
import type { Name, TypeSyntax } from '../syntax/nodes';
import {
  elementOf,
  type Field,
  plainOf,
  type RecordType,
  sameType,
  type TuplePart,
  type Type,
  tupleOf,
  typeName,
} from '../tree/types';
import { isOpen } from '../tree/views';
import type { Context } from './context';
import { dependenciesFirst } from './order';
import type { Symbols } from './symbols';
import { resolveType } from './type-names';

/** The types in `type` that are no tuples. */
export function leavesOf(type: Type): Type[] {
  return tupleOf(type)?.parts.flatMap((part) => leavesOf(part.type)) ?? [type];
}

/** Equal for the same types, and for few others. */
function keyOf(type: Type): string {
  if (type.kind === 'integer') return `${type.signed}${type.bits}`;
  const parts = tupleOf(type)?.parts;
  return parts ? `(${parts.map((part) => keyOf(part.type)).join()})` : typeName(type);
}

function record(
  parts: readonly TuplePart[],
  fields: Field[],
  plain: RecordType | undefined,
  location: SourceLocation,
): RecordType {
  const spelt = parts.map(({ name, type }) => (name ? `${typeName(type)} ${name}` : typeName(type)));
  const type: RecordType = {
    kind: 'struct',
    name: `(${spelt.join(', ')})`,
    fields,
    isPrivate: true,
    doc: undefined,
    location,
    tuple: {
      parts,
      get plain(): RecordType {
        return plain ?? type;
      },
    },
  };
  return type;
}

/** `Item3` can only name the third part. */
export const fitsPosition = (name: string, position: number): boolean =>
  !/^Item[1-9]\d*$/.test(name) || name === `Item${position + 1}`;

export function checkPartNames({ reporter }: Context, names: readonly (Name | undefined)[]): void {
  const seen = new Set<string>();
  for (const [i, name] of names.entries()) {
    if (name === undefined) continue;
    const { text, location } = name;
    if (seen.has(text)) reporter.fail(location, `the tuple already has a part '${text}'`);
    if (!fitsPosition(text, i)) reporter.fail(location, `'${text}' can only name part ${text.slice(4)}`);
    seen.add(text);
  }
}

/** An array's type without its lengths, or any other type itself. */
export const opened = (type: Type): Type =>
  type.kind === 'array' ? { ...type, shape: type.shape.map(() => undefined) } : type;

export function tupleType(
  { symbols, reporter }: Context,
  given: readonly TuplePart[],
  location: SourceLocation,
): RecordType {
  const parts = given.map(({ name, type }) => ({ name, type: opened(type) }));
  if (parts.flatMap(({ type }) => leavesOf(type)).length > MAX_TUPLE_PARTS) {
    reporter.fail(
      location,
      `a tuple can have at most ${MAX_TUPLE_PARTS} parts, with those of the tuples in it`,
    );
  }
  const key = parts.map(({ type }) => keyOf(type)).join();
  const alike = symbols.tuples.get(key) ?? [];
  symbols.tuples.set(key, alike);
  let plain = alike.find(({ fields }) => fields.every(({ type }, i) => sameType(type, parts[i].type)));
  if (plain === undefined) {
    const fields = parts.map(({ type }, i): Field => ({ name: `Item${i + 1}`, type: plainOf(type) }));
    plain = record(
      fields.map(({ type }) => ({ name: undefined, type })),
      fields,
      undefined,
      location,
    );
    alike.push(plain);
  }
  return record(parts, plain.fields, plain, location);
}

/** Undefined unless the type is written as a tuple. Its dimensions are left out. */
export function resolveTuple(context: Context, { name, parts }: TypeSyntax): RecordType | undefined {
  if (parts === undefined) return undefined;
  checkPartNames(
    context,
    parts.map((part) => part.name),
  );
  const resolved = context.reporter.each(parts, (part) => ({
    name: part.name?.text,
    type: resolveType(context, part.type),
  }));
  const sized = resolved.findIndex(({ type }) => !sameType(type, opened(type)));
  if (sized >= 0) {
    const suggestion = `write '${typeName(opened(resolved[sized].type))}'`;
    context.reporter.fail(
      parts[sized].type.name.location,
      'an array in a tuple cannot have a fixed length',
      suggestion,
    );
  }
  return tupleType(context, resolved, name.location);
}

/** `records` and every tuple, each after the structs in it. */
export function withTuples({ tuples }: Symbols, records: readonly RecordType[]): RecordType[] {
  return dependenciesFirst([...records, ...[...tuples.values()].flat()], ({ fields }) =>
    fields.flatMap(({ type }) => {
      const element = plainOf(elementOf(type));
      return element.kind === 'struct' && !isOpen(type) ? element : [];
    }),
  );
}

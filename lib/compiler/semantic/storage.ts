// The fields of structs and classes, and the limits on them and on globals.

import { MAX_GLOBAL_BYTES, MAX_STRUCT_NESTING, MAX_TYPE_BYTES } from '../source/limits';
import { layoutOf, recordLayout } from '../tree/layout';
import type { Global } from '../tree/nodes';
import type { RecordType, Type } from '../tree/types';
import { elementOf, plainOf } from '../tree/types';
import { isOpen, reachesView } from '../tree/views';
import { checkAttributes } from './attributes';
import { Context } from './context';
import { dependenciesFirst } from './order';
import type { RecordSymbol, Symbols } from './symbols';
import { leavesOf } from './tuple-types';

/** The declared structs that lie directly in a value of this type, or in its tuples. */
function structsIn(symbols: Symbols, type: Type): RecordSymbol[] {
  if (isOpen(type)) return [];
  return leavesOf(elementOf(type)).flatMap(
    (leaf) => (leaf.kind === 'struct' && symbols.recordOf(leaf)) || [],
  );
}

/** Fills in the fields, leaving out any that has an error. Returns each record after the structs in it. */
export function layOutRecords(symbols: Symbols): RecordType[] {
  const { reporter } = symbols;
  const order = dependenciesFirst(symbols.records.values(), ({ values }) =>
    [...values.values()].flatMap(
      ({ meaning }) => (meaning?.kind === 'field' && structsIn(symbols, meaning.field.type)) || [],
    ),
  );
  const depths = new Map<RecordSymbol, number>();
  for (const record of order) {
    const { type } = record;
    let depth = 0;
    for (const symbol of record.values.values()) {
      if (symbol.meaning?.kind !== 'field') continue;
      const { field } = symbol.meaning;
      const { location } = symbol.syntax.name;
      const inner = structsIn(symbols, field.type).map((struct) => depths.get(struct));
      const below = inner.every((known) => known !== undefined) ? Math.max(0, ...inner) : undefined;
      if (below !== undefined && below < MAX_STRUCT_NESTING) {
        type.fields.push(field);
        depth = Math.max(depth, below);
        continue;
      }
      symbol.meaning = undefined;
      if (below !== undefined)
        reporter.error(location, `structs are nested more than ${MAX_STRUCT_NESTING} deep`);
      else
        reporter.error(
          location,
          `'${field.name}' makes '${type.name}' contain itself`,
          'make it a class, whose values are references',
        );
    }
    depths.set(record, depth + 1);
    if (recordLayout(type).size > MAX_TYPE_BYTES) {
      reporter.error(type.location, `'${type.name}' is larger than ${MAX_TYPE_BYTES / 2 ** 40} TiB`);
    }
    checkAttributes(new Context(symbols, record), record.syntax);
  }
  symbols.hasLayouts = true;
  return order.map(({ type }) => type);
}

/** Returns the globals that were refused for holding objects. `records` is in the order of `layOutRecords`. */
export function checkGlobals(symbols: Symbols, records: readonly RecordType[]): Set<Global> {
  const { reporter } = symbols;
  const withObjects = new Set<Type>(records.filter(({ kind }) => kind === 'class'));
  const holdsObject = (type: Type): boolean => withObjects.has(plainOf(elementOf(type)));
  for (const record of records) {
    if (record.fields.some(({ type }) => holdsObject(type))) withObjects.add(record);
  }
  let bytes = 0;
  const refused = new Set<Global>();
  for (const [global, location] of symbols.globals) {
    const { name, type } = global;
    if (holdsObject(type)) {
      refused.add(global);
      const message = `'${name}' cannot hold an object: it outlives the call, and objects do not`;
      reporter.error(location, message, 'pass the object as a parameter, or make it a struct');
    }
    if (reachesView(type) && !refused.has(global)) {
      refused.add(global);
      const message = `'${name}' cannot hold a struct with an array of open length: it outlives the call, and such arrays do not`;
      reporter.error(location, message, "give the struct's array a constant size");
    }
    const before = bytes;
    bytes += layoutOf(type).size;
    if (before <= MAX_GLOBAL_BYTES && bytes > MAX_GLOBAL_BYTES) {
      const message = `with '${name}', the static data is larger than ${MAX_GLOBAL_BYTES / 2 ** 20} MiB`;
      reporter.error(location, message, 'pass the array in as a parameter');
    }
  }
  return refused;
}

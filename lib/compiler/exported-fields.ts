// The fields that the loader knows of: scalars that are not private, which become properties, and views.

import type { Entry, FieldEntry, ViewField } from '../object/manifest';
import { fixedScalarName } from './boundary-types';
import { assign, compare, evaluate, generated, integer, local } from './tree/build';
import { layoutOf, offsetsOf } from './tree/layout';
import type { FunctionDefinition, Global, GlobalAccess, Program, Statement, Variable } from './tree/nodes';
import { type Exposure, INT, type RecordType, type Type, typeName, VOID } from './tree/types';
import { isOpen } from './tree/views';

/** Each with its comment. */
export function describeFields(record: RecordType): [FieldEntry, string | undefined][] {
  const offsets = offsetsOf(record);
  return record.fields.flatMap(({ name, type, exposure }, i) => {
    const scalar = fixedScalarName(type);
    if (exposure === undefined || scalar === undefined) return [];
    return [[{ name, type: scalar, offset: offsets[i], readonly: exposure.isReadonly }, exposure.doc]];
  });
}

export function describeViews(record: RecordType): ViewField[] {
  const offsets = offsetsOf(record);
  return record.fields.flatMap(({ type }, i) => {
    if (type.kind !== 'array' || !isOpen(type)) return [];
    return {
      offset: offsets[i],
      elementSize: layoutOf(type.element).size,
      shape: type.shape.map((size) => size ?? null),
    };
  });
}

/** Static fields share their accessors, since each function adds milliseconds to the C compiler's time. */
const MOST_PER_ACCESSOR = 128;

export type ExposedGlobal = Global & { readonly exposure: Exposure };

/** Static fields of one type. The last argument of `get` and `set` is a position in `fields`. */
export interface StaticGroup {
  readonly fields: readonly ExposedGlobal[];
  readonly get: FunctionDefinition;
  readonly set: FunctionDefinition | undefined;
}

function groupOf(fields: readonly ExposedGlobal[]): StaticGroup {
  const [{ type, exposure }] = fields;
  const { location } = exposure.owner;
  const accessor = (
    result: Type,
    before: Variable[],
    action: (place: GlobalAccess) => Statement,
  ): FunctionDefinition => {
    const position: Variable = { name: 'position', type: INT };
    const bodies = fields.map((global) => [action({ kind: 'global', global, type, location })]);
    const branches = bodies.map((body, i) => ({
      condition: compare('==', local(position, location), integer(i, location)),
      body,
    }));
    const otherwise = branches.pop()?.body ?? [];
    const body: Statement[] = branches.length > 0 ? [{ kind: 'if', branches, otherwise }] : otherwise;
    return { ...generated('statics', result, body, location), parameters: [...before, position] };
  };
  const value: Variable = { name: 'value', type };
  return {
    fields,
    get: accessor(type, [], (place) => ({ kind: 'return', value: place })),
    set: exposure.isReadonly
      ? undefined
      : accessor(VOID, [value], (place) => evaluate(assign(place, local(value, location)))),
  };
}

/** JavaScript reaches static fields through functions, so the passes know that they may change. */
export function groupStaticFields({ globals }: Program): StaticGroup[] {
  const groups: ExposedGlobal[][] = [];
  const open = new Map<string, ExposedGlobal[]>();
  for (const global of globals) {
    const { exposure, type } = global;
    if (exposure === undefined || exposure.owner.isPrivate || fixedScalarName(type) === undefined) continue;
    const key = `${exposure.isReadonly} ${typeName(type)}`;
    let group = open.get(key);
    if (group === undefined || group.length === MOST_PER_ACCESSOR) {
      group = [];
      open.set(key, group);
      groups.push(group);
    }
    group.push(global as ExposedGlobal);
  }
  return groups.map(groupOf);
}

/** The entry of an accessor, for one field. An error about the value calls it by the name of the field. */
export function entryFor(
  shared: Entry,
  { name, exposure: { owner } }: ExposedGlobal,
  position: number,
): Entry {
  const parameters = shared.parameters.map((parameter, i, { length }) =>
    i === length - 1
      ? { ...parameter, default: String(position) }
      : { ...parameter, name: `${owner.name}.${name}` },
  );
  return { ...shared, name, parameters, location: owner.location };
}

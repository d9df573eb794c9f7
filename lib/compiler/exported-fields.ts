// The fields that the loader knows of: scalars that are not private, which become properties, and views.

import type { FieldEntry, ViewField } from '../object/manifest';
import { fixedScalarName } from './boundary-types';
import { assign, evaluate, generated, local } from './tree/build';
import { layoutOf, offsetsOf } from './tree/layout';
import type { FunctionDefinition, Global, GlobalAccess, Variable } from './tree/nodes';
import { type Exposure, type RecordType, VOID } from './tree/types';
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

/** A function that returns a static field, and one that assigns it. So the passes know that it may change. */
export function accessorsOf(
  global: Global,
  { owner, isReadonly, doc }: Exposure,
): { get: FunctionDefinition; set: FunctionDefinition | undefined } {
  const { name, type } = global;
  const { location } = owner;
  const place = (): GlobalAccess => ({ kind: 'global', global, type, location });
  // An error about the value calls it by this name.
  const value: Variable = { name: `${owner.name}.${name}`, type };
  const store = evaluate(assign(place(), local(value, location)));
  return {
    get: { ...generated(name, type, [{ kind: 'return', value: place() }], location), doc },
    set: isReadonly ? undefined : { ...generated(name, VOID, [store], location), parameters: [value] },
  };
}

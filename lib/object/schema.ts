// Checks that a manifest has the shape that manifest.ts declares. Unknown fields are ignored.

import { holderOf, INTEGER_NAMES, isIntegerName, SCALAR_TYPES } from '../scalar-types';
import { damaged } from './elf';
import {
  type ClassEntry,
  type DeclaredArray,
  type Entry,
  type EnumEntry,
  type FieldEntry,
  type Manifest,
  MOST_PARTS,
  type Parameter,
  type Site,
  type StaticField,
  type StructType,
  type ViewField,
} from './manifest';

/** Gives the path to the first bad part of a value, or undefined if all is well. */
type Rule = (value: unknown) => string | undefined;

const where =
  (test: (value: unknown) => boolean): Rule =>
  (value) =>
    test(value) ? undefined : '';
const oneOf = (...choices: unknown[]): Rule => where((value) => choices.includes(value));
const optional =
  (rule: Rule): Rule =>
  (value) =>
    value === undefined ? undefined : rule(value);

function listOf(rule: Rule, fewest = 0): Rule {
  return (value) => {
    if (!Array.isArray(value) || value.length < fewest) return '';
    for (let index = 0; index < value.length; index++) {
      const path = rule(value[index]);
      if (path !== undefined) return `[${index}]${path}`;
    }
    return undefined;
  };
}

function record<Shape>(fields: Record<keyof Shape, Rule>): Rule {
  const rules = Object.entries<Rule>(fields);
  return (value) => {
    if (typeof value !== 'object' || value === null) return '';
    for (const [key, rule] of rules) {
      const path = rule((value as Record<string, unknown>)[key]);
      if (path !== undefined) return `.${key}${path}`;
    }
    return undefined;
  };
}

/** `rule`, and then a test of the field `key` that may count on what the rule has found. */
function refined<Shape>(rule: Rule, key: keyof Shape & string, test: (value: Shape) => boolean): Rule {
  return (value) => rule(value) ?? (test(value as Shape) ? undefined : `.${key}`);
}

function byKind(rules: Record<string, Rule>): Rule {
  const kinds = new Map<unknown, Rule>(Object.entries(rules));
  return (value) => {
    const rule = kinds.get((value as { kind?: unknown } | null)?.kind);
    return rule === undefined ? '.kind' : rule(value);
  };
}

const text = where((value) => typeof value === 'string');
const flag = oneOf(true, false);
const count = where((value) => Number.isSafeInteger(value) && (value as number) >= 0);
const elementTypes = Object.keys(SCALAR_TYPES);
const scalarTypes = [...elementTypes, 'char', 'string'];

const positive = where((value) => Number.isSafeInteger(value) && (value as number) > 0);
const shape = listOf((length) => (length === null ? undefined : count(length)), 1);
const scalar = oneOf(...scalarTypes);
const rank = where((value) => positive(value) === undefined && (value as number) <= 32);
const isDecimal = (value: unknown): boolean => typeof value === 'string' && /^-?\d{1,20}$/.test(value);

/** A struct whose parts are scalars, structs or one of `others`. Counting the parts also bounds the depth. */
function structOf(others: Record<string, Rule>): Rule {
  let partsLeft = 0;
  const part: Rule = (value) =>
    partsLeft-- <= 0 ? '' : typeof value === 'string' ? scalar(value) : compound(value);
  const struct = record<StructType>({
    kind: oneOf('struct'),
    name: text,
    positional: flag,
    parts: listOf(record({ name: text, type: part })),
  });
  const compound = byKind({ struct, ...others });
  return (value) => {
    partsLeft = MOST_PARTS;
    return struct(value);
  };
}

function defaultFits({ type, default: value }: Extract<Parameter, { kind: 'scalar' }>): boolean {
  if (value === undefined) return true;
  if (type === 'char') return isDecimal(value) && Number(value) >= 0;
  return isIntegerName(type)
    ? isDecimal(value)
    : typeof value === 'string' || (type === 'string' && value === null);
}

const parameter = byKind({
  scalar: refined(record({ name: text, type: scalar }), 'default', defaultFits),
  struct: record({ name: text, type: structOf({}), default: oneOf(undefined, null) }),
  instance: record({ name: text, type: text, default: oneOf(undefined, null) }),
  array: record({ name: text, type: oneOf(...elementTypes), shape, written: flag, unused: optional(flag) }),
  records: refined<Extract<Parameter, { kind: 'records' }>>(
    record({
      name: text,
      type: text,
      size: positive,
      alignment: oneOf(1, 2, 4, 8, 16, 32, 64),
      shape,
      written: flag,
    }),
    'shape',
    ({ shape }) => shape.slice(1).every(Boolean),
  ),
});

const scalarResult = oneOf(...scalarTypes, 'void');
const arrayResults = {
  array: record({ type: oneOf(...elementTypes), rank }),
  records: record({ type: text, size: positive, rank }),
};
const compoundResult = byKind({ struct: structOf(arrayResults), ...arrayResults });

const entry = record<Entry>({
  name: text,
  symbol: optional(text),
  unavailable: optional(text),
  takesInstance: flag,
  parameters: listOf(parameter),
  result: (value) => (typeof value === 'object' ? compoundResult(value) : scalarResult(value)),
  location: record({ file: text, line: count, column: count }),
});

const classParts = record<ClassEntry>({
  name: text,
  size: count,
  construct: entry,
  overloads: optional(listOf(entry)),
  fields: optional(
    listOf(
      record<FieldEntry>({ name: text, type: oneOf(...elementTypes, 'char'), offset: count, readonly: flag }),
    ),
  ),
  staticFields: optional(listOf(record<StaticField>({ get: entry, set: optional(entry) }))),
  views: optional(listOf(record<ViewField>({ offset: count, elementSize: positive, shape }))),
  statics: listOf(entry),
  methods: listOf(entry),
});

const fieldsFit = ({ size, fields = [] }: ClassEntry): boolean =>
  fields.every(({ type, offset }) => {
    const bytes = holderOf(type).BYTES_PER_ELEMENT;
    return offset % bytes === 0 && offset + bytes <= size;
  });

const viewsFit = ({ size, views = [] }: ClassEntry): boolean =>
  views.every(
    ({ offset, shape }) =>
      offset % 8 === 0 && offset + 8 + 8 * shape.filter((it) => it === null).length <= size,
  );

const classEntry = refined(refined(classParts, 'fields', fieldsFit), 'views', viewsFit);

const enumEntry = record<EnumEntry>({
  name: text,
  type: oneOf(...INTEGER_NAMES),
  members: listOf(record({ name: text, value: where(isDecimal) })),
});

const manifest = record<Manifest>({
  functions: listOf(entry),
  classes: listOf(classEntry),
  enums: optional(listOf(enumEntry)),
  initializer: optional(entry),
  main: optional(entry),
  arrays: listOf(record<DeclaredArray>({ name: text, type: text, shape: listOf(count) })),
  files: listOf(text),
  sites: listOf(
    record<Site>({
      kind: oneOf('index', 'range', 'shape', 'size', 'divide', 'stack', 'null', 'memory', 'throw'),
      file: count,
      line: count,
      column: count,
      name: optional(text),
      dimension: optional(count),
      unsigned: optional(flag),
      message: optional(text),
    }),
  ),
});

/** The manifest that `json` holds, or a LoadError that names its first bad field. */
export function parseManifest(json: string): Manifest {
  let value: Manifest;
  try {
    value = JSON.parse(json);
  } catch {
    throw damaged('its manifest is not JSON');
  }
  const path = manifest(value);
  if (path !== undefined) throw damaged(`manifest${path} is not valid`);
  const stray = value.sites.findIndex((site) => site.file >= value.files.length);
  if (stray >= 0) throw damaged(`manifest.sites[${stray}].file is not valid`);
  return value;
}

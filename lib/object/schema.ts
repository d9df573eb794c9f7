// Checks that a manifest has the shape that manifest.ts declares. Unknown fields are ignored.

import { SCALAR_TYPES } from '../scalar-types';
import { damaged } from './elf';
import type { ClassEntry, DeclaredArray, Entry, Manifest, Site } from './manifest';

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
    const index = value.findIndex((item) => rule(item) !== undefined);
    return index < 0 ? undefined : `[${index}]${rule(value[index])}`;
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

const text = where((value) => typeof value === 'string');
const flag = oneOf(true, false);
const count = where((value) => Number.isSafeInteger(value) && (value as number) >= 0);
const elementTypes = Object.keys(SCALAR_TYPES);
const scalarTypes = [...elementTypes, 'char', 'string'];

const parameterKinds = new Map<unknown, Rule>([
  ['scalar', record({ name: text, type: oneOf(...scalarTypes) })],
  ['instance', record({ name: text, type: text })],
  [
    'array',
    record({
      name: text,
      type: oneOf(...elementTypes),
      shape: listOf((length) => (length === null ? undefined : count(length)), 1),
      written: flag,
    }),
  ],
]);

const parameter: Rule = (value) => {
  const rule = parameterKinds.get((value as { kind?: unknown } | null)?.kind);
  return rule === undefined ? '.kind' : rule(value);
};

const entry = record<Entry>({
  name: text,
  symbol: optional(text),
  unavailable: optional(text),
  takesInstance: flag,
  parameters: listOf(parameter),
  result: oneOf(...scalarTypes, 'void'),
  location: record({ file: text, line: count, column: count }),
});

const manifest = record<Manifest>({
  functions: listOf(entry),
  classes: listOf(
    record<ClassEntry>({
      name: text,
      size: count,
      construct: entry,
      statics: listOf(entry),
      methods: listOf(entry),
    }),
  ),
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

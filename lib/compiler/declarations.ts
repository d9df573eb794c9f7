// Writes the .d.ts that types a compiled module.

import {
  byName,
  type ClassEntry,
  type Entry,
  type FieldEntry,
  type ResultType,
  type ScalarName,
  type StructType,
} from '../object/manifest';
import {
  type Form,
  interfaceName,
  isTuple,
  mayBeConfused,
  parameterList,
  propertiesOf,
  propertyName,
  resultType,
  scalarType,
} from './declared-types';
import { type Boundary, describeProgram } from './manifest';
import { offsetsOf, recordLayout } from './tree/layout';
import type { Program } from './tree/nodes';
import { type Enumeration, elementOf, type RecordType, type Type, typeName } from './tree/types';

type DocOf = (member: Entry | FieldEntry) => string | undefined;

const HEAD = `// Written by fluxc. Use it as load<Exports>('<name>.o').

import type * as fluxbuf from 'fluxbuf';
`;

/** The declarations of a program's module. They export `Exports`, and interfaces for its classes and structs. */
export function declarationsOf(program: Program): string {
  const boundary = describeProgram(program);
  const { functions, classes } = boundary.description;
  const docOf: DocOf = (member) => boundary.docs.get(member);
  const classDocs = new Map(program.records.map(({ name, doc }) => [name, doc]));
  const instances = classes.flatMap((type) => [
    '',
    ...comment(classDocs.get(type.name)),
    ...block(`export interface ${interfaceName(type.name, 'Instance')}`, instanceMembers(type, docOf)),
  ]);
  const members = classes.flatMap((type) => [
    ...comment(classDocs.get(type.name)),
    ...block(`readonly ${propertyName(type.name)}:`, classMembers(type, docOf), ';'),
  ]);
  const enums = program.enums.filter(({ isPrivate }) => !isPrivate).flatMap(enumMember);
  return [
    HEAD,
    ...block('export interface Exports', [...kernels(functions, docOf), ...members, ...enums]),
    ...instances,
    ...structInterfaces(boundary, classDocs),
    ...layouts(boundary),
    ...(classes.length === 0
      ? []
      : [
          '',
          '// Keeps the instances of two classes apart.',
          'declare const className: unique symbol;',
          'export {};',
        ]),
    '',
  ].join('\n');
}

function block(head: string, lines: readonly string[], end = ''): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), `}${end}`];
}

function comment(doc: string | undefined): string[] {
  if (!doc) return [];
  const lines = doc.replaceAll('*/', '*\\/').split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.length === 1
    ? [`/** ${lines[0]} */`]
    : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

function property(name: string, type: ScalarName, isReadonly: boolean, doc: string | undefined): string[] {
  return [
    ...comment(doc),
    `${isReadonly ? 'readonly ' : ''}${propertyName(name)}: ${scalarType(type, 'Value')};`,
  ];
}

// Here and in a class, a method hides a field of the same name.
function instanceMembers({ name, fields = [], methods }: ClassEntry, docOf: DocOf): string[] {
  const hidden = byName(methods);
  return [
    `readonly [className]: ${JSON.stringify(name)};`,
    ...fields.flatMap((it) =>
      hidden.has(it.name) ? [] : property(it.name, it.type, it.readonly, docOf(it)),
    ),
    ...kernels(methods, docOf),
  ];
}

function classMembers(
  { name, construct, overloads = [], staticFields = [], statics }: ClassEntry,
  docOf: DocOf,
): string[] {
  const hidden = byName(statics);
  return [
    ...[construct, ...overloads]
      .filter(isCallable)
      .flatMap((entry) => [
        ...comment(docOf(entry)),
        `new (${parameterList(entry)}): ${interfaceName(name, 'Instance')};`,
      ]),
    ...staticFields.flatMap(({ get, set }) =>
      hidden.has(get.name) ? [] : property(get.name, get.result as ScalarName, set === undefined, docOf(get)),
    ),
    ...kernels(statics, docOf),
  ];
}

function enumMember({ name, doc, members, underlying }: Enumeration): string[] {
  const isWide = scalarType(underlying.name, 'Value') === 'bigint';
  const lines = members.flatMap((member) => {
    const suffix = isWide || !Number.isSafeInteger(Number(member.value)) ? 'n' : '';
    return [...comment(member.doc), `readonly ${propertyName(member.name)}: ${member.value}${suffix};`];
  });
  return [...comment(doc), ...block(`readonly ${propertyName(name)}:`, lines, ';')];
}

const isCallable = ({ symbol }: Entry): boolean => symbol !== undefined;

/** What JavaScript cannot call is left out, with the reason, so that calling it is a type error. */
function kernels(entries: readonly Entry[], docOf: DocOf): string[] {
  return [...byName(entries)].flatMap(([name, all]) => {
    const overloads = all.filter(isCallable);
    if (overloads.length === 0) return [`// JavaScript cannot call ${name}: ${all[0].unavailable}.`];
    const types = overloads.map((entry) => {
      const results = new Set(overloads.filter((other) => mayBeConfused(entry, other)).map(resultType));
      return `fluxbuf.Kernel<[${parameterList(entry)}], ${[...results].join(' | ')}>`;
    });
    const doc = [...new Set(overloads.map(docOf))].filter(Boolean).join('\n\n');
    return [...comment(doc), ...`readonly ${propertyName(name)}: ${types.join(' &\n  ')};`.split('\n')];
  });
}

function structInterfaces({ signatures }: Boundary, docs: ReadonlyMap<string, string | undefined>): string[] {
  const interfaces = new Map<string, string[]>();
  const add = (type: ResultType | 'void', form: Form): void => {
    if (typeof type === 'string' || type.kind !== 'struct') return;
    if (!isTuple(type)) interfaces.set(interfaceName(type.name, form), declare(type, form));
    for (const part of type.parts) add(part.type, form);
  };
  const declare = (type: StructType<ResultType>, form: Form): string[] => [
    '',
    ...comment(docs.get(type.name)),
    ...block(
      `export interface ${interfaceName(type.name, form)}`,
      propertiesOf(type, form).map((line) => `${line};`),
    ),
  ];
  for (const { parameters, result } of signatures.keys()) {
    for (const parameter of parameters) if (parameter.kind === 'struct') add(parameter.type, 'Argument');
    add(result, 'Value');
  }
  return [...interfaces.values()].flat();
}

/** For the structs that pass in arrays, and those in them. */
function layouts({ signatures }: Boundary): string[] {
  const records = new Map<string, RecordType>();
  const add = (type: Type): void => {
    if (type.kind === 'array' && type.element.kind === 'struct') records.set(type.element.name, type.element);
    else if (type.kind === 'struct') for (const part of type.tuple?.parts ?? type.fields) add(part.type);
  };
  for (const { parameters, result } of signatures.values())
    for (const type of [result, ...parameters.map((it) => it.type)]) add(type);
  // Iterating a Map also visits what is added meanwhile.
  for (const { fields } of records.values()) {
    for (const inner of fields.map(({ type }) => elementOf(type)))
      if (inner.kind === 'struct') records.set(inner.name, inner);
  }
  return [...records.values()].flatMap((record) => {
    const { size, alignment } = recordLayout(record);
    const offsets = offsetsOf(record);
    const fields = record.fields.map(
      ({ name, type }, i) =>
        `readonly ${propertyName(name)}: { readonly type: ${JSON.stringify(typeName(type))}; readonly offset: ${offsets[i]} };`,
    );
    return [
      '',
      ...comment(`Each element of a ${record.name}[], in bytes. Numbers are little-endian.`),
      ...block(`export interface ${interfaceName(record.name, 'Layout')}`, [
        `readonly size: ${size};`,
        `readonly alignment: ${alignment};`,
        ...block('readonly fields:', fields, ';'),
      ]),
    ];
  });
}

// Writes the .d.ts that types a compiled module.

import type { ClassEntry, Entry, Parameter, ScalarName } from '../object/manifest';
import { type ElementType, SCALAR_TYPES } from '../scalar-types';
import { describeProgram } from './manifest';
import type { Program } from './tree/nodes';

type DocOf = (entry: Entry) => string | undefined;

const HEAD = `// Written by fluxc. Use it as load<Exports>('<name>.o').

import type * as fluxbuf from 'fluxbuf';
`;

/** What FluxSharp may allow as a parameter's name but a TypeScript tuple does not. */
const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally
   for function if import in instanceof new null return super switch this throw true try typeof var void while
   with yield`.split(/\s+/),
);

/** The declarations of a program's module. They export `Exports`, and `<Class>Instance` for each class. */
export function declarationsOf(program: Program): string {
  const { description, docs } = describeProgram(program);
  const { functions, classes } = description;
  const docOf: DocOf = (entry) => docs.get(entry);
  const classDocs = new Map(program.records.map(({ name, doc }) => [name, doc]));
  const instances = classes.flatMap((type) => [
    '',
    ...comment(classDocs.get(type.name)),
    ...block(`export interface ${instanceName(type.name)}`, [
      `readonly [className]: ${JSON.stringify(type.name)};`,
      ...kernels(type.methods, docOf),
    ]),
  ]);
  const members = classes.flatMap((type) => [
    ...comment(classDocs.get(type.name)),
    ...block(`readonly ${propertyName(type.name)}:`, classMembers(type, docOf), ';'),
  ]);
  return [
    HEAD,
    ...block('export interface Exports', [...kernels(functions, docOf), ...members]),
    ...instances,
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

function classMembers({ name, construct, statics }: ClassEntry, docOf: DocOf): string[] {
  const methods = kernels(statics, docOf);
  if (construct.symbol === undefined) return methods;
  return [
    ...comment(docOf(construct)),
    `new (${parameterList(construct)}): ${instanceName(name)};`,
    ...methods,
  ];
}

/** What JavaScript cannot call is left out, with the reason, so that calling it is a type error. */
function kernels(entries: readonly Entry[], docOf: DocOf): string[] {
  return entries.flatMap((entry) => {
    if (entry.symbol === undefined) return [`// JavaScript cannot call ${entry.name}: ${entry.unavailable}.`];
    const type = `fluxbuf.Kernel<[${parameterList(entry)}], ${resultType(entry.result)}>`;
    return [...comment(docOf(entry)), `readonly ${propertyName(entry.name)}: ${type};`];
  });
}

const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name);
const propertyName = (name: string): string => (isIdentifier(name) ? name : JSON.stringify(name));

/** No FluxSharp name holds a `$`, so two names never get the same spelling. */
function identifier(name: string): string {
  if (RESERVED.has(name)) return `${name}$`;
  return isIdentifier(name) ? name : name.replace(/[^\w]/gu, (letter) => `$${letter.codePointAt(0)}$`);
}

/** The suffix keeps a class called `number`, `Exports` or `Float64Array` from hiding those. */
const instanceName = (name: string): string => identifier(`${name}Instance`);

function parameterList({ parameters }: Entry): string {
  return parameters
    .map((parameter) => `${identifier(parameter.name)}: ${parameterType(parameter)}`)
    .join(', ');
}

function parameterType(parameter: Parameter): string {
  if (parameter.kind === 'instance') return instanceName(parameter.type);
  if (parameter.kind === 'array') return arrayType(parameter.type, parameter.shape);
  if (parameter.type === 'string') return 'string';
  return ['int', 'uint', 'long', 'ulong'].includes(parameter.type)
    ? 'number | bigint'
    : resultType(parameter.type);
}

function resultType(type: ScalarName | 'void'): string {
  switch (type) {
    case 'void':
      return 'void';
    case 'bool':
      return 'boolean';
    case 'long':
    case 'ulong':
      return 'bigint';
    case 'char':
      return 'string';
    case 'string':
      return 'string | null';
    default:
      return 'number';
  }
}

function arrayType(element: ElementType, shape: readonly (number | null)[]): string {
  const holder = SCALAR_TYPES[element].array;
  const alike = Object.entries(SCALAR_TYPES).filter(([, { array }]) => array === holder);
  const span = `fluxbuf.Span<${alike.map(([name]) => `'${name}'`).join(' | ')}>`;
  // A flat array cannot say how long its rows are.
  if (shape.length > 1 && shape.includes(null)) return span;
  return [holder.name, ...(element === 'byte' ? ['Uint8ClampedArray'] : []), span].join(' | ');
}

// The TypeScript types of what passes between JavaScript and a kernel.

import type {
  ArrayResult,
  Entry,
  Parameter,
  ResultType,
  ScalarName,
  Shape,
  StructType,
} from '../object/manifest';
import { type ElementType, SCALAR_TYPES } from '../scalar-types';

/** What FluxSharp may allow as a parameter's name but a TypeScript tuple does not. */
const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally
   for function if import in instanceof new null return super switch this throw true try typeof var void while
   with yield`.split(/\s+/),
);

const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name);

export const propertyName = (name: string): string => (isIdentifier(name) ? name : JSON.stringify(name));

/** No FluxSharp name holds a `$`, so two names never get the same spelling. */
function identifier(name: string): string {
  if (RESERVED.has(name)) return `${name}$`;
  return isIdentifier(name) ? name : name.replace(/[^\w]/gu, (letter) => `$${letter.codePointAt(0)}$`);
}

/** A struct comes back as a `Value`. An `Argument` also takes a number for a bigint, and the reverse. */
export type Form = 'Value' | 'Argument';

/** The suffix keeps a class called `number`, `Exports` or `Float64Array` from hiding those. */
export const interfaceName = (name: string, suffix: Form | 'Instance' | 'Layout'): string =>
  identifier(name + suffix);

export const isTuple = ({ name }: StructType<ResultType>): boolean => name.startsWith('(');

export function scalarType(type: ScalarName, form: Form): string {
  switch (type) {
    case 'bool':
      return 'boolean';
    case 'char':
      return 'string';
    case 'string':
      return 'string | null';
    case 'int':
    case 'uint':
      return form === 'Argument' ? 'number | bigint' : 'number';
    case 'long':
    case 'ulong':
      return form === 'Argument' ? 'number | bigint' : 'bigint';
    default:
      return 'number';
  }
}

/** The properties of a struct's interface. */
export function propertiesOf({ parts }: StructType<ResultType>, form: Form): string[] {
  const modifier = form === 'Argument' ? 'readonly ' : '';
  return parts.map(({ name, type }) => `${modifier}${propertyName(name)}: ${valueType(type, form)}`);
}

function valueType(type: ResultType, form: Form): string {
  if (typeof type === 'string') return scalarType(type, form);
  if (type.kind !== 'struct') return copyType(type);
  if (!isTuple(type)) return interfaceName(type.name, form);
  if (!type.positional) return `{ ${propertiesOf(type, form).join('; ')} }`;
  return `${form === 'Argument' ? 'readonly ' : ''}[${type.parts.map((part) => valueType(part.type, form)).join(', ')}]`;
}

export const resultType = ({ result }: Entry): string =>
  result === 'void' ? result : valueType(result, 'Value');

function copyType(result: ArrayResult): string {
  if (result.kind === 'records') return 'Buffer';
  if (result.rank > 1) return `fluxbuf.Span<'${result.type}'>`;
  return result.type === 'byte' ? 'Buffer' : SCALAR_TYPES[result.type].array.name;
}

function arrayType(element: ElementType, shape: Shape): string {
  const holder = SCALAR_TYPES[element].array;
  const alike = Object.entries(SCALAR_TYPES).filter(([, { array }]) => array === holder);
  const span = `fluxbuf.Span<${alike.map(([name]) => `'${name}'`).join(' | ')}>`;
  // A flat array cannot say how long its rows are.
  if (shape.length > 1 && shape.includes(null)) return span;
  const others = element === 'byte' ? ['Uint8ClampedArray', 'DataView', 'ArrayBufferLike'] : [];
  return [holder.name, ...others, span].join(' | ');
}

function parameterType(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'instance':
      return interfaceName(parameter.type, 'Instance') + (parameter.default === null ? ' | null' : '');
    case 'array':
      return arrayType(parameter.type, parameter.shape);
    case 'records':
      return 'fluxbuf.Bytes';
    case 'struct':
      return valueType(parameter.type, 'Argument');
    case 'scalar':
      return parameter.type === 'string' && parameter.default !== null
        ? 'string'
        : scalarType(parameter.type, 'Argument');
  }
}

export function parameterList({ parameters }: Entry): string {
  return parameters
    .map((it) => `${identifier(it.name)}${'default' in it ? '?' : ''}: ${parameterType(it)}`)
    .join(', ');
}

/** Parameters that differ in this never take the same argument. Undefined for one that takes many kinds. */
function familyOf({ kind, type }: Parameter): string | undefined {
  if (kind === 'array') return SCALAR_TYPES[type].array.name;
  if (kind === 'scalar')
    return type === 'char' ? 'string' : type === 'string' || type === 'bool' ? type : 'number';
  return undefined;
}

/** Whether one call may suit both overloads, so that TypeScript cannot know which of them runs. */
export function mayBeConfused(a: Entry, b: Entry): boolean {
  const required = ({ parameters }: Entry): number => parameters.filter((it) => !('default' in it)).length;
  const count = Math.max(required(a), required(b));
  if (count > Math.min(a.parameters.length, b.parameters.length)) return false;
  return a.parameters.slice(0, count).every((one, i) => {
    const other = b.parameters[i];
    if ((one.kind === 'scalar') !== (other.kind === 'scalar')) return false;
    const families = [familyOf(one), familyOf(other)];
    return families.includes(undefined) || families[0] === families[1];
  });
}

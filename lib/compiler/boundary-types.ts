// Which types can pass between JavaScript and a kernel, and what the manifest calls them.

import {
  type ArrayResult,
  type FixedScalar,
  MOST_PARTS,
  type Parameter,
  type ResultType,
  type ScalarName,
  type StructType,
} from '../object/manifest';
import type { ElementType } from '../scalar-types';
import { layoutOf } from './tree/layout';
import type { Program, Variable } from './tree/nodes';
import type { RecordType, Type } from './tree/types';
import { isOpen } from './tree/views';

/** Why JavaScript cannot own an instance of `record`, if it cannot. */
export function whyNoInstance({ whyNotKept }: Program, record: RecordType): string | undefined {
  if (record.isPrivate) return `${record.name} is private`;
  const refers = record.fields.some(({ type }) => !isOpen(type) && layoutOf(type).holdsReference);
  return (
    whyNotKept.get(record) ?? (refers ? `the fields of ${record.name} hold a string or an object` : undefined)
  );
}

function elementName(type: Type): ElementType | undefined {
  if (type.kind === 'integer' || type.kind === 'float') return type.name;
  return type.kind === 'bool' ? 'bool' : undefined;
}

export function fixedScalarName(type: Type): FixedScalar | undefined {
  return type.kind === 'char' ? 'char' : elementName(type);
}

const scalarName = (type: Type): ScalarName | undefined =>
  type.kind === 'string' ? 'string' : fixedScalarName(type);

type Tree<Other> = ScalarName | Other | StructType<Tree<Other>>;

/** `describeOther` says what else, besides scalars and structs, may be in it. */
function describeValue<Other>(
  whole: Type,
  describeOther: (type: Type) => Other | undefined,
): Tree<Other> | undefined {
  // Nesting can double the number of parts with each line of source.
  let partsLeft = MOST_PARTS;
  const describe = (type: Type): Tree<Other> | undefined => {
    if (type.kind !== 'struct') return scalarName(type) ?? describeOther(type);
    const given = type.tuple?.parts ?? type.fields;
    const parts: { name: string; type: Tree<Other> }[] = [];
    for (const [i, part] of given.entries()) {
      const described = partsLeft-- > 0 ? describe(part.type) : undefined;
      if (described === undefined) return undefined;
      parts.push({ name: part.name ?? type.fields[i].name, type: described });
    }
    return {
      kind: 'struct',
      name: type.name,
      positional: given.some(({ name }) => name === undefined),
      parts,
    };
  };
  return describe(whole);
}

/** Whether it is a struct of which any bytes are a valid value. */
export const isPlainStruct = (type: Type): type is RecordType =>
  type.kind === 'struct' && !layoutOf(type).holdsReference;

export function describeResult(type: Type): ResultType | 'void' | undefined {
  if (type.kind === 'void') return 'void';
  // The elements of a fixed array lie inside the struct, which is gone once the entry has returned.
  return (
    describeArray(type) ?? describeValue(type, (part) => (isOpen(part) ? describeArray(part) : undefined))
  );
}

function describeArray(type: Type): ArrayResult | undefined {
  if (type.kind !== 'array') return undefined;
  const { element, shape } = type;
  if (isPlainStruct(element))
    return { kind: 'records', type: element.name, size: layoutOf(element).size, rank: shape.length };
  const scalar = elementName(element);
  return scalar && { kind: 'array', type: scalar, rank: shape.length };
}

function describeDefault({ isOptional, defaultValue }: Variable): { default?: string | null } {
  if (!isOptional) return {};
  const value = defaultValue?.value ?? null;
  return { default: value === null ? null : Object.is(value, -0) ? '-0' : String(value) };
}

export function describeParameter(program: Program, variable: Variable): Parameter | undefined {
  const { name, type, written = false, passing } = variable;
  if (passing !== undefined) return undefined;
  if (type.kind === 'class')
    return whyNoInstance(program, type)
      ? undefined
      : { kind: 'instance', name, type: type.name, ...describeDefault(variable) };
  if (type.kind === 'array') {
    const { element } = type;
    const shape = type.shape.map((size) => size ?? null);
    // Bytes cannot say how long their rows are.
    if (isPlainStruct(element) && shape.slice(1).every(Boolean)) {
      const { size, alignment } = layoutOf(element);
      return { kind: 'records', name, type: element.name, size, alignment, shape, written };
    }
    const scalar = elementName(element);
    return scalar && { kind: 'array', name, type: scalar, shape, written };
  }
  const value = describeValue<never>(type, () => undefined);
  if (typeof value === 'object') return { kind: 'struct', name, type: value, ...describeDefault(variable) };
  return value && { kind: 'scalar', name, type: value, ...describeDefault(variable) };
}

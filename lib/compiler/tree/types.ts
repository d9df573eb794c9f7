// The types of FluxSharp values, as semantic analysis resolves them.

import type { SourceLocation } from '../../errors';
import { INTEGER_NAMES, INTEGERS, type IntegerName } from '../../scalar-types';

/** `int` and `long` (and `uint` and `ulong`) are one type. The name matters only at the JavaScript boundary. */
export interface IntegerType {
  readonly kind: 'integer';
  readonly name: IntegerName;
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
  readonly min: bigint;
  readonly max: bigint;
  /** Makes it an enum. The other fields are then those of the underlying type. */
  readonly enumeration?: Enumeration;
}

export interface Enumeration {
  readonly name: string;
  readonly underlying: IntegerType;
  /** In source order. Several may have one value. */
  readonly members: { readonly name: string; readonly value: bigint; readonly doc: string | undefined }[];
  /** Under `[Flags]`, its text lists the members that make up a value. */
  readonly isFlags: boolean;
  readonly isPrivate: boolean;
  readonly doc: string | undefined;
  readonly location: SourceLocation;
}

export interface FloatType {
  readonly kind: 'float';
  readonly name: 'float' | 'double';
}

/** A `char` is a Unicode code point. A `string` is immutable UTF-8, or null; its positions count bytes. */
export interface SimpleType {
  readonly kind: 'bool' | 'char' | 'string' | 'void';
  readonly name: 'bool' | 'char' | 'string' | 'void';
}

export type LaneType = IntegerType | FloatType;

/** `count` numbers in `bits` bits. Known by identity, and made by `vectorType`. Its only constant is zero, as null. */
export interface VectorType {
  readonly kind: 'vector';
  readonly name: string;
  readonly bits: number;
  readonly lane: LaneType;
  readonly count: number;
}

/** A struct is a value and never contains itself. A class is a reference, which may be null. */
export interface RecordType {
  readonly kind: 'struct' | 'class';
  readonly name: string;
  /** Instance fields only. Static fields are globals. */
  readonly fields: Field[];
  readonly isPrivate: boolean;
  readonly doc: string | undefined;
  readonly location: SourceLocation;
  /** Makes a struct a tuple. Its fields are then `Item1`, `Item2` and so on. */
  readonly tuple?: Tuple;
}

/** The names of its parts do not tell one tuple type from another. */
export interface Tuple {
  readonly parts: readonly TuplePart[];
  /** The same type without names. There is one for each list of types, and only it is among a program's records. */
  readonly plain: RecordType;
}

export interface TuplePart {
  readonly name: string | undefined;
  /** An array here has open lengths, so the tuple holds a view of it. */
  readonly type: Type;
}

export interface Field {
  readonly name: string;
  /** An array of fixed shape lies inside the record. Any other is a view. */
  readonly type: Type;
  readonly boundsMessage?: string | undefined;
  readonly exposure?: Exposure | undefined;
}

/** What a field has unless it is private. */
export interface Exposure {
  readonly owner: RecordType;
  readonly isReadonly: boolean;
  readonly doc: string | undefined;
}

/** Contiguous and row-major. A dimension is undefined where only the running program knows it. */
export interface ArrayType {
  readonly kind: 'array';
  readonly element: ElementaryType;
  readonly shape: readonly (number | undefined)[];
}

export type ElementaryType = IntegerType | FloatType | VectorType | SimpleType | RecordType;
export type Type = ElementaryType | ArrayType;

export const INTEGER_TYPES: readonly IntegerType[] = INTEGER_NAMES.map((name) => ({
  kind: 'integer',
  name,
  ...INTEGERS[name],
}));

export function integerType(bits: IntegerType['bits'], signed: boolean): IntegerType {
  return INTEGER_TYPES.find((type) => type.bits === bits && type.signed === signed) as IntegerType;
}

export const INT: IntegerType = integerType(64, true);
export const UINT: IntegerType = integerType(64, false);
export const LONG = INTEGER_TYPES.find(({ name }) => name === 'long') as IntegerType;
export const ULONG = INTEGER_TYPES.find(({ name }) => name === 'ulong') as IntegerType;
export const INT32: IntegerType = integerType(32, true);
export const UINT32: IntegerType = integerType(32, false);
export const FLOAT: FloatType = { kind: 'float', name: 'float' };
export const DOUBLE: FloatType = { kind: 'float', name: 'double' };
export const BOOL: SimpleType = { kind: 'bool', name: 'bool' };
export const CHAR: SimpleType = { kind: 'char', name: 'char' };
export const STRING: SimpleType = { kind: 'string', name: 'string' };
export const VOID: SimpleType = { kind: 'void', name: 'void' };

/** The value that `value` wraps to in `type`. */
export function wrapTo(type: IntegerType, value: bigint): bigint {
  return type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

export const enumerationOf = (type: Type): Enumeration | undefined =>
  type.kind === 'integer' ? type.enumeration : undefined;

export const tupleOf = (type: Type): Tuple | undefined => (type.kind === 'struct' ? type.tuple : undefined);

/** The type without the names of the parts of its tuples. */
export function plainOf(type: Type): Type {
  const element = tupleOf(elementOf(type))?.plain;
  if (element === undefined) return type;
  return type.kind === 'array' ? { ...type, element } : element;
}

/** The type as source spells it. */
export function typeName(type: Type): string {
  return type.kind === 'array'
    ? typeName(type.element) + type.shape.map((size) => `[${size ?? ''}]`).join('')
    : (enumerationOf(type) ?? type).name;
}

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'integer' && b.kind === 'integer')
    return a.bits === b.bits && a.signed === b.signed && a.enumeration === b.enumeration;
  if (a.kind === 'struct' && b.kind === 'struct') return plainOf(a) === plainOf(b);
  if (a.kind !== 'array' || b.kind !== 'array') return a === b;
  return sameElements(a, b) && a.shape.every((size, dimension) => size === b.shape[dimension]);
}

export function sameElements(a: ArrayType, b: ArrayType): boolean {
  return sameType(a.element, b.element) && a.shape.length === b.shape.length;
}

/** The dimensions of an array. Any other type has none. */
export const shapeOf = (type: Type): ArrayType['shape'] => (type.kind === 'array' ? type.shape : []);

/** The elements of an array, or any other type itself. */
export const elementOf = (type: Type): ElementaryType => (type.kind === 'array' ? type.element : type);

/** The type of `array[i]`. */
export function rowOf({ element, shape }: ArrayType): Type {
  return shape.length > 1 ? { kind: 'array', element, shape: shape.slice(1) } : element;
}

/** Whether a value of this type lies in memory, and is handled by its address. */
export const isAggregate = ({ kind }: Type): boolean => kind === 'array' || kind === 'struct';

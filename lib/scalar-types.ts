// The one table of the scalar types that FluxSharp and JavaScript share.

/** Each type that a typed array can hold, with the class that holds it. */
export const SCALAR_TYPES = {
  byte: { kind: 'unsigned', array: Uint8Array },
  sbyte: { kind: 'signed', array: Int8Array },
  short: { kind: 'signed', array: Int16Array },
  ushort: { kind: 'unsigned', array: Uint16Array },
  int32: { kind: 'signed', array: Int32Array },
  uint32: { kind: 'unsigned', array: Uint32Array },
  int: { kind: 'signed', array: BigInt64Array },
  uint: { kind: 'unsigned', array: BigUint64Array },
  long: { kind: 'signed', array: BigInt64Array },
  ulong: { kind: 'unsigned', array: BigUint64Array },
  float: { kind: 'float', array: Float32Array },
  double: { kind: 'float', array: Float64Array },
  bool: { kind: 'bool', array: Uint8Array },
} as const;

/** A FluxSharp type that a typed array can hold. */
export type ElementType = keyof typeof SCALAR_TYPES;

/** The class of typed array that holds a scalar in memory. A `char` is a code point. */
export function holderOf(type: ElementType | 'char'): (typeof SCALAR_TYPES)[ElementType]['array'] {
  return SCALAR_TYPES[type === 'char' ? 'uint32' : type].array;
}

export type IntegerName = Exclude<ElementType, 'float' | 'double' | 'bool'>;

export interface IntegerFacts {
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

export const ELEMENT_TYPES = Object.keys(SCALAR_TYPES) as readonly ElementType[];

export function isIntegerName(name: string): name is IntegerName {
  const kind = Object.hasOwn(SCALAR_TYPES, name) && SCALAR_TYPES[name as ElementType].kind;
  return kind === 'signed' || kind === 'unsigned';
}

export const INTEGER_NAMES: readonly IntegerName[] = ELEMENT_TYPES.filter(isIntegerName);

function integerFacts(name: IntegerName): IntegerFacts {
  const { kind, array } = SCALAR_TYPES[name];
  const bits = (8 * array.BYTES_PER_ELEMENT) as IntegerFacts['bits'];
  const min = kind === 'signed' ? -(1n << BigInt(bits - 1)) : 0n;
  return { bits, signed: kind === 'signed', min, max: min + (1n << BigInt(bits)) - 1n };
}

export const INTEGERS = Object.fromEntries(
  INTEGER_NAMES.map((name) => [name, integerFacts(name)]),
) as Readonly<Record<IntegerName, IntegerFacts>>;

/** These share their class with another type, which is what an array of that class is taken to hold. */
const SHARING = ['int', 'uint', 'bool'] as const;

type NaturalType = Exclude<ElementType, (typeof SHARING)[number]>;

/** The element type of each class of typed array, by the name of the class. */
export type NaturalTypes = {
  [T in NaturalType as (typeof SCALAR_TYPES)[T]['array']['prototype'][typeof Symbol.toStringTag]]: T;
};

/** The classes of typed array that pass for an array of `type`. */
export function arrayKindsOf(type: ElementType): string[] {
  return type === 'byte' ? ['Uint8Array', 'Uint8ClampedArray'] : [SCALAR_TYPES[type].array.name];
}

/** The same as NaturalTypes, for every class that passes. */
export const NATURAL_TYPES: ReadonlyMap<string, ElementType> = new Map(
  ELEMENT_TYPES.filter((type) => !(SHARING as readonly string[]).includes(type)).flatMap((type) =>
    arrayKindsOf(type).map((kind) => [kind, type]),
  ),
);

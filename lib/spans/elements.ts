// How each element type looks from JavaScript: which values it takes, and what reading it gives.

import { badArgument } from '../argument-errors';
import { KernelError } from '../errors';
import { type ElementType, type NaturalTypes, SCALAR_TYPES } from '../scalar-types';

/** What reading an element gives: a bigint for `long` and `ulong`, a boolean for `bool`, else a number. */
export type ElementValue<T extends ElementType> = T extends 'long' | 'ulong'
  ? bigint
  : T extends 'bool'
    ? boolean
    : number;

/** What an element can be set to. The 64-bit integers take a bigint or a safe integer. */
export type ElementInput<T extends ElementType> = T extends 'int' | 'uint' | 'long' | 'ulong'
  ? number | bigint
  : ElementValue<T>;

/** The typed array that holds elements of a type. */
export type ElementArray<T extends ElementType> = (typeof SCALAR_TYPES)[T]['array']['prototype'];

/** The element type that a view has unless it is given another. Untyped memory holds bytes. */
export type ElementTypeOf<View> = View extends { readonly [Symbol.toStringTag]: infer Kind }
  ? Kind extends keyof NaturalTypes
    ? NaturalTypes[Kind]
    : 'byte'
  : ElementType;

export type Scalar = number | bigint | boolean;

/** A typed array of any class. */
export type Storage = Record<number, number | bigint>;

export interface Element {
  /** The class of typed array that holds it, as `kindOf` names it. */
  readonly kind: keyof NaturalTypes;
  /** The values that it takes, in words. */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  readonly has: (storage: Storage, at: number) => boolean;
  readonly load: (storage: Storage, at: number) => Scalar;
  /** Stores a value that `accepts` passed. */
  readonly store: (storage: Storage, at: number, value: never) => void;
}

const { isSafeInteger } = Number;
const { abs } = Math;

/** The least magnitude that a float rounds to infinity. */
const FLOAT_OVERFLOW = 2 ** 128 - 2 ** 103;

const isSigned64 = (value: unknown): boolean =>
  typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : isSafeInteger(value);

const isUnsigned64 = (value: unknown): boolean =>
  typeof value === 'bigint'
    ? BigInt.asUintN(64, value) === value
    : isSafeInteger(value) && (value as number) >= 0;

function exactly(value: number | bigint, wideType: ElementType): number {
  const number = Number(value);
  if (isSafeInteger(number)) return number;
  throw new KernelError(
    'ERR_FLUX_PRECISION',
    `a number cannot hold the element ${value} exactly. Use the type ${wideType}, which gives a bigint`,
  );
}

const long: Element = {
  kind: 'BigInt64Array',
  expected: 'a safe integer or a bigint in -2^63..2^63-1',
  accepts: isSigned64,
  has: (storage, at) => at in storage,
  load: (storage, at) => storage[at],
  store: (storage, at, value: number | bigint) => {
    storage[at] = typeof value === 'bigint' ? value : BigInt(value);
  },
};

const ulong: Element = {
  kind: 'BigUint64Array',
  expected: 'a safe integer or a bigint in 0..2^64-1',
  accepts: isUnsigned64,
  has: (storage, at) => at in storage,
  load: (storage, at) => storage[at],
  store: (storage, at, value: number | bigint) => {
    storage[at] = typeof value === 'bigint' ? value : BigInt(value);
  },
};

// `has`, `load` and `store` are spelt out for each type on purpose. V8 learns the class of an array per place in
// the source, and a place that has seen more than four classes is several times slower (bench/views, access).
export const ELEMENTS: Readonly<Record<ElementType, Element>> = {
  byte: {
    kind: 'Uint8Array',
    expected: 'an integer in 0..255',
    accepts: (value) => typeof value === 'number' && (value & 0xff) === value,
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  sbyte: {
    kind: 'Int8Array',
    expected: 'an integer in -128..127',
    accepts: (value) => typeof value === 'number' && (value << 24) >> 24 === value,
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  short: {
    kind: 'Int16Array',
    expected: 'an integer in -32768..32767',
    accepts: (value) => typeof value === 'number' && (value << 16) >> 16 === value,
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  ushort: {
    kind: 'Uint16Array',
    expected: 'an integer in 0..65535',
    accepts: (value) => typeof value === 'number' && (value & 0xffff) === value,
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  int32: {
    kind: 'Int32Array',
    expected: 'an integer in -2147483648..2147483647',
    accepts: (value) => typeof value === 'number' && (value | 0) === value,
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  uint32: {
    kind: 'Uint32Array',
    expected: 'an integer in 0..4294967295',
    accepts: (value) => typeof value === 'number' && value >>> 0 === value,
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  float: {
    kind: 'Float32Array',
    expected: 'a number within the range of float',
    accepts: (value) =>
      typeof value === 'number' && abs(value) >= FLOAT_OVERFLOW === (abs(value) === Infinity),
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  double: {
    kind: 'Float64Array',
    expected: 'a number',
    accepts: (value) => typeof value === 'number',
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at],
    store: (storage, at, value) => {
      storage[at] = value;
    },
  },
  bool: {
    kind: 'Uint8Array',
    expected: 'a boolean',
    accepts: (value) => typeof value === 'boolean',
    has: (storage, at) => at in storage,
    load: (storage, at) => storage[at] !== 0,
    store: (storage, at, value: boolean) => {
      storage[at] = value ? 1 : 0;
    },
  },
  long,
  ulong,
  int: { ...long, load: (storage, at) => exactly(long.load(storage, at) as bigint, 'long') },
  uint: { ...ulong, load: (storage, at) => exactly(ulong.load(storage, at) as bigint, 'ulong') },
};

/** Throws unless `type` names an element type. */
export function checkType(type: unknown): asserts type is ElementType {
  if (typeof type !== 'string' || !Object.hasOwn(SCALAR_TYPES, type)) {
    throw badArgument('type', `one of ${Object.keys(SCALAR_TYPES).join(', ')}`, type);
  }
}

/** Stores `value`, or throws if the type cannot hold it. */
export function storeChecked(type: ElementType, storage: Storage, at: number, value: unknown): void {
  const { accepts, expected, store } = ELEMENTS[type];
  if (!accepts(value)) throw badArgument('value', expected, value);
  store(storage, at, value as never);
}

/** What the typed array holds for a value that `accepts` passed. */
export function toStored({ kind }: Element, value: Scalar): number | bigint {
  if (kind === 'BigInt64Array' || kind === 'BigUint64Array') return BigInt(value);
  return typeof value === 'number' ? value : Number(value);
}

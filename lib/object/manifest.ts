// What an object says about itself. Stored objects must load for ever: a change to the meaning of anything
// here, or in runtime/flux_abi.h, needs a new format version, and the old one stays readable.

import type { SourceLocation } from '../errors';
import type { ElementType, IntegerName } from '../scalar-types';

export const FORMAT_VERSION = 2;

/**
 * The section holds a header of 48 bytes, then the manifest as UTF-8 JSON.
 *
 *     0  "FLUXBUF\0"
 *     8  format version, 32 bits, little-endian
 *    12  length of the JSON in bytes, 32 bits, little-endian
 *    16  SHA-256 of the whole file, taken with these 32 bytes zero
 */
export const MANIFEST_SECTION = '.fluxbuf';

/** The most fields of a struct that passes by value, with those of the structs in it. */
export const MOST_PARTS = 256;

export interface Manifest {
  /** Top-level functions that are not private. Here and in a class, entries of one name are overloads. */
  readonly functions: readonly Entry[];
  readonly classes: readonly ClassEntry[];
  readonly enums?: readonly EnumEntry[];
  /** The entry to call once after loading. */
  readonly initializer?: Entry;
  /** The entry that `fluxc run` calls. */
  readonly main?: Entry;
  readonly arrays: readonly DeclaredArray[];
  /** The source files that sites refer to. */
  readonly files: readonly string[];
  /** Every place that can trap. A trap gives a position in this list. */
  readonly sites: readonly Site[];
}

/** A function that JavaScript may name. */
export interface Entry {
  readonly name: string;
  /** Its code is `${symbol}_baseline`, a FluxEntry, and maybe more for other sets. Absent if uncallable. */
  readonly symbol?: string;
  /** Why JavaScript cannot call it, as in "its parameter 'p' is of type string[]". */
  readonly unavailable?: string;
  /** Whether the first slot is the address of an instance. */
  readonly takesInstance: boolean;
  readonly parameters: readonly Parameter[];
  readonly result: ResultType | 'void';
  readonly location: SourceLocation;
}

/** The overloads of each name, in the order of the source. */
export function byName(entries: readonly Entry[]): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) groups.set(entry.name, [...(groups.get(entry.name) ?? []), entry]);
  return groups;
}

/** A scalar that takes one slot. An enum is its underlying type. */
export type FixedScalar = ElementType | 'char';

export type ScalarName = FixedScalar | 'string';

/** A struct or a tuple. Its parts lie in consecutive slots. */
export interface StructType<Part = ValueType> {
  readonly kind: 'struct';
  readonly name: string;
  /** Whether JavaScript sees an array, and not an object. */
  readonly positional: boolean;
  readonly parts: readonly { readonly name: string; readonly type: Part }[];
}

export type ValueType = ScalarName | StructType<ValueType>;

/** An array of scalars, or of structs of `size` bytes each. */
export type ArrayResult =
  | { readonly kind: 'array'; readonly type: ElementType; readonly rank: number }
  | { readonly kind: 'records'; readonly type: string; readonly size: number; readonly rank: number };

export type ResultType = ScalarName | ArrayResult | StructType<ResultType>;

/** Null where any length will do. */
export type Shape = readonly (number | null)[];

interface ValueParameter {
  readonly name: string;
  /**
   * Makes it optional. Null is null, or a struct of zeros. All else is text as JavaScript's `String` gives it, but
   * with "-0", and a `char` is its code point.
   */
  readonly default?: string | null;
}

interface ArrayParameter {
  readonly name: string;
  readonly shape: Shape;
  readonly written: boolean;
  /** The kernel touches none of its elements. */
  readonly unused?: boolean;
}

export type Parameter =
  | (ValueParameter & { readonly kind: 'scalar'; readonly type: ScalarName })
  | (ValueParameter & { readonly kind: 'struct'; readonly type: StructType })
  /** An instance, made with `new` in JavaScript, of the class that `type` names. */
  | (ValueParameter & { readonly kind: 'instance'; readonly type: string })
  | (ArrayParameter & { readonly kind: 'array'; readonly type: ElementType })
  /** An array of the struct that `type` names. Only its first dimension can be open. */
  | (ArrayParameter & {
      readonly kind: 'records';
      readonly type: string;
      readonly size: number;
      readonly alignment: number;
    });

/** A class or a struct that is not private. */
export interface ClassEntry {
  readonly name: string;
  /** The bytes of an instance, which JavaScript allocates zeroed and aligned to 8. */
  readonly size: number;
  /** Runs on a new instance. It has no symbol if JavaScript cannot make one. */
  readonly construct: Entry;
  /** The further constructors. */
  readonly overloads?: readonly Entry[];
  /** The scalar fields of an instance that are not private. */
  readonly fields?: readonly FieldEntry[];
  readonly staticFields?: readonly StaticField[];
  /** The fields that refer to an array which a constructor makes. */
  readonly views?: readonly ViewField[];
  /** Called on the class: static methods, and all methods if there are no instance fields. None takes an instance. */
  readonly statics: readonly Entry[];
  /** Called on an instance. In a class without instance fields, only one that uses `this` takes the instance. */
  readonly methods: readonly Entry[];
}

export interface FieldEntry {
  readonly name: string;
  readonly type: FixedScalar;
  /** In bytes from the start of the instance. A `bool` has one byte, and a `char` four. */
  readonly offset: number;
  readonly readonly: boolean;
}

/** A scalar static field that is not private, and the entries that return it and that take its new value. */
export interface StaticField {
  readonly get: Entry;
  /** Absent if it is readonly. */
  readonly set?: Entry;
}

/** At `offset` lie words of 64 bits: the address of the elements, then each length that `shape` leaves open. */
export interface ViewField {
  readonly offset: number;
  readonly elementSize: number;
  readonly shape: Shape;
}

export interface EnumEntry {
  readonly name: string;
  readonly type: IntegerName;
  /** Each value is in decimal. */
  readonly members: readonly { readonly name: string; readonly value: string }[];
}

/** An array that the source of a module declares. */
export interface DeclaredArray {
  /** Its name in the source. Arrays in different scopes may have the same. */
  readonly name: string;
  /** The element type, which may also be `char`, `string` or the name of a struct or class. */
  readonly type: string;
  /** The length of each dimension. */
  readonly shape: readonly number[];
}

/**
 * What the three values of a trap mean:
 *
 *     index   the index, the length
 *     range   the start, the length, the end; the count is end - start. From a slice, `copy` or `substring`.
 *     shape   the length that was demanded, the length
 *     size    the negative size of an array that was to be made
 *     memory  the bytes that were asked for
 */
export type SiteKind =
  'index' | 'range' | 'shape' | 'size' | 'divide' | 'stack' | 'null' | 'memory' | 'throw';

export interface Site {
  readonly kind: SiteKind;
  /** A position in `files`. */
  readonly file: number;
  readonly line: number;
  readonly column: number;
  /** The array, the reference that was null, the function that ran out of stack, or the exception. */
  readonly name?: string;
  readonly dimension?: number;
  /** The index is a `uint`. */
  readonly unsigned?: boolean;
  /** The text of `[BoundsMessage]`. */
  readonly message?: string;
}

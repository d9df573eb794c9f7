// What an object says about itself. Stored objects must load for ever: a change to the meaning of anything
// here, or in runtime/flux_abi.h, needs a new format version, and the old one stays readable.

import type { SourceLocation } from '../errors';
import type { ElementType } from '../scalar-types';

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

export interface Manifest {
  /** Top-level functions that are not private. */
  readonly functions: readonly Entry[];
  readonly classes: readonly ClassEntry[];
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
  /** Why JavaScript cannot call it, as in "its parameter 'p' is a struct". */
  readonly unavailable?: string;
  /** Whether the first slot is the address of an instance. */
  readonly takesInstance: boolean;
  readonly parameters: readonly Parameter[];
  readonly result: ScalarName | 'void';
  readonly location: SourceLocation;
}

export type ScalarName = ElementType | 'char' | 'string';

export type Parameter =
  | { readonly kind: 'scalar'; readonly name: string; readonly type: ScalarName }
  /** An instance, made with `new` in JavaScript, of the class that `type` names. */
  | { readonly kind: 'instance'; readonly name: string; readonly type: string }
  | {
      readonly kind: 'array';
      readonly name: string;
      readonly type: ElementType;
      /** Null where any length will do. */
      readonly shape: readonly (number | null)[];
      readonly written: boolean;
    };

/** A class or a struct that is not private. */
export interface ClassEntry {
  readonly name: string;
  /** The bytes of an instance, which JavaScript allocates zeroed and aligned to 8. */
  readonly size: number;
  /** Runs on a new instance. It has no symbol if JavaScript cannot make one. */
  readonly construct: Entry;
  /** Called on the class: static methods, and all methods if there are no instance fields. None takes an instance. */
  readonly statics: readonly Entry[];
  /** Called on an instance. In a class without instance fields, only one that uses `this` takes the instance. */
  readonly methods: readonly Entry[];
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

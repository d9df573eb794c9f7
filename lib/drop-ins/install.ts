// biome-ignore-all lint/complexity/useArrowFunction: Node's methods are constructors.

import { Buffer } from 'node:buffer';
import { UnsupportedError } from '../errors';
import { REPLACED, withoutDropIn } from '../memory/buffer-methods';
import { compareAll, compareRanges, equals, staticCompare } from './compare';
import { concat } from './concat';
import * as copying from './copy';
import { type FillValue, fill } from './fill';
import { includes, indexOf, lastIndexOf, type Needle } from './search';
import { swap16, swap32, swap64 } from './swap';

// V8 folds a local constant, but not an exported one.
const { copy } = copying;

// Each is written out, since one shared wrapper would have a call site that V8 cannot inline. Like Node's, they are
// plain functions: `new` can call those, and not a method or an arrow function.
const METHODS = {
  fill: function (
    this: Buffer,
    value: FillValue,
    offset?: number,
    end?: number,
    encoding?: BufferEncoding,
  ): Buffer {
    return fill(this, value, offset, end, encoding);
  },
  copy: function (
    this: Buffer,
    target: Uint8Array,
    targetStart?: number,
    start?: number,
    end?: number,
  ): number {
    return copy(this, target, targetStart, start, end);
  },
  compare: function (
    this: Buffer,
    target: Uint8Array,
    targetStart?: number,
    targetEnd?: number,
    start?: number,
    end?: number,
  ): number {
    // biome-ignore lint/complexity/noArguments: Node tells an omitted range from an undefined one
    if (arguments.length === 1) return compareAll(this, target);
    return compareRanges(this, target, targetStart, targetEnd, start, end);
  },
  equals: function (this: Buffer, other: Uint8Array): boolean {
    return equals(this, other);
  },
  indexOf: function (
    this: Buffer,
    value: Needle,
    offset?: number,
    end?: number,
    encoding?: BufferEncoding,
  ): number {
    return indexOf(this, value, offset, end, encoding);
  },
  lastIndexOf: function (
    this: Buffer,
    value: Needle,
    offset?: number,
    end?: number,
    encoding?: BufferEncoding,
  ): number {
    return lastIndexOf(this, value, offset, end, encoding);
  },
  includes: function (
    this: Buffer,
    value: Needle,
    offset?: number,
    end?: number,
    encoding?: BufferEncoding,
  ): boolean {
    return includes(this, value, offset, end, encoding);
  },
  swap16: function (this: Buffer): Buffer {
    return swap16(this);
  },
  swap32: function (this: Buffer): Buffer {
    return swap32(this);
  },
  swap64: function (this: Buffer): Buffer {
    return swap64(this);
  },
};

const STATICS = {
  compare: function (a: Uint8Array, b: Uint8Array): number {
    return staticCompare(a, b);
  },
  concat: function (list: readonly Uint8Array[], totalLength?: number): Buffer {
    return concat(list, totalLength);
  },
};

interface Patch {
  readonly owner: object;
  readonly name: string;
  readonly original: { readonly length: number };
  readonly replacement: object;
}

function patchesFor(owner: object, replacements: Record<string, object>): Patch[] {
  return Object.entries(replacements).map(([name, replacement]) => {
    if (!Object.getOwnPropertyDescriptor(owner, name)?.writable) {
      const path = owner === Buffer ? `Buffer.${name}` : `Buffer.prototype.${name}`;
      throw new UnsupportedError(
        `${path} is not writable, so nothing was installed. Call the functions of fluxbuf/buffer directly`,
      );
    }
    return { owner, name, original: withoutDropIn<Patch['original']>(owner, name), replacement };
  });
}

let undoCurrent: (() => void) | undefined;

/**
 * Puts the drop-ins on `Buffer` and its prototype, in this thread, and returns a function that restores what was
 * there. While they are installed, another call changes nothing and returns the same function.
 */
export function install(): () => void {
  if (undoCurrent !== undefined) return undoCurrent;
  const patches = [...patchesFor(Buffer.prototype, METHODS), ...patchesFor(Buffer, STATICS)];
  for (const { owner, name, original, replacement } of patches) {
    Object.defineProperty(replacement, 'length', { value: original.length });
    Object.defineProperty(replacement, REPLACED, { value: original, configurable: true });
    Reflect.set(owner, name, replacement);
  }
  const undo = (): void => {
    if (undoCurrent !== undo) return;
    undoCurrent = undefined;
    for (const { owner, name, original, replacement } of patches) {
      // What someone else has put there since is theirs to remove.
      if (Reflect.get(owner, name) === replacement) Reflect.set(owner, name, original);
    }
  };
  undoCurrent = undo;
  return undo;
}

import { addressOf, bufferOf, byteOffsetOf, isShared } from '../memory/bytes';
import { intrinsic } from '../memory/intrinsics';
import { type ElementType, SCALAR_TYPES } from '../scalar-types';
import type { Storage } from './elements';

export type StorageClass = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Storage;

// A flag of V8 can take resizable buffers away.
const isResizable: (buffer: ArrayBufferLike) => boolean =
  'resizable' in ArrayBuffer.prototype ? intrinsic(ArrayBuffer.prototype, 'resizable') : () => false;

const ByteArray: StorageClass = Uint8Array;

/**
 * The memory behind one or more Layouts. Its views are plain and of fixed length, so they become empty as a
 * whole once any of their memory is gone. Asking a view for what is kept here costs more than making a Layout.
 */
export class Backing {
  // Declared, not defined: a field that starts as undefined loses V8's knowledge of its type.
  declare readonly buffer: ArrayBufferLike;
  declare readonly byteOffset: number;
  declare readonly address: number;
  declare readonly byteLength: number;
  declare readonly bytes: Uint8Array;
  /** The memory of `bytes`, as elements. */
  declare readonly storage: Storage;
  declare readonly Class: StorageClass;
  declare readonly elementSize: number;
  declare private kind: 'fixed' | 'resizable' | 'shared' | undefined;

  /** The range is live and aligned. */
  private constructor(
    buffer: ArrayBufferLike,
    byteOffset: number,
    address: number,
    length: number,
    Class: StorageClass,
    elementSize: number,
  ) {
    this.buffer = buffer;
    this.byteOffset = byteOffset;
    this.address = address;
    this.byteLength = length * elementSize;
    this.bytes = new ByteArray(buffer, byteOffset, length * elementSize) as Uint8Array;
    this.storage = Class === ByteArray ? this.bytes : new Class(buffer, byteOffset, length);
    this.Class = Class;
    this.elementSize = elementSize;
    this.kind = undefined;
  }

  /** The first `length` elements of `type` in a live typed array of any class, which is aligned for them. */
  static of(array: ArrayBufferView, type: ElementType, length: number): Backing {
    const Class = SCALAR_TYPES[type].array;
    const size = Class.BYTES_PER_ELEMENT;
    return new Backing(
      bufferOf(array),
      byteOffsetOf(array),
      addressOf(array),
      length,
      Class as StorageClass,
      size,
    );
  }

  /** `length` of its elements, from `start`. */
  part(start: number, length: number): Backing {
    const skipped = start * this.elementSize;
    const { buffer, byteOffset, address, Class, elementSize } = this;
    const part = new Backing(buffer, byteOffset + skipped, address + skipped, length, Class, elementSize);
    part.kind = this.kind;
    return part;
  }

  /** A new typed array over `length` of its elements, from `start`. */
  elementsAt(start: number, length: number): Storage {
    return new this.Class(this.buffer, this.byteOffset + start * this.elementSize, length);
  }

  /** The bytes of `length` of its elements, from `start`. */
  bytesAt(start: number, length: number): Uint8Array {
    const size = this.elementSize;
    if (length * size === this.byteLength) return this.bytes;
    return new ByteArray(this.buffer, this.byteOffset + start * size, length * size) as Uint8Array;
  }

  get isShared(): boolean {
    return (this.kind ?? this.classify()) === 'shared';
  }

  /** Whether a part of it can outlive the whole. */
  get canShrink(): boolean {
    return (this.kind ?? this.classify()) === 'resizable';
  }

  private classify(): string {
    this.kind = isShared(this.bytes) ? 'shared' : isResizable(this.buffer) ? 'resizable' : 'fixed';
    return this.kind;
  }
}

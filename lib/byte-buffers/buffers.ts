import { badArgument, cannotAllocate } from '../argument-errors';

type BufferClass = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Buffer;

// Node names the class behind Buffer as its species. Constructing that skips the argument sniffing of
// Buffer.from, which costs as much as the view itself (bench/views, byte-buffer).
const species = (Buffer as unknown as { [Symbol.species]?: BufferClass })[Symbol.species];

/** A Buffer over a valid range of live memory. */
export const bufferOver: (buffer: ArrayBufferLike, byteOffset: number, length: number) => Buffer =
  species?.prototype === Buffer.prototype && species !== (Buffer as unknown)
    ? (buffer, byteOffset, length) => new (species as BufferClass)(buffer, byteOffset, length)
    : (buffer, byteOffset, length) => Buffer.from(buffer, byteOffset, length);

/** Throws unless `size` can be a number of bytes. */
export function checkSize(size: unknown, name: string): asserts size is number {
  if (!Number.isSafeInteger(size) || (size as number) < 0)
    throw badArgument(name, 'an integer from 0 up', size);
}

/** `size` zeroed bytes that fill an ArrayBuffer of their own. `name` says in an error what asked for them. */
export function allocate(size: number, name: string): Uint8Array {
  try {
    return new Uint8Array(new ArrayBuffer(size));
  } catch (cause) {
    throw cannotAllocate(name, `${size} bytes`, cause);
  }
}

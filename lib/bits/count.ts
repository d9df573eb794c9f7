import { addon } from '../addon';
import { type Bytes, bytesOf, kindOf, lengthOf } from '../memory/bytes';

/** Reads the size of an element from `descriptor[1]`, and leaves the count in `descriptor[0]`. */
interface Native {
  readonly descriptor: Float64Array;
  countBits(array: ArrayBufferView): void;
}

const { descriptor, countBits: nativeCountBits } =
  (addon as { spans: Native } | undefined)?.spans ?? ({} as Native);
const { imul } = Math;

// Up to so many elements a loop beats the addon. Set by `npm run bench -- sweep countBits`.
const LOOP_BYTES = addon === undefined ? Number.POSITIVE_INFINITY : 48;
const LOOP_WORDS = addon === undefined ? Number.POSITIVE_INFINITY : 24;

/** Adds neighbouring fields of 1, 2 and 4 bits, then the four bytes. */
const popcount = (word: number): number => {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
};

function countInBytes(bytes: Uint8Array, length: number): number {
  let count = 0;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    count += popcount(bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24));
  }
  let rest = 0;
  for (; i < length; i++) rest = (rest << 8) | bytes[i];
  return count + popcount(rest);
}

function countInWords(words: Int32Array, length: number): number {
  let count = 0;
  for (let i = 0; i < length; i++) count += popcount(words[i] | 0);
  return count;
}

function countNatively(array: ArrayBufferView, elementSize: number): number {
  descriptor[1] = elementSize;
  nativeCountBits(array);
  return descriptor[0];
}

/** The number of bits that are set in `bytes`. */
export function countBits(bytes: Bytes): number {
  // Once it has read an element V8 knows the array's class, and inlines the getter.
  const kind = kindOf(bytes);
  if (kind === 'Uint8Array' && (bytes as Uint8Array)[0] !== undefined) {
    const length = lengthOf(bytes as Uint8Array);
    return length <= LOOP_BYTES
      ? countInBytes(bytes as Uint8Array, length)
      : countNatively(bytes as Uint8Array, 1);
  }
  if ((kind === 'Int32Array' || kind === 'Uint32Array') && (bytes as Int32Array)[0] !== undefined) {
    const length = lengthOf(bytes as Int32Array);
    return length <= LOOP_WORDS
      ? countInWords(bytes as Int32Array, length)
      : countNatively(bytes as Int32Array, 4);
  }
  return countInOthers(bytes);
}

function countInOthers(value: Bytes): number {
  const bytes = bytesOf(value, 'bytes');
  const length = lengthOf(bytes);
  return length <= LOOP_BYTES ? countInBytes(bytes, length) : countNatively(bytes, 1);
}

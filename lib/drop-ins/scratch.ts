// Memory that the addon sees too, in which short needles and patterns are laid out. What is staged holds only
// until the caller's code next runs. The layout is that of Query in native/search/binding.cc.

import { Buffer } from 'node:buffer';
import { addon } from '../addon';
import { builtIns } from './built-ins';

const searchQuery =
  (addon as { searchQuery: ArrayBuffer } | undefined)?.searchQuery ?? new ArrayBuffer(3 * 8 + 1024);
const { write, arraySet } = builtIns;

const numbers = new Float64Array(searchQuery, 0, 3);
const bytes = Buffer.from(searchQuery, numbers.byteLength);
const CAPACITY = bytes.length;

/** `numbers` are where a search starts, the length of the needle in `bytes`, and the result. */
export const scratch = { numbers, bytes, CAPACITY } as const;

// Up to these lengths a loop beats a call. Set by `npm run bench -- buffer search`.
const LOOP_BYTES = 12;
const LOOP_CHARACTERS = 48;

/** Stages all `size` bytes of `source`, at most CAPACITY. */
export function stageBytes(source: Uint8Array, size: number): void {
  if (size > LOOP_BYTES) arraySet(bytes, source);
  else for (let i = 0; i < size; i++) bytes[i] = source[i];
}

function isUtf8(encoding: unknown): boolean {
  return encoding === undefined || encoding === 'utf8' || encoding === 'utf-8';
}

function isOneByte(encoding: unknown): boolean {
  return encoding === 'latin1' || encoding === 'binary' || encoding === 'ascii';
}

/** Whether `encoding` is the usual spelling of one whose units are single bytes, which UTF-16's are not. */
export function isByteEncoding(encoding: unknown): encoding is BufferEncoding | undefined {
  return (
    isUtf8(encoding) ||
    isOneByte(encoding) ||
    encoding === 'hex' ||
    encoding === 'base64' ||
    encoding === 'base64url'
  );
}

/** Stages a short text in UTF-8, or an ASCII one in a one-byte encoding, and returns its bytes; 0 for any other. */
export function stageShortText(text: string, encoding: unknown): number {
  const { length } = text;
  if (length > LOOP_CHARACTERS || !(isUtf8(encoding) || isOneByte(encoding))) return 0;
  let seen = 0;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    bytes[i] = code;
    seen |= code;
  }
  if (seen < 0x80) return length;
  return isUtf8(encoding) ? stageUtf8(text) : 0;
}

/** 0 if `text` holds half a surrogate pair, which versions of Node encode in different ways. */
function stageUtf8(text: string): number {
  let size = 0;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) as number;
    if (point >= 0xd800 && point < 0xe000) return 0;
    const trailing = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    // The first byte of a sequence starts with as many ones as the sequence has bytes.
    bytes[size++] = trailing === 0 ? point : (0xff80 >> trailing) | (point >> (6 * trailing));
    for (let shift = 6 * trailing - 6; shift >= 0; shift -= 6)
      bytes[size++] = 0x80 | ((point >> shift) & 0x3f);
    if (trailing === 3) i++;
  }
  return size;
}

const prefixes: Uint8Array[] = [];

/** Like `stageShortText`, but returns a view of just the staged bytes. */
export function stagedShortText(text: string, encoding: unknown): Uint8Array {
  const size = stageShortText(text, encoding);
  prefixes[size] ??= bytes.subarray(0, size);
  return prefixes[size];
}

/** Stages any text and returns the number of its bytes, or -1 if it might not fit. */
export function stageText(text: string, encoding: BufferEncoding | undefined): number {
  // No UTF-16 unit takes more than three bytes.
  return text.length * 3 > CAPACITY ? -1 : write(bytes, text, encoding);
}

/** Texts up to here share one buffer, since allocating costs more than a search of that length. */
const REUSED_BYTES = 8192;
let reused: Buffer | undefined;

/** Any text, outside Node's pool. Buffer.from would fail once that has been transferred, and Node's search does not. */
export function encode(text: string, encoding: BufferEncoding | undefined): Uint8Array {
  const room = Buffer.byteLength(text, encoding);
  reused ??= Buffer.alloc(REUSED_BYTES);
  const target = room <= REUSED_BYTES ? reused : Buffer.allocUnsafeSlow(room);
  return target.subarray(0, write(target, text, encoding));
}

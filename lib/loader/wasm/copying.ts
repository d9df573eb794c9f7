// Copies between an application's arrays and a module's memory, which is shared.

import { bufferMethod } from '../../memory/buffer-methods';
import { bufferOf, byteOffsetOf, lengthOf, subview } from '../../memory/bytes';
import { intrinsic, TYPED_ARRAY } from '../../memory/intrinsics';

/**
 * To or from shared memory, V8's `set` goes by words or even by bytes: 4 to 30 times slower than `memcpy`. Node's
 * `fill`, with the source as its pattern, calls that. Up to this many bytes its call costs more than it saves.
 */
export const LONGEST_BY_SET = 256;

const CHUNK_BYTES = 16384;

const set = intrinsic<(target: Uint8Array, source: Uint8Array) => void>(TYPED_ARRAY, 'set');
const fill = bufferMethod<void>('fill');
const equals = bufferMethod<boolean>('equals');
// Other runtimes have a `fill` of their own.
const hasQuickFill = process.versions.deno === undefined && process.versions.bun === undefined;

/** The two are plain views of one length, and do not overlap. */
export function copy(target: Uint8Array, source: Uint8Array): void {
  if (hasQuickFill && lengthOf(source) > LONGEST_BY_SET) fill(target, source);
  else set(target, source);
}

const UNITS = { 1: Uint8Array, 2: Uint16Array, 4: Int32Array, 8: BigInt64Array } as const;

/** The bytes of an element. */
export type Unit = keyof typeof UNITS;

type Elements = ArrayLike<number | bigint> & Record<number, number | bigint>;

function storeChanged(unit: Unit, ...views: [target: Uint8Array, now: Uint8Array, before: Uint8Array]): void {
  const Elements = UNITS[unit] as new (buffer: ArrayBufferLike, offset: number, length: number) => Elements;
  const count = lengthOf(views[0]) / unit;
  const [target, now, before] = views.map((view) => new Elements(bufferOf(view), byteOffsetOf(view), count));
  for (let i = 0; i < count; i++) {
    if (now[i] !== before[i]) target[i] = now[i];
  }
}

/**
 * Copies only the elements in which `now` differs from `before`, since another may have written the rest of `target`
 * meanwhile. If it `isShared`, another may be doing so still.
 */
export function copyChanges(
  target: Uint8Array,
  now: Uint8Array,
  before: Uint8Array,
  unit: Unit,
  isShared: boolean,
): void {
  const length = lengthOf(now);
  for (let start = 0; start < length; start += CHUNK_BYTES) {
    const count = Math.min(CHUNK_BYTES, length - start);
    const [to, from, old] = [target, now, before].map((view) => subview(view, start, count));
    if (equals(from, old)) continue;
    if (!isShared && equals(to, old)) copy(to, from);
    else storeChanged(unit, to, from, old);
  }
}

// The arrays that a constructor made for the fields of its instance. They are copied into a buffer of JavaScript's
// before the memory of the call goes. The collector then knows their size, and frees them without a finalizer, which
// would not run during a loop that makes instances.

import { bufferOf, byteOffsetOf, subview } from '../memory/bytes';
import type { ViewField } from '../object/manifest';
import { clustersOf } from './clusters';
import type { Remains } from './results';

// A copy keeps its place within a cache line, and with it the alignment of every element type.
const ALIGNMENT = 64;

export interface KeptArrays {
  readonly bytes: Uint8Array;
  /** For each field, where its address lies in the instance, and where its elements start in `bytes`. */
  readonly links: readonly (readonly [field: number, start: number])[];
}

function extentOf(fields: DataView, { offset, elementSize, shape }: ViewField) {
  let words = 0;
  const next = (): bigint => fields.getBigUint64(offset + 8 * words++, true);
  const address = Number(next());
  const count = shape.reduce<bigint>(
    (total, length) => total * (length === null ? next() : BigInt(length)),
    1n,
  );
  return { offset, address, byteLength: Number(count) * elementSize };
}

/** Fields that overlap do so in the copy too. Gives the number of bytes instead if there is no room for them. */
export function copyViews(
  instance: Uint8Array,
  views: readonly ViewField[],
  read: Remains['read'],
): KeptArrays | number {
  const fields = new DataView(bufferOf(instance), byteOffsetOf(instance));
  let size = 0;
  const clusters = clustersOf(views.map((view) => extentOf(fields, view))).map((cluster) => {
    const place = Math.ceil(size / ALIGNMENT) * ALIGNMENT + (cluster.start % ALIGNMENT);
    size = place + (cluster.end - cluster.start);
    return { ...cluster, place };
  });
  let bytes: Uint8Array;
  try {
    bytes = new Uint8Array(new ArrayBuffer(size + 1));
  } catch {
    return size;
  }
  const links = clusters.flatMap(({ start, end, members, place }) => {
    if (end > start) read(start, subview(bytes, place, end - start));
    return members.map(({ offset, address }) => [offset, place + (address - start)] as const);
  });
  return { bytes, links };
}

/** Points the fields of an instance at its arrays, which the kernel sees at `address`. */
export function linkViews(instance: Uint8Array, { links }: KeptArrays, address: number): void {
  const fields = new DataView(bufferOf(instance), byteOffsetOf(instance));
  for (const [field, start] of links) fields.setBigUint64(field, BigInt(address + start), true);
}

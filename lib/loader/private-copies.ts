// Another thread must never point into memory that JavaScript can free, and any ArrayBuffer can be transferred
// or shrunk. So an asynchronous call works on private copies of all that is not shared.

import { addressOf, detachedError, isDetached, isShared, subview } from '../memory/bytes';
import type { Passed } from './arguments';
import type { Callee } from './callee';
import { clustersOf } from './clusters';
import { kernelError } from './faults';
import { kernelHost, putWhole } from './host';

// A copy keeps its place within a cache line, and with it the alignment of every element type.
const ALIGNMENT = 64;

/** An argument and the copy that the kernel sees. */
export interface Staged {
  readonly passed: Passed;
  /** Of fixed length, so it goes out of bounds if its buffer shrinks. */
  readonly original: Uint8Array;
  readonly copy: Uint8Array;
}

function allocate({ label, location }: Callee, bytes: number): Uint8Array {
  try {
    return new Uint8Array(new ArrayBuffer(bytes));
  } catch {
    const what = `${label} could not get ${bytes} bytes for a copy of its arguments`;
    throw kernelError('ERR_FLUX_MEMORY_LIMIT', what, location, 'Memory from allocShared() needs no copy');
  }
}

/** Copies the arguments that are not shared, and points the frame and `passed` at the copies. */
export function stage(callee: Callee, passed: readonly Passed[]): Staged[] {
  const host = kernelHost();
  return clustersOf(passed.filter(({ view }) => !isShared(view))).flatMap(({ start, end, members }) => {
    const room = allocate(callee, end - start + ALIGNMENT);
    const base = addressOf(room);
    const padding = (ALIGNMENT + (start % ALIGNMENT) - (base % ALIGNMENT)) % ALIGNMENT;
    return members.map((member) => {
      const offset = padding + member.address - start;
      const original = subview(member.view as Uint8Array, 0, member.byteLength);
      const copy = subview(room, offset, member.byteLength);
      copy.set(original);
      member.address = base + offset;
      putWhole(host, member.slot, member.address);
      return { passed: member, original, copy };
    });
  });
}

/** Copies the written arguments back; or none, with an error, if any argument's memory is gone. */
export function copyBack(staged: readonly Staged[]): void {
  const gone = staged.find(({ original }) => isDetached(original))?.passed;
  if (gone !== undefined)
    throw detachedError(gone.spanName === undefined ? gone.parameter : `'${gone.spanName}'`);
  for (const { passed, original, copy } of staged) {
    if (passed.written) original.set(copy);
  }
}

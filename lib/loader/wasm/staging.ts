// WebAssembly cannot point into a typed array. So arguments are copied into the module's memory, and back.

import { detachedError, isDetached, isShared, subview } from '../../memory/bytes';
import { alignUp } from '../../object/write';
import { SCALAR_TYPES } from '../../scalar-types';
import type { Passed } from '../arguments';
import type { Callee, Input } from '../callee';
import { kernelError } from '../faults';
import { type Frame, putWhole } from '../host';
import { argumentClustersOf } from '../overlap';
import { copy, copyChanges, type Unit } from './copying';
import type { Machine } from './machine';

/** Each argument starts on a cache line. */
export const ALIGNMENT = 64;
const LARGEST_ELEMENT = 8;
const MEMORY_GIB = 4;

/** An argument that the kernel may write, and the copy that it sees. */
interface Written {
  readonly passed: Passed;
  /** Of fixed length, so it goes out of bounds if its buffer shrinks. */
  readonly original: Uint8Array;
  readonly copy: Uint8Array;
  /** What the copy held at first. Only if others can write the original while the kernel runs. */
  readonly before: Uint8Array | undefined;
  readonly unit: Unit;
}

/** The error for `bytes` of arguments or instances that do not fit. */
export function noRoomError({ label, location }: Callee, bytes: number): Error {
  return kernelError(
    'ERR_FLUX_MEMORY_LIMIT',
    `${label} could not get ${bytes} bytes for a copy of its arguments. WebAssembly has under ${MEMORY_GIB} GiB in all,`,
    location,
    'Pass the data in pieces',
  );
}

const inputOf = ({ inputs }: Callee, { parameter }: Passed): Input | undefined =>
  inputs.find(({ name }) => name === parameter);

function unitOf(input: Input | undefined): Unit {
  return input?.kind === 'array' ? (SCALAR_TYPES[input.type].array.BYTES_PER_ELEMENT as Unit) : 1;
}

/** The arguments of one call. Those that overlap share one copy, and so overlap there in the same way. */
export class Staging {
  /** The room that they need. */
  readonly bytes: number = 0;
  readonly #callee: Callee;
  readonly #places: { passed: Passed; offset: number; isUsed: boolean }[] = [];
  readonly #written: Written[] = [];

  constructor(callee: Callee, passed: readonly Passed[]) {
    this.#callee = callee;
    const isUsed = (it: Passed): boolean => {
      const input = inputOf(callee, it);
      return !(input?.kind === 'array' && input.unused);
    };
    for (const { start, end, members } of argumentClustersOf(passed.filter(isUsed))) {
      const base = this.bytes + (members.length > 1 ? start % LARGEST_ELEMENT : 0) - start;
      for (const it of members) this.#places.push({ passed: it, offset: base + it.address, isUsed: true });
      // An error finds its array by address, so no array starts where another ends.
      this.bytes = alignUp(base + end + 1, ALIGNMENT);
    }
    for (const it of passed.filter((other) => !isUsed(other))) {
      this.#places.push({ passed: it, offset: this.bytes, isUsed: false });
      this.bytes += ALIGNMENT;
    }
  }

  /** Copies them to `address`, and points the frame and each `Passed` there. */
  copyIn(machine: Machine, address: number, frame: Frame, isAsync: boolean): void {
    const memory = machine.bytes(address + this.bytes);
    const copies = this.#places.flatMap(({ passed, offset, isUsed }) => {
      passed.address = address + offset;
      putWhole(frame, passed.slot, passed.address);
      if (!isUsed) return [];
      const original = subview(passed.view as Uint8Array, 0, passed.byteLength);
      const inside = subview(memory, passed.address, passed.byteLength);
      copy(inside, original);
      return passed.written ? [{ passed, original, copy: inside }] : [];
    });
    // After all the copies, since a later one may bring newer bytes of shared memory into an overlap.
    for (const it of copies) {
      const before = isAsync || isShared(it.original) ? this.#snapshotOf(it.copy) : undefined;
      this.#written.push({ ...it, before, unit: unitOf(inputOf(this.#callee, it.passed)) });
    }
  }

  #snapshotOf(bytes: Uint8Array): Uint8Array {
    let snapshot: Uint8Array;
    try {
      snapshot = Buffer.allocUnsafeSlow(bytes.length);
    } catch {
      throw noRoomError(this.#callee, bytes.length);
    }
    copy(snapshot, bytes);
    return snapshot;
  }

  /** Copies back the written arguments that lie in shared memory, or the others. */
  copyBack(shared: boolean): void {
    for (const { original, copy: now, before, unit } of this.#written) {
      if (isShared(original) !== shared) continue;
      if (before === undefined) copy(original, now);
      else copyChanges(original, now, before, unit, shared);
    }
  }
}

/** A test that throws if the memory of any of these arguments has gone since it was made. */
export function livenessOf(passed: readonly Passed[]): () => void {
  // An empty view of its end goes out of bounds as soon as any of it does.
  const views = passed.map(({ view, byteLength }) => subview(view as Uint8Array, byteLength, 0));
  return () => {
    const gone = passed[views.findIndex(isDetached)];
    if (gone !== undefined)
      throw detachedError(gone.spanName === undefined ? gone.parameter : `'${gone.spanName}'`);
  };
}

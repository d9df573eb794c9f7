// Fill, copy and compare on valid ranges, without blocking the event loop.
//
// Node-API cannot pin an ArrayBuffer, so only shared memory goes to another thread. All other work stays on
// this one, in slices, and looks at its buffers again before each step.

import { addressOf, type Bytes, detachedError, isShared, sizeOf, viewOf } from './bytes';
import { EnginePromise } from './intrinsics';
import { Background, native } from './native';
import { compareBytes, copyBytes, fillBytes } from './routes';
import { runInSlices, STEP } from './slices';

/** Where a job's range starts, in an array that the caller's code may take away at any time. */
export class Operand {
  readonly #size: number;

  constructor(
    readonly bytes: Bytes,
    readonly offset: number,
    private readonly name: string,
  ) {
    this.#size = sizeOf(bytes, name);
  }

  get address(): number {
    return addressOf(viewOf(this.bytes)) + this.offset;
  }

  get shared(): boolean {
    return isShared(viewOf(this.bytes));
  }

  /** The array, unless it was detached or shrunk since the job began. */
  live(): Bytes {
    if (sizeOf(this.bytes, this.name) < this.#size) throw detachedError(this.name);
    return this.bytes;
  }
}

/** Keeps the memory of the jobs on other threads reachable. */
const inUse = new Set<readonly Operand[]>();

function suitsBackground(count: number, ...operands: Operand[]): boolean {
  return native.runInBackground !== undefined && count > STEP && operands.every((operand) => operand.shared);
}

function runInBackground(kind: Background, operands: Operand[], count: number, byte = 0): Promise<number> {
  return new EnginePromise((resolve) => {
    native.runInBackground?.(kind, operands[0].address, operands[1]?.address ?? 0, count, byte, (result) => {
      inUse.delete(operands);
      resolve(result);
    });
    inUse.add(operands);
  });
}

/** Sets `count` bytes to `byte`. */
export function fillLater(target: Operand, byte: number, count: number): Promise<unknown> {
  if (suitsBackground(count, target)) return runInBackground(Background.Fill, [target], count, byte);
  return runInSlices(count, (start, size) => {
    fillBytes(target.live(), byte, target.offset + start, size);
    return 0;
  });
}

/** Copies `count` bytes. The ranges may overlap. */
export function copyLater(source: Operand, target: Operand, count: number): Promise<unknown> {
  if (suitsBackground(count, source, target))
    return runInBackground(Background.Copy, [source, target], count);
  // A target that starts inside the source is filled from its end, or it would overwrite what is yet to be read.
  const ahead = count > STEP ? target.address - source.address : 0;
  const backwards = ahead > 0 && ahead < count;
  return runInSlices(count, (done, size) => {
    const start = backwards ? count - done - size : done;
    copyBytes(source.live(), source.offset + start, target.live(), target.offset + start, size);
    return 0;
  });
}

/** Resolves to a number whose sign is the order of two ranges of `count` bytes. */
export function compareLater(a: Operand, b: Operand, count: number): Promise<number> {
  if (suitsBackground(count, a, b)) return runInBackground(Background.Compare, [a, b], count);
  return runInSlices(count, (start, size) =>
    compareBytes(a.live(), a.offset + start, b.live(), b.offset + start, size),
  );
}

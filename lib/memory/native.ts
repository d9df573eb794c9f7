// The functions of native/memory/binding.cc. They validate nothing.

import { addon } from '../addon';

/** What `runInBackground` can do. */
export enum Background {
  Fill,
  Copy,
  Compare,
}

/**
 * A call takes its numbers from `scalars`: where the first range starts, where the second starts, their
 * length, and the byte or the pattern's length. A range starts at an offset into its view or, in the calls
 * named `…At`, at an address; those never read their arguments, which keep the memory reachable.
 *
 * A comparison goes to `scalars[4]`. It is 0 for equal ranges; otherwise its sign is their order and its size
 * is 1 more than the index of the first byte that differs. The fallback gives only the order.
 */
export interface NativeMemory {
  readonly scalars: Float64Array;
  fill(target: ArrayBufferView): void;
  fillAt(target: object): void;
  fillPattern(target: ArrayBufferView, pattern: ArrayBufferView): void;
  copy(source: ArrayBufferView, target: ArrayBufferView): void;
  copyAt(source: object, target: object): void;
  compare(a: ArrayBufferView, b: ArrayBufferView): void;
  compareAt(a: object, b: object): void;
  addressOf(view: ArrayBufferView): number;
  setThreadLimit?(threads: number): void;
  /** Takes addresses of shared memory, which the caller keeps reachable until `done` is called. */
  runInBackground?(
    kind: Background,
    first: number,
    second: number,
    count: number,
    byte: number,
    done: (comparison: number) => void,
  ): void;
}

/** What stands in for the addon. It is loaded only where it is needed. */
export const fallback: typeof import('./fallback') | undefined =
  addon === undefined ? require('./fallback') : undefined;

export const native: NativeMemory = fallback?.memory ?? (addon as unknown as { memory: NativeMemory }).memory;

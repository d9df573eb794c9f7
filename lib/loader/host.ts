// The addon's side of loading and calling: native/kernel/binding.cc, and the frame of native/kernel/frame.h.

import { threadId } from 'node:worker_threads';
import { addon } from '../addon';
import { KernelError, UnsupportedError } from '../errors';
import type { Leaf } from './results';

/** How a call ended. */
export const Status = {
  returned: 0,
  trapped: 1,
  outOfMemory: 2,
  stopped: 3,
  outputFailed: 4,
  noResources: 5,
  inputFailed: 6,
} as const;

/** Where the fields of the frame lie, in 32-bit words. An address and a slot take two, the low half first. */
export const Word = {
  module: 0,
  code: 2,
  usedSlots: 4,
  resultKind: 5,
  viewSlots: 6,
  slots: 14,
} as const;

/** What the addon does about a result. For one that is `held`, it keeps the memory of the call until `drop`. */
export const ResultKind = { scalar: 0, text: 1, held: 2 } as const;

export const SLOT_COUNT = 4096;
/** The most typed arrays that one native call takes. */
export const VIEW_COUNT = 8;

export interface Returned {
  readonly status: typeof Status.returned;
  /** The bits of slot 0, the string, or what `copyOut` gave. Undefined for a string that is too long for JavaScript. */
  readonly result: bigint | string | null | undefined | readonly Leaf[];
  /** Lines of UTF-8, each ended by the byte 0xff. */
  readonly printed: Buffer | undefined;
}

export interface Failed {
  readonly status: Exclude<(typeof Status)[keyof typeof Status], typeof Status.returned>;
  /** These five are the arguments of flux_trap. */
  readonly site: number;
  readonly first: bigint;
  readonly second: bigint;
  readonly third: bigint;
  readonly array: number;
  /** The text that flux_throw was given, unless it is empty. */
  readonly message: string | undefined;
  readonly printed: Buffer | undefined;
}

export type Report = Returned | Failed;

interface NativeHost {
  readonly frame: ArrayBuffer;
  /** Each makes the call that the frame describes. With no report, the result is in the frame. */
  call(...ignored: unknown[]): Report | undefined;
  quickCall(): Report | undefined;
  quickCallWithView(view: unknown): Report | undefined;
  quickCallWithViews(...views: unknown[]): Report | undefined;
  /** Fills a typed array with the bytes at an address. */
  read(address: number, target: ArrayBufferView): void;
  /** Frees the memory of the last synchronous call whose result was held. */
  drop(): void;
  /** Maps the pages of a module and returns its handle, or 0. */
  reserve(
    size: number,
    limit: number,
    foreign: boolean,
    readsInput: boolean,
    printsDirectly: boolean,
  ): number;
  baseOf(module: number): number;
  /** Returns 0 or an errno. */
  seal(module: number, image: Buffer, codeEnd: number, constantsEnd: number): number;
  /** Makes sure that no later module gets the addresses of this one. */
  keepAddresses(module: number): void;
  release(module: number): void;
  imports(foreign: boolean): Record<string, number>;
  /** Must have succeeded before any of the next three is called. */
  startPool(mostThreads: number): boolean;
  newCallId(): number;
  /**
   * Queues the call that the frame describes. `onFinished` is the same each time, and held only meanwhile. It
   * gets the slots of a result that is held, whose memory lasts until it returns.
   */
  submit(id: number, onFinished: (id: number, report: Report, slots?: ArrayBuffer) => void): void;
  stop(id: number): void;
}

/** The native functions with views of their frame. None of a caller's code may run while it is filled. */
export interface Host {
  readonly native: NativeHost;
  readonly words: Int32Array;
  readonly addresses: BigInt64Array;
  /** The slots alone, in three ways. */
  readonly numbers: Float64Array;
  readonly signed: BigInt64Array;
  readonly unsigned: BigUint64Array;
}

let host: Host | undefined;

function createHost(): Host {
  const { createKernelHost } = (addon ?? {}) as {
    createKernelHost?(workerId: number): NativeHost | undefined;
  };
  if (createKernelHost === undefined) {
    throw new UnsupportedError(
      `kernels need Linux on x86-64, and this is ${process.platform} on ${process.arch}. Run them on such a ` +
        'machine or in such a container; the buffer operations work everywhere',
    );
  }
  const native = createKernelHost(threadId);
  if (native === undefined) throw noResources();
  const { frame } = native;
  return {
    native,
    words: new Int32Array(frame),
    addresses: new BigInt64Array(frame),
    numbers: new Float64Array(frame, 4 * Word.slots),
    signed: new BigInt64Array(frame, 4 * Word.slots),
    unsigned: new BigUint64Array(frame, 4 * Word.slots),
  };
}

/** This thread's host, made on first use. Throws an UnsupportedError where kernels cannot run. */
export function kernelHost(): Host {
  host ??= createHost();
  return host;
}

/** Stores a safe integer as 64 bits, without making a bigint of it. */
export function putWords({ words }: Host, word: number, value: number): void {
  words[word] = value;
  words[word + 1] = Math.floor(value / 2 ** 32);
}

/** Stores a safe integer or an address in a slot. */
export function putWhole(host: Host, slot: number, value: number): void {
  putWords(host, Word.slots + 2 * slot, value);
}

/** The error for a system that has nothing left to run a kernel with. */
export function noResources(): KernelError {
  return new KernelError(
    'ERR_FLUX_MEMORY_LIMIT',
    'the system refused the stack, thread or signal that running a kernel needs',
  );
}

// The addon's side of loading and calling: native/kernel/binding.cc, and the frame of native/kernel/frame.h.

import { threadId } from 'node:worker_threads';
import { addon } from '../addon';
import { KernelError } from '../errors';
import type { Leaf } from './results';
import type { Status } from './status';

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
  readonly pageSize: number;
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

/** Views of the memory that describes a call. None of a caller's code may run while it is filled. */
export interface Frame {
  readonly words: Int32Array;
  readonly addresses: BigInt64Array;
  /** The slots alone, in three ways. */
  readonly numbers: Float64Array;
  readonly signed: BigInt64Array;
  readonly unsigned: BigUint64Array;
}

/** The native functions, with their frame. */
export interface Host extends Frame {
  readonly native: NativeHost;
}

/** The frame at `offset` of a buffer. */
export function frameAt(buffer: ArrayBufferLike, offset: number, slots: number): Frame {
  const slotsAt = offset + 4 * Word.slots;
  return {
    words: new Int32Array(buffer, offset, Word.slots + 2 * slots),
    addresses: new BigInt64Array(buffer, offset, Word.slots / 2),
    numbers: new Float64Array(buffer, slotsAt, slots),
    signed: new BigInt64Array(buffer, slotsAt, slots),
    unsigned: new BigUint64Array(buffer, slotsAt, slots),
  };
}

let host: Host | undefined;

function createHost(): Host {
  const { createKernelHost } = addon as unknown as {
    createKernelHost(workerId: number): NativeHost | undefined;
  };
  const native = createKernelHost(threadId);
  if (native === undefined) throw noResources();
  return { native, ...frameAt(native.frame, 0, SLOT_COUNT) };
}

/** This thread's host, made on first use. Only where `localTargets` has a native one. */
export function kernelHost(): Host {
  host ??= createHost();
  return host;
}

/** Stores a safe integer as 64 bits, without making a bigint of it. */
export function putWords({ words }: Frame, word: number, value: number): void {
  words[word] = value;
  words[word + 1] = Math.floor(value / 2 ** 32);
}

/** Stores a safe integer or an address in a slot. */
export function putWhole(frame: Frame, slot: number, value: number): void {
  putWords(frame, Word.slots + 2 * slot, value);
}

/** The error for a system that has nothing left to run a kernel with. */
export function noResources(): KernelError {
  return new KernelError(
    'ERR_FLUX_MEMORY_LIMIT',
    'the system refused the stack, thread or signal that running a kernel needs',
  );
}

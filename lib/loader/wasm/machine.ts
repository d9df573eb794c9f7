// One thread's instance of a module, with the functions that it imports. The threads of asynchronous calls get this
// file as text, with all that it imports, so that must be little.

import { Buffer, constants } from 'node:buffer';
import type { Failed } from '../host';
import { Status } from '../status';
import { formatDouble, formatFloat, parseDouble } from './number-text';

/** The FluxHost of runtime/flux_wasm_host.h, then the FluxCall, in 32-bit words. */
export const HostWord = {
  limit: 0,
  printsDirectly: 2,
  state: 3,
  blocks: 4,
  printed: 5,
  printedBytes: 6,
  stackSite: 15,
  call: 16,
  end: 32,
} as const;

export const CallState = { inHeap: 1, stopping: 2 } as const;

/** Addresses come back as signed numbers. */
export interface Runtime {
  readonly __stack_pointer: { value: number };
  flux_allocate(call: number, bytes: bigint, site: bigint): number;
  flux_reserve(bytes: number): number;
  flux_free(memory: number): void;
  flux_hand_over(call: number): number;
}

export type EntryCode = (call: number, slots: number) => void;

/** How a call that did not return ended. */
export type Ending = Omit<Failed, 'printed'>;

/** The standard streams of a program. Each throws Node's error. */
export interface Streams {
  writeLine(line: Uint8Array): void;
  /** Null at the end, and undefined for a line of more than `longest` bytes. */
  readLine(longest: number): Uint8Array | null | undefined;
}

const LONGEST_MESSAGE = 65536;

/** What an import throws to end the call. It is no Error, which would cost a stack trace. */
class Exit {
  readonly ending: Ending;

  constructor(status: Ending['status'], details: Partial<Ending> = {}) {
    this.ending = {
      status,
      site: 0,
      first: 0n,
      second: 0n,
      third: 0n,
      array: 0,
      message: undefined,
      ...details,
    };
  }
}

export const endingWith = (status: Ending['status']): Ending => new Exit(status).ending;

const { abs, pow } = Math;
const MATHS: Record<string, (a: number, b: number) => number> = {
  fmod: (a, b) => a % b,
  // JavaScript gives NaN where C gives 1.
  pow: (a, b) => (a === 1 || (a === -1 && abs(b) === Infinity) ? 1 : pow(a, b)),
};
for (const name of 'exp log sin cos tan cbrt log2 log10 asin acos atan atan2 sinh cosh tanh'.split(' '))
  MATHS[name] = Math[name as 'atan2'];
// The engine rounds the result of an import that returns a float.
for (const name of Object.keys(MATHS)) MATHS[`${name}f`] = MATHS[name];

function onStream<Result>(status: Ending['status'], action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    throw errno === undefined ? error : new Exit(status, { first: BigInt(-errno) });
  }
}

export class Machine {
  readonly runtime: Runtime;
  readonly #memory: WebAssembly.Memory;
  #bytes: Buffer;

  /** A program has streams, and the memory limit for a line of its input. */
  constructor(module: WebAssembly.Module, memory: WebAssembly.Memory, streams?: Streams, limit = 0) {
    this.#memory = memory;
    this.#bytes = Buffer.from(memory.buffer);
    const env = { memory, ...MATHS, ...this.#exits(), ...this.#texts(), ...this.#console(streams, limit) };
    this.runtime = new WebAssembly.Instance(module, { env }).exports as Runtime;
  }

  /** Undefined if the module has no such function. */
  entry(name: string): EntryCode | undefined {
    const code: unknown = Reflect.get(this.runtime, name);
    return typeof code === 'function' ? (code as EntryCode) : undefined;
  }

  /** The whole memory, as far as `end` at least. Views of shared memory stay valid when it grows. */
  bytes(end: number): Buffer {
    if (end > this.#bytes.length) {
      // This makes the thread see what another has added.
      this.#memory.grow(0);
      this.#bytes = Buffer.from(this.#memory.buffer);
    }
    return this.#bytes;
  }

  view(address: number, count: number): Buffer {
    const start = address >>> 0;
    return this.bytes(start + (count >>> 0)).subarray(start, start + (count >>> 0));
  }

  /** What it means that an entry threw. Undefined if that is no fault of the kernel's, or one that has no site. */
  endingOf(thrown: unknown, call: number): Ending | undefined {
    if (thrown instanceof Exit) return thrown.ending;
    const site = this.view(call + 4 * (HostWord.stackSite - HostWord.call), 4).readUInt32LE() - 1;
    const isOverflow = (thrown as Error | undefined)?.name === 'RangeError' && site >= 0;
    return isOverflow ? new Exit(Status.trapped, { site }).ending : undefined;
  }

  #exits(): object {
    return {
      flux_trap(_: number, site: bigint, first: bigint, second: bigint, third: bigint, array: number): never {
        throw new Exit(Status.trapped, { site: Number(site), first, second, third, array: array >>> 0 });
      },
      flux_throw: (_: number, site: bigint, text: number, count: bigint): never => {
        const message = this.view(text, Math.min(Number(count), LONGEST_MESSAGE)).toString() || undefined;
        throw new Exit(Status.trapped, { site: Number(site), message });
      },
      flux_out_of_memory(_: number, site: bigint, first: bigint): never {
        throw new Exit(Status.outOfMemory, { site: Number(site), first });
      },
      flux_stopped(): never {
        throw new Exit(Status.stopped);
      },
    };
  }

  #texts(): object {
    const put = (address: number, text: string): bigint => {
      const start = address >>> 0;
      const bytes = this.bytes(start + text.length);
      for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
      return BigInt(text.length);
    };
    return {
      flux_format_double: (text: number, value: number): bigint => put(text, formatDouble(value)),
      flux_format_float: (text: number, value: number): bigint => put(text, formatFloat(value)),
      flux_parse_double: (text: number, count: bigint): number =>
        parseDouble(this.view(text, Math.min(Number(count), constants.MAX_STRING_LENGTH)).toString('latin1')),
      flux_search: (haystack: number, count: number, needle: number, needleCount: number): number => {
        const index = this.view(haystack, count).indexOf(this.view(needle, needleCount));
        return index === -1 ? 0 : haystack + index;
      },
    };
  }

  #console(streams: Streams | undefined, limit: number): object {
    return {
      flux_write_line: (_: number, text: number, count: number): void =>
        onStream(Status.outputFailed, () => streams?.writeLine(this.view(text, count))),
      flux_read_line: (call: number, count: number, site: bigint): number => {
        const line =
          streams === undefined ? null : onStream(Status.inputFailed, () => streams.readLine(limit));
        if (line === undefined)
          throw new Exit(Status.outOfMemory, { site: Number(site), first: BigInt(limit + 1) });
        const length = line?.length ?? 0;
        this.view(count, 8).writeBigInt64LE(BigInt(length));
        if (line === null) return 0;
        const address = this.runtime.flux_allocate(call, BigInt(length), site);
        this.view(address, length).set(line);
        return address;
      },
    };
  }
}

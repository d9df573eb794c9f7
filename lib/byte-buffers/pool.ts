import { badArgument } from '../argument-errors';
import { ArgumentError } from '../errors';
import { bufferOf } from '../memory/bytes';
import { fillBytes } from '../memory/routes';
import { checkOptions } from '../options';
import { allocate, bufferOver, checkSize } from './buffers';

/** How to rent. */
export interface RentOptions {
  /** Whether the buffer is zeroed; true by default. Otherwise it may hold the bytes of an earlier lease. */
  readonly zero?: boolean;
}

/** How a pool behaves. `zero` is the default for its leases. */
export interface BufferPoolOptions extends RentOptions {
  /** The most bytes that the pool keeps for reuse; 32 MiB by default. */
  readonly maxBytes?: number;
}

/** A buffer on loan from a `BufferPool`. One that is never released is garbage like any other. */
export interface Lease {
  /** Exactly the bytes asked for. Throws once the lease is released; keep no view of it beyond that. */
  readonly buffer: Buffer;
  /** Gives the memory back. A second call does nothing. */
  release(): void;
  /** Calls `release`, for `using`. */
  [Symbol.dispose](): void;
}

/** Memory that is lent out again and again. */
interface Slab {
  readonly bytes: Uint8Array;
  readonly buffer: ArrayBufferLike;
  readonly size: number;
  /** Bytes from here on have not been lent since they were last zeroed. */
  dirty: number;
  isUsed: boolean;
}

const SMALLEST_CLASS = 256;
const POOL_OPTIONS = ['maxBytes', 'zero'];
const RENT_OPTIONS = ['zero'];

/** The least power of two that holds `size`. */
function classOf(size: number): number {
  let classSize = SMALLEST_CLASS;
  while (classSize < size) classSize *= 2;
  return classSize;
}

function readZero(options: RentOptions | undefined, known: readonly string[], fallback: boolean): boolean {
  if (options === undefined) return fallback;
  checkOptions(options, known);
  const { zero = fallback } = options;
  if (typeof zero !== 'boolean') throw badArgument('options.zero', 'a boolean', zero);
  return zero;
}

class SlabLease implements Lease {
  readonly #slab: Slab;
  readonly #giveBack: (slab: Slab) => void;
  #buffer: Buffer | undefined;

  constructor(slab: Slab, size: number, giveBack: (slab: Slab) => void) {
    this.#slab = slab;
    this.#giveBack = giveBack;
    this.#buffer = bufferOver(slab.buffer, 0, size);
  }

  get buffer(): Buffer {
    if (this.#buffer === undefined) throw new ArgumentError('a lease has no buffer once it is released');
    return this.#buffer;
  }

  release(): void {
    if (this.#buffer === undefined) return;
    this.#buffer = undefined;
    this.#giveBack(this.#slab);
  }

  [Symbol.dispose](): void {
    this.release();
  }
}

/** Lends Buffers and reuses their memory, in size classes that are powers of two. */
export class BufferPool {
  readonly #zero: boolean;
  readonly #maxBytes: number;
  readonly #free = new Map<number, Slab[]>();
  #keptBytes = 0;

  /** An empty pool. */
  constructor(options?: BufferPoolOptions) {
    this.#zero = readZero(options, POOL_OPTIONS, true);
    const { maxBytes = 32 * 2 ** 20 } = options ?? {};
    checkSize(maxBytes, 'options.maxBytes');
    this.#maxBytes = maxBytes;
  }

  /** The bytes that the pool holds for reuse. */
  get keptBytes(): number {
    return this.#keptBytes;
  }

  /** Lends exactly `size` bytes, zeroed unless the options say otherwise. */
  rent(size: number, options?: RentOptions): Lease {
    checkSize(size, 'size');
    const zero = readZero(options, RENT_OPTIONS, this.#zero);
    const slab = this.#slabFor(size);
    // `buffer.buffer` reaches the whole slab. So this borrower can see all that was lent, and an earlier one may
    // have written beyond it.
    if (zero && slab.isUsed) fillBytes(slab.bytes, 0, 0, Math.max(size, slab.dirty));
    slab.isUsed = true;
    slab.dirty = zero ? size : Math.max(size, slab.dirty);
    return new SlabLease(slab, size, this.#giveBack);
  }

  /** Lets go of all memory that is not on loan. */
  clear(): void {
    this.#free.clear();
    this.#keptBytes = 0;
  }

  #slabFor(size: number): Slab {
    const classSize = classOf(size);
    const free = this.#free.get(classSize);
    for (let slab = free?.pop(); slab !== undefined; slab = free?.pop()) {
      this.#keptBytes -= classSize;
      // An earlier borrower may have transferred the memory, before or after the release.
      if (slab.bytes.length === classSize) return slab;
    }
    // What can never be kept need not be rounded up.
    const bytes = allocate(classSize > this.#maxBytes ? size : classSize, 'size');
    return { bytes, buffer: bufferOf(bytes), size: classSize, dirty: 0, isUsed: false };
  }

  readonly #giveBack = (slab: Slab): void => {
    if (slab.bytes.length !== slab.size || this.#keptBytes + slab.size > this.#maxBytes) return;
    const free = this.#free.get(slab.size);
    if (free === undefined) this.#free.set(slab.size, [slab]);
    else free.push(slab);
    this.#keptBytes += slab.size;
  };
}

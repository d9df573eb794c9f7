// On a SharedArrayBuffer, V8's `set` and `fill` go a byte or a word at a time, up to 25 times slower than the addon.
// To ask whether a view is shared takes as long as a short copy, so an answer is taken to hold for the calls that
// follow. A wrong guess costs time and nothing else.

import { bufferOf } from './bytes';

const { getPrototypeOf } = Object;

/** How long an answer holds. Counting bytes bounds what a wrong guess costs, whatever the size of the calls. */
const BYTES_PER_PROBE = 2 ** 19;

/** Up to this many bytes V8 is quick on any memory. Set by `npm run bench -- buffer shared`. */
const QUICK_WHEN_SHARED = 64;

// A flag of V8 can take SharedArrayBuffer away.
const SHARED: object | undefined = globalThis.SharedArrayBuffer?.prototype;

/** Cheaper than asking Node, and wrong only for a subclass or another realm. It runs none of the caller's code. */
function seemsShared(view: Uint8Array): boolean {
  return getPrototypeOf(bufferOf(view)) === SHARED;
}

/** A guess at whether one operation is being used on shared memory. */
export class SharedMemoryPredictor {
  // The bytes that the last answer still holds for. At most one of the two is above 0.
  #ordinaryBytes = 0;
  #sharedBytes = 0;
  readonly #longest: number;

  /** Beyond `longest` bytes `probe` favours the addon on any memory. */
  constructor(longest: number) {
    this.#longest = longest;
  }

  /** Whether V8 is taken to be quicker than the addon on `count` bytes. If not, it is time to `probe`. */
  favoursV8(count: number): boolean {
    if (count <= QUICK_WHEN_SHARED) return true;
    if (count > this.#ordinaryBytes) return false;
    // `| 0` keeps the field a small integer.
    this.#ordinaryBytes = (this.#ordinaryBytes - count) | 0;
    return true;
  }

  /** Whether V8 is likely to be the quicker after all, on `count` bytes of `a` and `b`. */
  probe(a: Uint8Array, b: Uint8Array, count: number): boolean {
    if (count > this.#longest) return false;
    if (count <= this.#sharedBytes) {
      this.#sharedBytes = (this.#sharedBytes - count) | 0;
      return false;
    }
    const shared = seemsShared(a) || seemsShared(b);
    this.#sharedBytes = shared ? BYTES_PER_PROBE : 0;
    this.#ordinaryBytes = shared ? 0 : BYTES_PER_PROBE;
    return !shared;
  }
}

// The memory for the arguments of synchronous calls. It is kept from one call to the next.

import { bufferOf } from '../../memory/bytes';
import { SCALAR_TYPES } from '../../scalar-types';
import type { Machine } from './machine';
import type { Residents } from './residents';

const FEWEST_BYTES = 64 << 10;
/** A larger one goes back to the heap after its call, where a kernel may need the room. */
const MOST_KEPT_BYTES = 64 << 20;

type View = Uint8Array;
type ViewClass = (new (
  buffer: ArrayBufferLike,
  offset: number,
  length: number,
) => View) & {
  readonly BYTES_PER_ELEMENT: number;
};

const CLASSES = [
  Uint8ClampedArray,
  ...Object.values(SCALAR_TYPES).map(({ array }) => array),
] as unknown as ViewClass[];

export class Scratch {
  start = 0;
  bytes = 0;
  /** All of it, as each class of typed array, by the name of the class. */
  views: Readonly<Record<string, View>> = {};
  readonly #machine: Machine;
  readonly #residents: Residents;

  constructor(machine: Machine, residents: Residents) {
    this.#machine = machine;
    this.#residents = residents;
  }

  /** Makes it at least this large, and loses its content. False if there is no room. */
  ensure(needed: number): boolean {
    if (needed <= this.bytes) return true;
    this.#free();
    const bytes =
      needed > MOST_KEPT_BYTES ? needed : Math.max(FEWEST_BYTES, 2 ** Math.ceil(Math.log2(needed)));
    const start = this.#residents.reserve(bytes);
    if (start === 0) return false;
    this.start = start;
    const buffer = bufferOf(this.#machine.bytes(start + bytes));
    this.views = Object.fromEntries(
      CLASSES.map((Class) => [Class.name, new Class(buffer, start, bytes / Class.BYTES_PER_ELEMENT)]),
    );
    this.bytes = bytes;
    return true;
  }

  trim(): void {
    if (this.bytes > MOST_KEPT_BYTES) this.#free();
  }

  #free(): void {
    const { start } = this;
    this.start = 0;
    this.bytes = 0;
    this.#machine.runtime.flux_free(start);
  }
}

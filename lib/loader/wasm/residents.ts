// The instances that lie in a module's memory.
//
// An instance belongs to JavaScript's collector, which cannot free a part of that memory in time. So it moves in when
// a call needs it, and stays, so that later calls copy nothing. Once too many are in, the oldest move out again.

import { subview } from '../../memory/bytes';
import { alignUp } from '../../object/write';
import type { Storage } from '../instance';
import { type KeptArrays, linkViews } from '../kept-arrays';
import { copy } from './copying';
import type { Machine } from './machine';
import { ALIGNMENT } from './staging';

const MOST_RESIDENTS = 4096;
const MOST_BYTES = 32 << 20;
/** So many stay however large they are, or calls that take turns on two large ones would copy both each time. */
const FEWEST_RESIDENTS = 8;

interface Residence {
  /** The instance's own memory, which is out of date meanwhile. */
  readonly home: Uint8Array;
  /** The arrays that moved in with it. */
  readonly kept: KeptArrays | undefined;
  readonly address: number;
  readonly bytes: number;
  /** How many calls that have not ended point to it. */
  pins: number;
}

const keptAt = ({ memory }: Storage): number => alignUp(memory.length, ALIGNMENT);

export const bytesOfInstance = (storage: Storage): number =>
  keptAt(storage) + (storage.kept?.bytes.length ?? 0);

export class Residents {
  readonly #machine: Machine;
  /** The oldest first. */
  readonly #residences = new Map<Storage, Residence>();
  #bytes = 0;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** Memory from the module's heap, for which instances make way; 0 if there is none. */
  reserve(bytes: number): number {
    if (bytes >= 2 ** 32) return 0;
    const { runtime } = this.#machine;
    const address = runtime.flux_reserve(bytes);
    if (address !== 0) return address >>> 0;
    this.evictAll();
    return runtime.flux_reserve(bytes) >>> 0;
  }

  /** Moves an instance in, and keeps it there until `unpin`. False if there is no room. */
  pin(storage: Storage): boolean {
    const residence = this.#residences.get(storage) ?? this.#admit(storage);
    if (residence !== undefined) residence.pins++;
    return residence !== undefined;
  }

  unpin(storage: Storage): void {
    (this.#residences.get(storage) as Residence).pins--;
  }

  /** Moves an instance out, unless a call points to it. */
  evict(storage: Storage): void {
    const residence = this.#residences.get(storage);
    if (residence === undefined || residence.pins > 0) return;
    const { home, kept, address, bytes } = residence;
    copy(home, storage.memory);
    if (kept) copy(kept.bytes, this.#keptCopy(storage, address));
    storage.memory = home;
    storage.address = 0;
    this.#residences.delete(storage);
    this.#bytes -= bytes;
    this.#machine.runtime.flux_free(address);
  }

  evictAll(): void {
    for (const storage of this.#residences.keys()) this.evict(storage);
  }

  #keptCopy(storage: Storage, address: number): Uint8Array {
    const start = address + keptAt(storage);
    return this.#machine.view(start, address + bytesOfInstance(storage) - start);
  }

  #admit(storage: Storage): Residence | undefined {
    // By halves, so that the search from the oldest is seldom made.
    if (this.#residences.size >= MOST_RESIDENTS || this.#bytes > MOST_BYTES) {
      for (const oldest of this.#residences.keys()) {
        const { size } = this.#residences;
        if (size < FEWEST_RESIDENTS || (size <= MOST_RESIDENTS / 2 && this.#bytes <= MOST_BYTES / 2)) break;
        this.evict(oldest);
      }
    }
    const { memory: home, kept } = storage;
    const bytes = bytesOfInstance(storage);
    const address = this.reserve(bytes);
    if (address === 0) return undefined;
    const whole = this.#machine.bytes(address + bytes);
    const memory = subview(whole, address, home.length);
    copy(memory, home);
    if (kept) {
      copy(this.#keptCopy(storage, address), kept.bytes);
      linkViews(memory, kept, address + keptAt(storage));
    }
    const residence = { home, kept, address, bytes, pins: 0 };
    this.#residences.set(storage, residence);
    this.#bytes += bytes;
    storage.memory = memory;
    storage.address = address;
    return residence;
  }
}

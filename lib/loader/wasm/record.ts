// What a call has in the module's memory: the host's fields, the FluxCall, then a frame with the slots.

import { Buffer, constants } from 'node:buffer';
import { bufferOf, byteLengthOf, subview } from '../../memory/bytes';
import type { Callee } from '../callee';
import type { Settings } from '../engine';
import { type Frame, frameAt, type Report, type Returned, Word } from '../host';
import { copyOut } from '../results';
import { Status } from '../status';
import { copy } from './copying';
import { type Ending, HostWord, type Machine } from './machine';

/** As native code has. Of this stack, a call uses only what its local arrays and structs take. */
const STACK_DEPTH = 8 << 20;
/** With FLUX_STACK_RESERVE. */
export const STACK_BYTES = STACK_DEPTH + (16 << 20);

const FRAME_AT = 4 * HostWord.end;

export const recordBytes = (slots: number): number => FRAME_AT + 4 * Word.slots + 8 * slots;

export class CallRecord {
  /** The addresses that an entry takes. */
  readonly call: number;
  readonly slots: number;
  /** By HostWord. */
  readonly host: Uint32Array;
  readonly frame: Frame;
  readonly #machine: Machine;

  constructor(machine: Machine, address: number, slots: number, { memoryLimit, isProgram, print }: Settings) {
    const buffer = bufferOf(machine.bytes(address + recordBytes(slots)));
    this.#machine = machine;
    this.call = address + 4 * HostWord.call;
    this.slots = address + recordBytes(0);
    this.frame = frameAt(buffer, address + FRAME_AT, slots);
    this.host = new Uint32Array(buffer, address, HostWord.end).fill(0);
    this.host.set([memoryLimit, memoryLimit / 2 ** 32], HostWord.limit);
    this.host[HostWord.printsDirectly] = isProgram && !print ? 1 : 0;
  }

  /** Gives the call the STACK_BYTES at `address`, and returns their top. */
  useStack(address: number): number {
    this.host[HostWord.call] = address + STACK_BYTES - STACK_DEPTH;
    return address + STACK_BYTES;
  }

  /** Forgets where the last call checked its stack. */
  begin(): void {
    this.host[HostWord.stackSite] = 0;
  }

  /** Copies out all that a call has to say. It has returned unless there is an `ending`. */
  report(callee: Callee, ending: Ending | undefined): Report {
    const count = this.host[HostWord.printedBytes];
    const printed = count === 0 ? undefined : Buffer.allocUnsafe(count);
    if (printed !== undefined) this.read(this.host[HostWord.printed], printed);
    return ending
      ? { ...ending, printed }
      : { status: Status.returned, result: this.#result(callee), printed };
  }

  /** Frees the memory of the call that has ended. */
  clear(): void {
    const { runtime } = this.#machine;
    runtime.flux_free(runtime.flux_hand_over(this.call));
  }

  /** Fills a typed array with the bytes at an address. */
  read(address: number, target: ArrayBufferView): void {
    const count = byteLengthOf(target);
    copy(subview(target as Uint8Array, 0, count), this.#machine.view(address, count));
  }

  #result({ result }: Callee): Returned['result'] {
    const { signed, words } = this.frame;
    if (typeof result === 'object') return copyOut(result, { slots: signed, read: this.read.bind(this) });
    if (result !== 'string') return signed[0];
    const [address, count] = [words[Word.slots], Number(signed[1])];
    if (address === 0) return null;
    return count > constants.MAX_STRING_LENGTH ? undefined : this.#machine.view(address, count).toString();
  }
}

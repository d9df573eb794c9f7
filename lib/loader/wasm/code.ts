// An object's WebAssembly module, instantiated in a memory of its own.

import { LoadError } from '../../errors';
import { damaged } from '../../object/elf';
import type { Manifest } from '../../object/manifest';
import { compileModule, initialPagesOf, MOST_PAGES } from '../../object/wasm';
import type { Passed } from '../arguments';
import { type Callable, type Callee, slotsOf } from '../callee';
import type { AsyncCall, Code, Settings } from '../engine';
import { type Frame, putWhole, type Report, SLOT_COUNT } from '../host';
import { keepViews, type Storage, storageOf } from '../instance';
import { Status } from '../status';
import { WasmAsyncCall } from './async-call';
import { type EntryCode, Machine } from './machine';
import { CallRecord, recordBytes, STACK_BYTES } from './record';
import { bytesOfInstance, Residents } from './residents';
import { Scratch } from './scratch';
import { noRoomError, Staging } from './staging';
import { STANDARD_STREAMS } from './streams';
import { forget } from './threads';
import { wrapQuickly } from './wrapper';

const RUNTIME = ['flux_allocate', 'flux_reserve', 'flux_free', 'flux_hand_over'];
/** Enough for the stack and a little more. */
const FEWEST_PAGES = 1024;

type Identity = { readonly id: number; readonly memory: WebAssembly.Memory };

const letGo = ({ id, memory }: Identity): void => forget(id, memory.buffer.byteLength);
const forgotten = new FinalizationRegistry<Identity>(letGo);
let lastId = 0;

const noRoom = (cause?: unknown): LoadError =>
  new LoadError(
    'the process has no room for its WebAssembly memory, or has too many modules. Drop the unused ones',
    cause === undefined ? undefined : { cause },
  );

/** Shared memory takes the addresses for its greatest size at once, and a 32-bit process has few. */
function newMemory(initial: number): WebAssembly.Memory {
  for (let maximum = MOST_PAGES; ; maximum >>= 2) {
    try {
      return new WebAssembly.Memory({ initial, maximum, shared: true });
    } catch (error) {
      if (maximum >> 2 < initial + FEWEST_PAGES) throw noRoom(error);
    }
  }
}

function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory, settings: Settings): Machine {
  let machine: Machine;
  try {
    machine = new Machine(
      module,
      memory,
      settings.isProgram ? STANDARD_STREAMS : undefined,
      settings.memoryLimit,
    );
  } catch (cause) {
    throw new LoadError(`its WebAssembly module cannot be linked (${(cause as Error).message})`, { cause });
  }
  if (machine.runtime.__stack_pointer === undefined || !RUNTIME.every((name) => machine.entry(name)))
    throw damaged('its WebAssembly module lacks the runtime');
  return machine;
}

export class WasmCode implements Code, Identity {
  readonly id = ++lastId;
  handle = this.id;
  /** Whether a quick call may begin: it is not disposed, and nothing is left of the last call. */
  isReady = false;
  readonly foreign = false;
  readonly settings: Settings;
  readonly sites: Manifest['sites'];
  readonly files: Manifest['files'];
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly machine: Machine;
  readonly residents: Residents;
  readonly scratch: Scratch;
  /** That of synchronous calls, of which only one runs at a time. */
  readonly record: CallRecord;
  readonly frame: Frame;
  /** A callee's address is a position here. */
  readonly entries: { readonly name: string; readonly code: EntryCode }[] = [];
  readonly #stackTop: number;
  #asyncCalls = 0;

  constructor(bytes: Buffer, { sites, files }: Manifest, settings: Settings) {
    this.settings = settings;
    this.sites = sites;
    this.files = files;
    this.module = compileModule(bytes);
    this.memory = newMemory(initialPagesOf(bytes));
    this.machine = instantiate(this.module, this.memory, settings);
    this.residents = new Residents(this.machine);
    this.scratch = new Scratch(this.machine, this.residents);
    const stack = this.residents.reserve(STACK_BYTES + recordBytes(SLOT_COUNT));
    if (stack === 0) throw noRoom();
    this.record = new CallRecord(this.machine, stack + STACK_BYTES, SLOT_COUNT, settings);
    this.frame = this.record.frame;
    this.#stackTop = this.record.useStack(stack);
    this.tidy();
    forgotten.register(this, { id: this.id, memory: this.memory });
  }

  /** The address of the entry with this symbol. */
  resolve(symbol: string): number {
    const name = `${symbol}_baseline`;
    const code = this.machine.entry(name);
    if (code === undefined) throw damaged(`it has no code for the symbol '${name}'`);
    return this.entries.push({ name, code }) - 1;
  }

  /** Undoes what the last synchronous call has left. If a full stack prevents that, the next call does it. */
  tidy(): void {
    this.machine.runtime.__stack_pointer.value = this.#stackTop;
    this.record.clear();
    this.scratch.trim();
    this.isReady = this.handle !== 0;
  }

  /** Moves the instances of a call in, points the frame at them, and adds each to `pinned`. */
  pinInstances(callee: Callee, self: unknown, args: readonly unknown[], pinned: Storage[]): void {
    const pin = (storage: Storage | undefined, slot: number): void => {
      if (storage === undefined) return;
      if (!this.residents.pin(storage)) throw noRoomError(callee, bytesOfInstance(storage));
      pinned.push(storage);
      putWhole(this.frame, slot, storage.address);
    };
    let slot = 0;
    if (callee.receiver !== undefined) pin(storageOf(self, callee.receiver), slot++);
    callee.inputs.forEach((input, i) => {
      if (input.kind === 'instance') pin(storageOf(args[i], input.type), slot);
      slot += slotsOf(input);
    });
  }

  /** The report of the synchronous call that has just ended, by throwing `thrown` unless that is undefined. */
  reportOf(callee: Callee, thrown: unknown): Report {
    const ending = thrown === undefined ? undefined : this.machine.endingOf(thrown, this.record.call);
    if (thrown !== undefined && ending === undefined) throw thrown;
    return this.record.report(callee, ending);
  }

  run(callee: Callee, self: unknown, args: readonly unknown[], passed: readonly Passed[]): Report {
    if (!this.isReady) this.tidy();
    this.isReady = false;
    const pinned: Storage[] = [];
    try {
      this.pinInstances(callee, self, args, pinned);
      const staging = new Staging(callee, passed);
      if (!this.scratch.ensure(staging.bytes)) throw noRoomError(callee, staging.bytes);
      staging.copyIn(this.machine, this.scratch.start, this.frame, false);
      let thrown: unknown;
      try {
        this.record.begin();
        this.entries[callee.address].code(this.record.call, this.record.slots);
      } catch (error) {
        thrown = error;
      }
      staging.copyBack(true);
      staging.copyBack(false);
      const report = this.reportOf(callee, thrown);
      const keeps = callee.views !== undefined && report.status === Status.returned;
      return keeps ? keepViews(callee, self, this.record.read.bind(this.record), report.printed) : report;
    } finally {
      for (const storage of pinned) this.residents.unpin(storage);
      // A new instance moves in again, with its arrays.
      if (callee.views !== undefined) this.residents.evict(pinned[0]);
      this.tidy();
    }
  }

  wrapQuickly(callee: Callee): Callable | undefined {
    return wrapQuickly(this, callee);
  }

  newAsyncCall(): AsyncCall {
    this.#asyncCalls++;
    return new WasmAsyncCall(this, () => {
      this.#asyncCalls--;
      this.#freeIfUnused();
    });
  }

  dispose(): void {
    this.handle = 0;
    this.isReady = false;
    this.#freeIfUnused();
  }

  /** The collector frees the memory, so no instance and no thread may refer to it. */
  #freeIfUnused(): void {
    if (this.handle !== 0 || this.#asyncCalls > 0) return;
    this.residents.evictAll();
    letGo(this);
  }
}

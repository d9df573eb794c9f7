// A call on a worker thread, which shares the module's memory: its static fields, its heap and its instances.

import { alignUp } from '../../object/write';
import type { Passed } from '../arguments';
import { type Callee, slotsOf } from '../callee';
import type { AsyncCall } from '../engine';
import type { Report } from '../host';
import type { Storage } from '../instance';
import { resultSlotsOf } from '../results';
import type { WasmCode } from './code';
import { CallState, HostWord } from './machine';
import { CallRecord, recordBytes, STACK_BYTES } from './record';
import { ALIGNMENT, livenessOf, noRoomError, Staging } from './staging';
import { type Job, stop, submit } from './threads';

const slotCountOf = ({ inputs, result }: Callee): number =>
  Math.max(
    resultSlotsOf(result),
    inputs.reduce((slots, input) => slots + slotsOf(input), 2),
  );

export class WasmAsyncCall implements AsyncCall {
  readonly #code: WasmCode;
  readonly #onRelease: () => void;
  readonly #pinned: Storage[] = [];
  /** Its record, then its arguments. */
  #block = 0;
  #running: { readonly job: Job; readonly record: CallRecord } | undefined;
  #copyBack: (() => void) | undefined;

  constructor(code: WasmCode, onRelease: () => void) {
    this.#code = code;
    this.#onRelease = onRelease;
  }

  start(
    callee: Callee,
    self: unknown,
    args: readonly unknown[],
    passed: readonly Passed[],
    finish: (report: Report) => void,
    fail: (error: unknown) => void,
  ): void {
    const code = this.#code;
    const { machine, residents, frame } = code;
    code.pinInstances(callee, self, args, this.#pinned);
    const staging = new Staging(callee, passed);
    const slots = slotCountOf(callee);
    const argumentsAt = alignUp(recordBytes(slots), ALIGNMENT);
    this.#block = residents.reserve(argumentsAt + staging.bytes);
    if (this.#block === 0) throw noRoomError(callee, staging.bytes);
    staging.copyIn(machine, this.#block + argumentsAt, frame, true);
    const record = new CallRecord(machine, this.#block, slots, code.settings);
    record.frame.signed.set(frame.signed.subarray(0, slots));
    const checkLive = livenessOf(passed);
    this.#copyBack = () => {
      checkLive();
      staging.copyBack(false);
    };

    let stack = 0;
    const job: Job = {
      begin() {
        stack ||= residents.reserve(STACK_BYTES);
        if (stack === 0) return undefined;
        const { id: moduleId, module, memory, entries } = code;
        const { name: entry } = entries[callee.address];
        const stackTop = record.useStack(stack);
        return { moduleId, module, memory, entry, call: record.call, slots: record.slots, stackTop };
      },
      end: ({ ending, error }) => {
        this.#running = undefined;
        try {
          // Native code works on shared memory in place, so its stores stay even if the call is aborted.
          staging.copyBack(true);
          if (error !== undefined) throw error;
          finish(record.report(callee, ending));
        } catch (thrown) {
          fail(thrown);
        }
        record.clear();
        machine.runtime.flux_free(stack);
      },
    };
    this.#running = { job, record };
    submit(job);
  }

  stop(): void {
    if (this.#running === undefined) return;
    const { job, record } = this.#running;
    const state = Atomics.or(record.host, HostWord.state, CallState.stopping);
    stop(job, (state & CallState.inHeap) === 0);
  }

  copyBack(): void {
    this.#copyBack?.();
  }

  release(): void {
    // Only an error in `submit` gets here before the job has ended. A thread may then be using the memory.
    if (this.#running !== undefined) return;
    const { machine, residents } = this.#code;
    machine.runtime.flux_free(this.#block);
    for (const storage of this.#pinned) residents.unpin(storage);
    this.#onRelease();
  }
}

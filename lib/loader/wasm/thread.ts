// The program of a thread for asynchronous calls. The build turns it into text, which no bundler can lose.

import { parentPort } from 'node:worker_threads';
import { type Ending, type EntryCode, Machine } from './machine';

/** One call, or the order to let go of a module. */
export type Request =
  | {
      readonly moduleId: number;
      readonly module: WebAssembly.Module;
      readonly memory: WebAssembly.Memory;
      readonly entry: string;
      readonly call: number;
      readonly slots: number;
      readonly stackTop: number;
    }
  | { readonly forget: number };

/** It is empty if the call returned. */
export interface Reply {
  readonly ending?: Ending;
  /** What the engine threw, if that is no ending. */
  readonly error?: unknown;
}

/** An idle thread collects no garbage, and the copy of fluxbuf that made it may be gone. So it asks to be ended. */
const IDLE_MILLISECONDS = 5000;

const idle = setTimeout(() => parentPort?.postMessage('idle'), IDLE_MILLISECONDS);
const machines = new Map<number, Machine>();

function run({
  moduleId,
  module,
  memory,
  entry,
  call,
  slots,
  stackTop,
}: Exclude<Request, { forget: number }>): Reply {
  const machine = machines.get(moduleId) ?? new Machine(module, memory);
  machines.set(moduleId, machine);
  // The arguments may lie in pages that this thread has not seen.
  machine.bytes(Infinity);
  machine.runtime.__stack_pointer.value = stackTop;
  try {
    (machine.entry(entry) as EntryCode)(call, slots);
    return {};
  } catch (error) {
    const ending = machine.endingOf(error, call);
    return ending === undefined ? { error } : { ending };
  }
}

parentPort?.on('message', (request: Request) => {
  if ('forget' in request) machines.delete(request.forget);
  else parentPort?.postMessage(run(request));
  idle.refresh();
});

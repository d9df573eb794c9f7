import { addAbortListener } from 'node:events';
import { availableParallelism } from 'node:os';
import { badArgument } from '../argument-errors';
import { EnginePromise } from '../memory/intrinsics';
import { checkOptions } from '../options';
import { type Passed, writeCall, wrongArity } from './arguments';
import type { Callee } from './callee';
import type { AsyncCall } from './engine';
import type { Report } from './host';
import { conclude, deliverPrinted } from './outcome';

// Even on one core, a few long calls should not hold up every short one.
const FEWEST_THREADS = 4;

/** How many asynchronous calls run at once. */
export const mostThreads = (): number => Math.max(FEWEST_THREADS, availableParallelism());

/** A signal has one listener however many calls it governs, or Node would warn of a leak. */
const callsOfSignal = new WeakMap<
  AbortSignal,
  { readonly running: Set<AsyncCall>; readonly stopAll: () => void }
>();

function signalOf(callee: Callee, options: unknown): AbortSignal | undefined {
  if (options === undefined) return undefined;
  if (isSignal(options)) throw badArgument('options', 'an object', options, 'Pass it as { signal }');
  // What is no object is most likely one argument too many.
  checkOptions(options, ['signal'], `the options of ${callee.label}.async`);
  const { signal } = options as { signal?: unknown };
  if (signal === undefined || isSignal(signal)) return signal;
  throw badArgument('signal', 'an AbortSignal', signal);
}

// By its looks, since it may come from another realm.
function isSignal(value: unknown): value is AbortSignal {
  const signal = value as Partial<AbortSignal> | null;
  return typeof signal?.aborted === 'boolean' && typeof signal.addEventListener === 'function';
}

/** Makes `signal` stop `call`, until the returned function is called. */
function watch(signal: AbortSignal, call: AsyncCall): () => void {
  let calls = callsOfSignal.get(signal);
  if (calls === undefined) {
    const running = new Set<AsyncCall>();
    calls = {
      running,
      stopAll: () => {
        for (const it of running) it.stop();
      },
    };
    // No other listener can silence this kind. Node has it from 20.5.
    if (addAbortListener) addAbortListener(signal, calls.stopAll);
    else signal.addEventListener('abort', calls.stopAll);
    callsOfSignal.set(signal, calls);
  }
  const { running, stopAll } = calls;
  running.add(call);
  return () => {
    running.delete(call);
    if (running.size > 0) return;
    callsOfSignal.delete(signal);
    signal.removeEventListener('abort', stopAll);
  };
}

/** Calls `callee` on another thread. `args` may end with the options. Every error is a rejection. */
export async function callAsync(callee: Callee, self: unknown, args: readonly unknown[]): Promise<unknown> {
  const count = callee.inputs.length;
  if (args.length !== count && args.length !== count + 1)
    throw wrongArity(callee.label, callee.inputs, args.length);
  // All that can run the caller's code comes before the arguments are looked at.
  const signal = signalOf(callee, args[count]);
  const call = callee.code.newAsyncCall();
  let unwatch: (() => void) | undefined;
  try {
    unwatch = signal && watch(signal, call);
    let passed: Passed[] = [];
    // Within the executor, because making a promise runs async hooks, which are the caller's code too.
    const report = await new EnginePromise<Report>((finish, fail) => {
      if (signal?.aborted) throw signal.reason;
      passed = writeCall(callee, self, args);
      call.start(callee, self, args, passed, finish, fail);
    });
    try {
      if (signal?.aborted) throw signal.reason;
      call.copyBack();
    } catch (error) {
      deliverPrinted(callee, report.printed);
      throw error;
    }
    return conclude(callee, report, passed);
  } finally {
    call.release();
    unwatch?.();
  }
}

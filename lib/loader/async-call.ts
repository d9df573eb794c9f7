import { addAbortListener } from 'node:events';
import { availableParallelism } from 'node:os';
import { badArgument } from '../argument-errors';
import { EnginePromise } from '../memory/intrinsics';
import { checkOptions } from '../options';
import { type Passed, writeCall, wrongArity } from './arguments';
import type { Callee } from './callee';
import { kernelHost, noResources, type Report, Status } from './host';
import { conclude, deliverPrinted } from './outcome';
import { copyBack, type Staged, stage } from './private-copies';
import { copyOut } from './results';

const SlotArray = BigInt64Array;

// Even on one core, a few long calls should not hold up every short one.
const FEWEST_THREADS = 4;

interface Pending {
  readonly result: Callee['result'];
  readonly finish: (report: Report) => void;
  /** All that the other thread points into, which must stay reachable even if the promise does not. */
  readonly held: unknown;
}

const pending = new Map<number, Pending>();
/** A signal has one listener however many calls it governs, or Node would warn of a leak. */
const callsOfSignal = new WeakMap<AbortSignal, { readonly ids: Set<number>; readonly stopAll: () => void }>();
let hasPool = false;

function onFinished(id: number, report: Report, slots?: ArrayBuffer): void {
  const call = pending.get(id);
  if (typeof call?.result === 'object' && slots !== undefined) {
    const result = copyOut(call.result, { slots: new SlotArray(slots), read: kernelHost().native.read });
    call.finish({ status: Status.returned, result, printed: report.printed });
  } else {
    call?.finish(report);
  }
  pending.delete(id);
}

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

/** Makes `signal` stop the call `id`, until the returned function is called. */
function watch(signal: AbortSignal, id: number): () => void {
  let calls = callsOfSignal.get(signal);
  if (calls === undefined) {
    const ids = new Set<number>();
    calls = { ids, stopAll: () => ids.forEach(kernelHost().native.stop) };
    // No other listener can silence this kind. Node has it from 20.5.
    if (addAbortListener) addAbortListener(signal, calls.stopAll);
    else signal.addEventListener('abort', calls.stopAll);
    callsOfSignal.set(signal, calls);
  }
  const { ids, stopAll } = calls;
  ids.add(id);
  return () => {
    ids.delete(id);
    if (ids.size > 0) return;
    callsOfSignal.delete(signal);
    signal.removeEventListener('abort', stopAll);
  };
}

/** Calls `callee` on another thread. `args` may end with the options. Every error is a rejection. */
export async function callAsync(callee: Callee, self: unknown, args: readonly unknown[]): Promise<unknown> {
  const count = callee.inputs.length;
  if (args.length !== count && args.length !== count + 1)
    throw wrongArity(callee.label, callee.inputs, args.length);
  const { native } = kernelHost();
  hasPool ||= native.startPool(Math.max(FEWEST_THREADS, availableParallelism()));
  if (!hasPool) throw noResources();
  // All that can run the caller's code comes before the arguments are looked at.
  const signal = signalOf(callee, args[count]);
  const id = native.newCallId();
  const unwatch = signal && watch(signal, id);
  try {
    let passed: Passed[] = [];
    let staged: Staged[] = [];
    // Within the executor, because making a promise runs async hooks, which are the caller's code too.
    const report = await new EnginePromise<Report>((finish) => {
      if (signal?.aborted) throw signal.reason;
      passed = writeCall(callee, self, args);
      staged = stage(callee, passed);
      // In this order no error, not even a full stack, leaves a thread with memory that nothing holds.
      pending.set(id, { result: callee.result, finish, held: [native, self, args, passed, staged] });
      native.submit(id, onFinished);
    });
    try {
      if (signal?.aborted) throw signal.reason;
      copyBack(staged);
    } catch (error) {
      deliverPrinted(callee, report.printed);
      throw error;
    }
    return conclude(callee, report, passed);
  } finally {
    unwatch?.();
  }
}

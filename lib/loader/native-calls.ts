// Calls of native code, through the addon.

import type { Passed } from './arguments';
import { mostThreads } from './async-call';
import type { Callee } from './callee';
import type { AsyncCall } from './engine';
import { kernelHost, noResources, type Report, ResultKind, Word } from './host';
import { keepViews } from './instance';
import { copyBack, type Staged, stage } from './private-copies';
import { copyOut } from './results';
import { Status } from './status';

const SlotArray = BigInt64Array;

/** The whole report of a synchronous call that has just ended. Without a report, its result is still in the frame. */
export function settle(callee: Callee, self: unknown, report: Report | undefined): Report {
  const { result, views } = callee;
  const { native, words, signed } = kernelHost();
  if (typeof result !== 'object' && views === undefined)
    return report ?? { status: Status.returned, result: signed[0], printed: undefined };
  // Quick calls count on this.
  words[Word.resultKind] = ResultKind.scalar;
  try {
    if (report !== undefined && report.status !== Status.returned) return report;
    if (typeof result !== 'object') return keepViews(callee, self, native.read, report?.printed);
    const leaves = copyOut(result, { slots: signed, read: native.read });
    return { status: Status.returned, result: leaves, printed: report?.printed };
  } finally {
    native.drop();
  }
}

interface Pending {
  readonly result: Callee['result'];
  readonly finish: (report: Report) => void;
  /** All that the other thread points into, which must stay reachable even if the promise does not. */
  readonly held: unknown;
}

const pending = new Map<number, Pending>();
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

export class NativeAsyncCall implements AsyncCall {
  readonly #id: number;
  #staged: Staged[] = [];

  constructor() {
    const { native } = kernelHost();
    hasPool ||= native.startPool(mostThreads());
    if (!hasPool) throw noResources();
    this.#id = native.newCallId();
  }

  start(
    callee: Callee,
    self: unknown,
    args: readonly unknown[],
    passed: readonly Passed[],
    finish: (report: Report) => void,
  ): void {
    const { native } = kernelHost();
    this.#staged = stage(callee, passed);
    // In this order no error, not even a full stack, leaves a thread with memory that nothing holds.
    pending.set(this.#id, {
      result: callee.result,
      finish,
      held: [native, self, args, passed, this.#staged],
    });
    native.submit(this.#id, onFinished);
  }

  stop(): void {
    kernelHost().native.stop(this.#id);
  }

  copyBack(): void {
    copyBack(this.#staged);
  }

  release(): void {
    this.#staged = [];
  }
}

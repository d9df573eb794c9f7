import { writeCall, wrongArity } from './arguments';
import type { Callee } from './callee';
import { kernelHost, type Report, ResultKind, Status, Word } from './host';
import { type InstanceType, keepArrays, memoryOf } from './instance';
import { copyViews } from './kept-arrays';
import { conclude } from './outcome';
import { copyOut } from './results';

function keepViews({ receiver, views = [] }: Callee, self: unknown, printed: Buffer | undefined): Report {
  const arrays = copyViews(
    memoryOf(self, receiver as InstanceType) as Uint8Array,
    views,
    kernelHost().native.read,
  );
  if (typeof arrays === 'number') {
    const values = { first: BigInt(arrays), second: 0n, third: 0n };
    return { status: Status.outOfMemory, site: -1, ...values, array: 0, message: undefined, printed };
  }
  keepArrays(self, arrays);
  return { status: Status.returned, result: 0n, printed };
}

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
    if (typeof result !== 'object') return keepViews(callee, self, report?.printed);
    const leaves = copyOut(result, { slots: signed, read: native.read });
    return { status: Status.returned, result: leaves, printed: report?.printed };
  } finally {
    native.drop();
  }
}

/** Makes any synchronous call. The caller gave `count` arguments; if that is right, `args` has them. */
export function callKernel(callee: Callee, self: unknown, count: number, args: readonly unknown[]): unknown {
  if (count !== callee.inputs.length) throw wrongArity(callee.label, callee.inputs, count);
  const passed = writeCall(callee, self, args);
  // It ignores these arguments, which keep the instances from being collected meanwhile.
  const report = kernelHost().native.call(self, args);
  return conclude(callee, settle(callee, self, report), passed);
}

import { writeCall, wrongArity } from './arguments';
import type { Callee } from './callee';
import { kernelHost, type Report, Status } from './host';
import { conclude } from './outcome';

/** The report of a call that gave none: it returned, and its result is still in the frame. */
export function reportFromFrame(): Report {
  return { status: Status.returned, result: kernelHost().signed[0], printed: undefined };
}

/** Makes any synchronous call. The caller gave `count` arguments; if that is right, `args` has them. */
export function callKernel(callee: Callee, self: unknown, count: number, args: readonly unknown[]): unknown {
  if (count !== callee.inputs.length) throw wrongArity(callee, count);
  const passed = writeCall(callee, self, args);
  // It ignores these arguments, which keep the instances from being collected meanwhile.
  const report = kernelHost().native.call(self, args);
  return conclude(callee, report ?? reportFromFrame(), passed);
}
